package io.cardopt.portfolio;

import java.util.Arrays;

/** Checks of numeric arguments. */
final class Arguments {
    private Arguments() {}

    /** Returns a copy of the values, which must be finite. */
    static double[] perAsset(String name, double[] values, int assets) {
        if (values.length != assets) {
            throw new IllegalArgumentException(name + " has " + values.length + " entries for " + assets + " assets");
        }
        double[] copy = values.clone();
        for (int i = 0; i < assets; i++) {
            if (!Double.isFinite(copy[i])) {
                throw new IllegalArgumentException(name + "[" + i + "] is " + copy[i] + ", but must be finite");
            }
        }
        return copy;
    }

    /** Returns a copy of the values, which must be finite and at least 0. */
    static double[] weights(String name, double[] values, int assets) {
        double[] copy = perAsset(name, values, assets);
        for (int i = 0; i < assets; i++) {
            if (copy[i] < 0) {
                throw new IllegalArgumentException(name + "[" + i + "] is " + copy[i] + ", but must be at least 0");
            }
        }
        return copy;
    }

    /** Returns one weight, which must be finite and at least 0, for every asset. */
    static double[] weights(String name, double value, int assets) {
        double[] values = new double[assets];
        Arrays.fill(values, nonnegative(name, value));
        return values;
    }

    static double nonnegative(String name, double value) {
        if (value < 0 || !Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be finite and at least 0");
        }
        return value;
    }
}
