package io.cardopt.internal.backend;

/**
 * Level-1 operations on the first {@code length} entries of arrays, for the solvers' own small loops. They give the
 * same bits on every machine. The updates are plain loops, which the JIT vectorises and which are quick when cold.
 */
public final class Vectors {
    private Vectors() {}

    /** Raises each entry of {@code largest} to the size of that of x. */
    public static void raiseToSizes(double[] x, double[] largest) {
        for (int i = 0; i < largest.length; i++) {
            largest[i] = Math.max(largest[i], Math.abs(x[i]));
        }
    }

    /** Returns a'b. */
    public static double dot(double[] a, double[] b, int length) {
        if (length >= LongDot.MIN_LENGTH) {
            return LongDot.of(a, b, length);
        }
        double s0 = 0;
        double s1 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            s0 += a[i] * b[i] + a[i + 2] * b[i + 2];
            s1 += a[i + 1] * b[i + 1] + a[i + 3] * b[i + 3];
        }
        // Branches rather than a second loop, whose set-up would cost more than its three steps.
        if (i < length - 1) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            i += 2;
        }
        if (i < length) {
            s0 += a[i] * b[i];
        }
        return s0 + s1;
    }

    /** Counts without a branch, which scattered zeros would often mispredict. */
    static int nonzeros(double[] x, int length) {
        long count = 0;
        for (int i = 0; i < length; i++) {
            count += -(Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE) >>> 63;
        }
        return (int) count;
    }

    /** Adds {@code factor * x} to y. */
    public static void axpy(double factor, double[] x, double[] y, int length) {
        addOne(factor, x, y, 0, length);
    }

    /** Adds {@code weights[j] * rows[j]} to y for each j below {@code count}. Rows of weight zero are not read. */
    public static void combine(double[][] rows, double[] weights, int count, double[] y, int length) {
        combine(rows, weights, 0, count, y, 0, length);
    }

    /** Combines rows {@code [first, last)} into entries {@code [from, to)}, four rows to a pass over y. */
    static void combine(double[][] rows, double[] weights, int first, int last, double[] y, int from, int to) {
        int a = nextNonzero(weights, first, last);
        while (a < last) {
            int b = nextNonzero(weights, a + 1, last);
            int c = nextNonzero(weights, b + 1, last);
            int d = nextNonzero(weights, c + 1, last);
            if (d < last) {
                addFour(rows, weights, a, b, c, d, y, from, to);
                a = nextNonzero(weights, d + 1, last);
            } else {
                addOne(weights[a], rows[a], y, from, to);
                a = b;
            }
        }
    }

    private static int nextNonzero(double[] weights, int start, int end) {
        int j = start;
        while (j < end && weights[j] == 0) {
            j++;
        }
        return j;
    }

    private static void addOne(double factor, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += factor * x[i];
        }
    }

    private static void addFour(
            double[][] rows, double[] weights, int a, int b, int c, int d, double[] y, int from, int to) {
        double[] ra = rows[a];
        double[] rb = rows[b];
        double[] rc = rows[c];
        double[] rd = rows[d];
        double wa = weights[a];
        double wb = weights[b];
        double wc = weights[c];
        double wd = weights[d];
        for (int i = from; i < to; i++) {
            y[i] += (wa * ra[i] + wb * rb[i]) + (wc * rc[i] + wd * rd[i]);
        }
    }
}
