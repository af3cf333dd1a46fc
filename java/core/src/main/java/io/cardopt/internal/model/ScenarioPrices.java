package io.cardopt.internal.model;

import java.util.Arrays;
import java.util.List;

/**
 * The multipliers of a piecewise linear {@link ScenarioLoss}: weights on the falls from a peak to a scenario's outcome.
 * Whatever the point, their weighted sum is at most the loss. Nobody changes the arrays.
 *
 * @param peaks the scenario whose outcome each fall starts from, or {@link #ORIGIN} for zero
 */
public record ScenarioPrices(int[] scenarios, int[] peaks, double[] weights) {
    public static final int ORIGIN = -1;

    /** Those of a function that needs none. */
    public static final ScenarioPrices NONE = new ScenarioPrices(new int[0], new int[0], new double[0]);

    /** Returns one of a solve's prices: those of the objective, and then of each constraint. There may be none. */
    public static ScenarioPrices of(List<ScenarioPrices> all, int number) {
        return number < all.size() ? all.get(number) : NONE;
    }

    public int size() {
        return weights.length;
    }

    /** Collects weights one at a time. */
    public static final class Builder {
        private int[] scenarios = new int[64];
        private int[] peaks = new int[64];
        private double[] weights = new double[64];
        private int size;

        /** Leaves out a weight that is not positive. */
        public void add(int scenario, int peak, double weight) {
            if (size == weights.length) {
                scenarios = Arrays.copyOf(scenarios, 2 * size);
                peaks = Arrays.copyOf(peaks, 2 * size);
                weights = Arrays.copyOf(weights, 2 * size);
            }
            scenarios[size] = scenario;
            peaks[size] = peak;
            weights[size] = weight;
            size += weight > 0 ? 1 : 0;
        }

        public void addAll(ScenarioPrices prices, double share) {
            for (int a = 0; a < prices.size(); a++) {
                add(prices.scenarios[a], prices.peaks[a], share * prices.weights[a]);
            }
        }

        public ScenarioPrices build() {
            return new ScenarioPrices(
                    Arrays.copyOf(scenarios, size), Arrays.copyOf(peaks, size), Arrays.copyOf(weights, size));
        }
    }
}
