package io.cardopt.internal.solve;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Operator;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.Hessian;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Approximates a matrix by a few factors and a diagonal, by iterated principal-axis factoring. Each iteration is one
 * product with a block of vectors on the back end, and a Nystrom approximation of the matrix less the last diagonal.
 */
final class FactorAnalysis {
    private static final int RANK = 64;
    private static final int ITERATIONS = 4;

    /** A direction is dropped once less than this share of its length, or of its curvature, is new. */
    private static final double LEAST_NEW = 1e-6;

    private FactorAnalysis() {}

    static Matrix.Factor of(Matrix matrix, Run run) {
        int n = matrix.size();
        double[] diagonal = matrix.diagonalEntries();
        // The analysis is of the correlations, so that no unit counts more than another.
        double[] inverseRoots =
                Arrays.stream(diagonal).map(d -> d > 0 ? 1 / Math.sqrt(d) : 0).toArray();
        SplittableRandom random = new SplittableRandom(0);
        double[][] columns = new double[RANK][];
        Arrays.setAll(columns, f -> random.doubles(n, -1, 1).toArray());
        double[] unique = new double[n];
        try (Operator operator = run.backend().open(matrix, new double[0][], run.team())) {
            for (int iteration = 0; iteration < ITERATIONS && (iteration == 0 || !run.shouldStop()); iteration++) {
                double[][] basis = orthonormal(columns);
                double[][] products = timesEach(operator.products(timesEach(basis, inverseRoots)), inverseRoots);
                for (int f = 0; f < basis.length; f++) {
                    for (int i = 0; i < n; i++) {
                        products[f][i] -= unique[i] * basis[f][i];
                    }
                }
                columns = nystrom(basis, products);
                // The first factors explain too little, and the diagonal that they leave would swallow real ones.
                unique = iteration == 0 ? unique : unexplained(columns, n);
            }
        }
        return factors(columns, diagonal);
    }

    private static double[][] timesEach(double[][] vectors, double[] weights) {
        return Arrays.stream(vectors)
                .map(vector -> IntStream.range(0, weights.length)
                        .mapToDouble(i -> vector[i] * weights[i])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] orthonormal(double[][] vectors) {
        return nystrom(vectors, Arrays.stream(vectors).map(double[]::clone).toArray(double[][]::new));
    }

    /**
     * Returns B with BB' = Y (V'Y)^-1 Y' for the products Y = MV, without the directions in which M is not positive. It
     * is Gram and Schmidt's method in the inner product of M, and uses up both arguments.
     */
    private static double[][] nystrom(double[][] vectors, double[][] products) {
        int kept = 0;
        for (int f = 0; f < vectors.length; f++) {
            double[] vector = vectors[f];
            double[] product = products[f];
            double before = Math.abs(Vectors.dot(vector, product, vector.length));
            for (int g = 0; g < kept; g++) {
                double share = Vectors.dot(vector, products[g], vector.length);
                Vectors.axpy(-share, vectors[g], vector, vector.length);
                Vectors.axpy(-share, products[g], product, vector.length);
            }
            double square = Vectors.dot(vector, product, vector.length);
            if (square > LEAST_NEW * before) {
                vectors[kept] = Hessian.scaled(vector, 1 / Math.sqrt(square));
                products[kept++] = Hessian.scaled(product, 1 / Math.sqrt(square));
            }
        }
        return Arrays.copyOf(products, kept);
    }

    private static double[] unexplained(double[][] columns, int n) {
        double[] left = new double[n];
        Arrays.fill(left, 1);
        for (double[] column : columns) {
            Arrays.setAll(left, i -> Math.max(0, left[i] - column[i] * column[i]));
        }
        return left;
    }

    private static Matrix.Factor factors(double[][] columns, double[] diagonal) {
        double[][] loadings = new double[diagonal.length][columns.length];
        double[] specific = unexplained(columns, diagonal.length);
        for (int i = 0; i < diagonal.length; i++) {
            double root = Math.sqrt(Math.max(0, diagonal[i]));
            for (int f = 0; f < columns.length; f++) {
                loadings[i][f] = root * columns[f][i];
            }
            specific[i] *= root * root;
        }
        return new Matrix.Factor(loadings, specific);
    }
}
