package io.cardopt.internal.backend;

/** Counts of multiply-adds, by which work is sent to a device and credited to a back end. */
final class Work {
    /** What a multiply-add on an entry that streams from memory costs, in those of a Gram matrix. */
    static final double STREAMED = 16;

    private Work() {}

    /** The processor reads only the rows, or the loadings, of the nonzeros of x. */
    static double ofProduct(Matrix matrix, double[] x) {
        double nonzeros = Vectors.nonzeros(x, x.length);
        return matrix instanceof Matrix.Factor factor
                ? (x.length + nonzeros) * factor.rank() + x.length
                : Math.min(nonzeros, x.length / 2.0) * x.length;
    }

    static double ofProducts(Matrix matrix, double[][] vectors) {
        double sum = 0;
        for (double[] x : vectors) {
            sum += ofProduct(matrix, x);
        }
        return sum;
    }

    static double ofGram(int size, int depth) {
        return 0.5 * size * size * depth;
    }

    static double ofCholesky(int size) {
        return (double) size * size * size / 6;
    }
}
