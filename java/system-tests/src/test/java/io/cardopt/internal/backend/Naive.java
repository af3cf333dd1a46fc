package io.cardopt.internal.backend;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The definitions, as loops that share nothing with the back ends. */
final class Naive {
    /** Absolute: the tests sum at most a few thousand terms of about 1. */
    static final double TOLERANCE = 1e-10;

    private Naive() {}

    static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double[] times(double[][] rows, double[] x) {
        return Arrays.stream(rows).mapToDouble(row -> dot(row, x, x.length)).toArray();
    }

    static double[] transposeTimes(double[][] rows, double[] weights, int length) {
        double[] sum = new double[length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < length; j++) {
                sum[j] += weights[i] * rows[i][j];
            }
        }
        return sum;
    }

    static double[] times(Matrix matrix, double[] x) {
        if (matrix instanceof Matrix.Factor factor) {
            double[] exposures = transposeTimes(factor.loadings(), x, factor.rank());
            return sum(times(factor.loadings(), exposures), entrywise(factor.diagonal(), x));
        }
        return IntStream.range(0, x.length)
                .mapToDouble(i -> {
                    double[] row = new double[x.length];
                    matrix.readRow(i, row);
                    return dot(row, x, x.length);
                })
                .toArray();
    }

    static double[] sum(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray();
    }

    static double[] entrywise(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).toArray();
    }

    /** Returns the largest difference between entries, or NaN if there is one. */
    static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .reduce(0, Math::max);
    }

    static double distance(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> distance(a[i], b[i]))
                .reduce(0, Math::max);
    }

    /** Returns the solution of Ax = b by elimination without pivoting, which overwrites both. */
    static double[] solve(double[][] a, double[] b) {
        for (int k = 0; k < b.length; k++) {
            for (int i = 0; i < b.length; i++) {
                double ratio = i == k ? 0 : a[i][k] / a[k][k];
                for (int j = k; j < b.length; j++) {
                    a[i][j] -= ratio * a[k][j];
                }
                b[i] -= ratio * b[k];
            }
        }
        return IntStream.range(0, b.length).mapToDouble(i -> b[i] / a[i][i]).toArray();
    }
}
