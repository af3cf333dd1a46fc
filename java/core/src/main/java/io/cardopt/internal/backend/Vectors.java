package io.cardopt.internal.backend;

/** Level-1 operations on the first {@code length} entries of arrays, for the solvers' own small loops. */
public final class Vectors {
    private Vectors() {}

    /** Returns a'b. */
    public static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds {@code factor * x} to y. */
    public static void axpy(double factor, double[] x, double[] y, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += factor * x[i];
        }
    }

    /** Adds {@code weights[j] * rows[j]} to y for each j below {@code count}. */
    public static void combine(double[][] rows, double[] weights, int count, double[] y, int length) {
        for (int j = 0; j < count; j++) {
            axpy(weights[j], rows[j], y, length);
        }
    }
}
