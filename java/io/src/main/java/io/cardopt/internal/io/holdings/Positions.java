package io.cardopt.internal.io.holdings;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an account holds, as it was stated: as weights, or as values and shares. A short is negative.
 *
 * @param amounts for each measure that is used, the holdings by name
 * @param cash a weight beside weights, and otherwise an amount; null if there is no line for it
 * @param prices those that came with the holdings
 */
public record Positions(
        Map<Measure, Map<String, Double>> amounts, @Nullable Double cash, Map<String, Double> prices)
        implements Serializable {
    public static Positions ofWeights(Map<String, Double> weights, @Nullable Double cash) {
        return new Positions(Map.of(Measure.WEIGHT, weights), cash, Map.of());
    }

    public boolean areWeights() {
        return amounts.containsKey(Measure.WEIGHT);
    }

    public Map<String, Double> in(Measure measure) {
        return amounts.getOrDefault(measure, Map.of());
    }
}
