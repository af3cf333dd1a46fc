package io.cardopt.portfolio;

/** The standard normal distribution. It is written out here so that this module needs the core alone. */
final class Normal {
    /** From here the continued fraction converges fast, and the series would lose digits. */
    private static final double FAR = 2;

    private Normal() {}

    static double density(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Returns the quantile of a probability above one half. The tail is convex there, so Newton's steps only rise. */
    static double quantile(double probability) {
        double z = 0;
        for (int step = 0; step < 100; step++) {
            z += (tail(z) - (1 - probability)) / density(z);
        }
        return z;
    }

    private static double tail(double z) {
        if (z > FAR) {
            double fraction = z;
            for (int depth = 200; depth > 0; depth--) {
                fraction = z + depth / fraction;
            }
            return density(z) / fraction;
        }
        double sum = 0;
        double term = z;
        for (int odd = 3; odd < 80; odd += 2) {
            sum += term;
            term *= z * z / odd;
        }
        return 0.5 - density(z) * sum;
    }
}
