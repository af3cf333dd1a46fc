package io.cardopt.internal.precise;

/** A number as the unevaluated sum of two doubles, with about 32 digits (Dekker, 1971). */
record DoubleDouble(double high, double low) {
    static final DoubleDouble ZERO = of(0);

    /** So many products share one plain sum of their errors, whose own rounding grows with their number. */
    private static final int BLOCK = 32;

    static DoubleDouble of(double value) {
        return new DoubleDouble(value, 0);
    }

    /** Returns a'b, from the exact error of each product and each sum (Ogita, Rump and Oishi, 2005). */
    static DoubleDouble dot(double[] a, double[] b) {
        DoubleDouble total = ZERO;
        for (int from = 0; from < a.length; from += BLOCK) {
            double sum = 0;
            double errors = 0;
            for (int i = from; i < Math.min(a.length, from + BLOCK); i++) {
                double product = a[i] * b[i];
                double next = sum + product;
                errors += errorOfSum(sum, product, next) + Math.fma(a[i], b[i], -product);
                sum = next;
            }
            total = total.plus(sum(sum, errors));
        }
        return total;
    }

    DoubleDouble plus(DoubleDouble other) {
        double sum = high + other.high;
        return sum(sum, errorOfSum(high, other.high, sum) + (low + other.low));
    }

    DoubleDouble minus(DoubleDouble other) {
        return plus(new DoubleDouble(-other.high, -other.low));
    }

    DoubleDouble times(DoubleDouble other) {
        double product = high * other.high;
        return sum(product, Math.fma(high, other.high, -product) + (high * other.low + low * other.high));
    }

    DoubleDouble over(DoubleDouble other) {
        double quotient = high / other.high;
        return sum(quotient, minus(other.times(of(quotient))).high / other.high);
    }

    private static DoubleDouble sum(double a, double b) {
        double sum = a + b;
        return new DoubleDouble(sum, errorOfSum(a, b, sum));
    }

    private static double errorOfSum(double a, double b, double sum) {
        double fromB = sum - a;
        return (a - (sum - fromB)) + (b - fromB);
    }
}
