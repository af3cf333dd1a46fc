package io.cardopt.portfolio;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.PrimitiveIterator;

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

    /** Returns a copy of the values, which must be finite or positive infinity. */
    static double[] maxima(String name, double[] values, int assets) {
        perAsset(
                name,
                Arrays.stream(values)
                        .map(value -> Math.min(value, Double.MAX_VALUE))
                        .toArray(),
                assets);
        return values.clone();
    }

    /** Returns the places of the named assets, in the order of the names. */
    static int[] indices(String name, Collection<String> assets, RiskModel risk) {
        return assets.stream().mapToInt(asset -> index(name, asset, risk)).toArray();
    }

    static int index(String name, String asset, RiskModel risk) {
        Integer place = risk.places().get(asset);
        if (place == null) {
            throw new IllegalArgumentException(name + " names \"" + asset + "\", but there is no such asset");
        }
        return place;
    }

    /** Returns a value for each asset, from finite ones by name. */
    static double[] byName(String name, Map<String, Double> values, double otherwise, RiskModel risk) {
        double[] all = new double[risk.size()];
        Arrays.fill(all, otherwise);
        PrimitiveIterator.OfInt places =
                Arrays.stream(indices(name, values.keySet(), risk)).iterator();
        values.forEach((asset, value) -> all[places.nextInt()] = finite(name + " of \"" + asset + "\"", value) + 0.0);
        return all;
    }

    /** Returns the same from positive values. */
    static double[] positiveByName(String name, Map<String, Double> values, double otherwise, RiskModel risk) {
        double[] all = byName(name, values, otherwise, risk);
        for (int i = 0; i < all.length; i++) {
            if (all[i] <= 0) {
                positive(name + " of \"" + risk.names().get(i) + "\"", all[i]);
            }
        }
        return all;
    }

    static int atLeast(String name, int value, int least) {
        if (value < least) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be at least " + least);
        }
        return value;
    }

    static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be finite");
        }
        return value;
    }

    static double confidence(double value) {
        if (!(value > 0 && value < 1)) {
            throw new IllegalArgumentException("confidence is " + value + ", but must be between 0 and 1");
        }
        return value;
    }

    static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be finite and above 0");
        }
        return value;
    }

    static double nonnegative(String name, double value) {
        if (value < 0 || !Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be finite and at least 0");
        }
        return value;
    }
}
