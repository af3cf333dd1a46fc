package io.cardopt.learn;

/** Operations on vectors of equal length. */
final class Dense {
    private Dense() {}

    /** Four sums, so that no addition waits for the last. */
    static double dot(double[] a, double[] b) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Adds {@code factor * x} to y. */
    static void add(double factor, double[] x, double[] y) {
        if (factor != 0) {
            for (int i = 0; i < x.length; i++) {
                y[i] += factor * x[i];
            }
        }
    }

    static double[] scaled(double factor, double[] x) {
        double[] product = new double[x.length];
        add(factor, x, product);
        return product;
    }

    /** Returns the sum of the columns, each times its weight. Further weights are ignored. */
    static double[] combine(double[][] columns, double[] weights, int length) {
        double[] sum = new double[length];
        for (int j = 0; j < columns.length; j++) {
            add(weights[j], columns[j], sum);
        }
        return sum;
    }

    /** Returns the squared distance from a target to that sum. The terms may cancel, so their errors are kept. */
    static double residualSquares(double[][] columns, double[] weights, double[] target) {
        double[] residuals = target.clone();
        double[] errors = new double[target.length];
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < target.length && weights[j] != 0; i++) {
                double term = -weights[j] * columns[j][i];
                double sum = residuals[i] + term;
                double added = sum - residuals[i];
                errors[i] +=
                        (residuals[i] - (sum - added)) + (term - added) + Math.fma(-weights[j], columns[j][i], -term);
                residuals[i] = sum;
            }
        }
        add(1, errors, residuals);
        return dot(residuals, residuals);
    }

    /** Subtracts the mean and returns it. Values that differ only by rounding become exact zeros. */
    static double center(double[] values) {
        double first = values[0];
        double sum = 0;
        double tolerance = 4 * Math.ulp(first);
        boolean varies = false;
        for (double value : values) {
            sum += value - first;
            varies |= Math.abs(value - first) > tolerance;
        }
        double offset = varies ? sum / values.length : 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = varies ? values[i] - first - offset : 0;
        }
        return first + offset;
    }
}
