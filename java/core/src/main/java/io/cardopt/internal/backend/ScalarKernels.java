package io.cardopt.internal.backend;

/** Kernels in plain Java, with independent sums so that additions overlap. */
final class ScalarKernels implements Kernels {
    static final ScalarKernels INSTANCE = new ScalarKernels();

    private ScalarKernels() {}

    @Override
    public double dot(double[] a, double[] b, int length) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
        int whole = length & -8;
        for (int j = 0; j < whole; j += 8) {
            s0 += a[j] * b[j];
            s1 += a[j + 1] * b[j + 1];
            s2 += a[j + 2] * b[j + 2];
            s3 += a[j + 3] * b[j + 3];
            s4 += a[j + 4] * b[j + 4];
            s5 += a[j + 5] * b[j + 5];
            s6 += a[j + 6] * b[j + 6];
            s7 += a[j + 7] * b[j + 7];
        }
        return addProducts(((s0 + s4) + (s1 + s5)) + ((s2 + s6) + (s3 + s7)), a, b, whole, length);
    }

    /** Returns {@code start} plus the products of entries {@code [from, to)}, added in order. */
    static double addProducts(double start, double[] a, double[] b, int from, int to) {
        double sum = start;
        for (int j = from; j < to; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    @Override
    public void fourDots(double[][] rows, int i, double[] x, double[] out, double[] scratch) {
        fourDots(rows, i, x, x.length, out, i);
    }

    @Override
    public void fourSymmetricRows(double[][] q, int i, double[] x, double[] y, double[] scratch) {
        // Two passes over rows that stay in cache: apart from the sums, the update of y is vectorised by the JIT.
        int left = i & -Chunks.BLOCK;
        Vectors.combine(q, x, i, i + 4, y, 0, left + Chunks.BLOCK);
        fourDots(q, i, x, left, scratch, 0);
        for (int k = 0; k < 4; k++) {
            y[i + k] += scratch[k];
        }
    }

    private static void fourDots(double[][] rows, int i, double[] x, int length, double[] out, int at) {
        double[] r0 = rows[i], r1 = rows[i + 1], r2 = rows[i + 2], r3 = rows[i + 3];
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int j = 0; j < length; j++) {
            double xj = x[j];
            s0 += r0[j] * xj;
            s1 += r1[j] * xj;
            s2 += r2[j] * xj;
            s3 += r3[j] * xj;
        }
        out[at] = s0;
        out[at + 1] = s1;
        out[at + 2] = s2;
        out[at + 3] = s3;
    }
}
