package io.cardopt.internal.loss;

import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Tangent;

/**
 * The piecewise linear losses, as {@code threshold + weight * sum of max(0, fall_t - threshold)}. A scenario's fall is
 * from zero to its outcome or, on a path, from the highest outcome so far. A tail takes the threshold that makes this
 * least, which is its value at risk; the absolute deviation has none.
 */
public record Shortfall(Outcomes outcomes, double weight, boolean hasThreshold, boolean isPath) implements ConvexTerm {
    private static final int MANY_SCENARIOS = 4000;

    /** The roundings for each period in a running sum, and in a product with running sums. */
    private static final int PATH_ROUNDINGS = 3;

    /** Returns whether it has so many kinks that it is all but smooth, and crossing them one by one would take long. */
    public boolean hasManyScenarios() {
        return outcomes.count() > MANY_SCENARIOS;
    }

    /** Returns each scenario's fall, and writes the peak that it starts from. */
    public double[] falls(double[] y, int[] peaks) {
        double[] falls = new double[y.length];
        int peak = ScenarioPrices.ORIGIN;
        double highest = 0;
        for (int t = 0; t < y.length; t++) {
            if (isPath && y[t] > highest) {
                highest = y[t];
                peak = t;
            }
            peaks[t] = peak;
            falls[t] = highest - y[t];
        }
        return falls;
    }

    /**
     * Returns how far each outcome is from changing the slope. On a path that is 0 throughout the tail, whose peaks may
     * change, and a period also matters once it becomes the peak of a later one in the tail.
     */
    public double[] distancesFromKinks(double[] z) {
        double[] y = outcomes.at(z);
        double[] distances = falls(y, new int[y.length]);
        double threshold = threshold(distances);
        double levelOfPeak = Double.POSITIVE_INFINITY;
        for (int t = y.length - 1; t >= 0; t--) {
            double fall = distances[t];
            distances[t] =
                    isPath ? Math.max(0, Math.min(threshold - fall, levelOfPeak - y[t])) : Math.abs(fall - threshold);
            levelOfPeak = Math.min(levelOfPeak, y[t] + Math.max(fall, threshold));
        }
        return distances;
    }

    /** Returns the number of scenarios that a tail gives the whole weight. One more has the rest, which is not zero. */
    public int wholeCount() {
        return (int) Math.ceil(1 / weight * (1 - 1e-14)) - 1;
    }

    public double threshold(double[] falls) {
        return hasThreshold ? Selection.select(falls.clone(), falls.length, falls.length - 1 - wholeCount()) : 0;
    }

    @Override
    public double value(double[] z) {
        double[] falls = falls(outcomes.at(z), new int[outcomes.count()]);
        double threshold = threshold(falls);
        double excess = 0;
        for (double fall : falls) {
            excess += fall > threshold ? fall - threshold : 0;
        }
        return threshold + weight * excess;
    }

    @Override
    public Tangent tangent(double[] z) {
        int[] peaks = new int[outcomes.count()];
        double[] falls = falls(outcomes.at(z), peaks);
        double threshold = threshold(falls);
        double left = hasThreshold ? 1 : 0;
        ScenarioPrices.Builder prices = new ScenarioPrices.Builder();
        for (int t = 0; t < falls.length; t++) {
            if (falls[t] > threshold) {
                prices.add(t, peaks[t], weight);
                left -= weight;
            }
        }
        for (int t = 0; t < falls.length && left > 0; t++) {
            if (falls[t] == threshold) {
                prices.add(t, peaks[t], Math.min(weight, left));
                left -= weight;
            }
        }
        return tangent(prices.build());
    }

    @Override
    public Tangent tangent(double[] z, ScenarioPrices prices) {
        return prices.size() == 0 ? tangent(z) : tangent(prices);
    }

    /**
     * Returns the prices' weighted sum of falls. It is a tangent if they keep to the weight, and add up to 1 in a tail.
     */
    public Tangent tangent(ScenarioPrices prices) {
        double[] weights = new double[outcomes.count()];
        for (int a = 0; a < prices.size(); a++) {
            weights[prices.scenarios()[a]] -= prices.weights()[a];
            if (prices.peaks()[a] != ScenarioPrices.ORIGIN) {
                weights[prices.peaks()[a]] += prices.weights()[a];
            }
        }
        return outcomes.tangent(weights, 0, 0, prices.size() + (isPath ? PATH_ROUNDINGS * weights.length : 0), prices);
    }

    /** Scales a tail's weights down to a sum of 1, or gives what they lack to the first scenarios that have room. */
    public ScenarioPrices normalized(ScenarioPrices prices) {
        if (!hasThreshold) {
            return prices;
        }
        double sum = 0;
        double[] used = new double[outcomes.count()];
        for (int a = 0; a < prices.size(); a++) {
            sum += prices.weights()[a];
            used[prices.scenarios()[a]] += prices.weights()[a];
        }
        ScenarioPrices.Builder mended = new ScenarioPrices.Builder();
        mended.addAll(prices, Math.min(1, 1 / sum));
        double lacking = 1 - sum;
        for (int t = 0; t < outcomes.count() && lacking > 0; t++) {
            double share = Math.max(0, Math.min(lacking, weight - used[t]));
            mended.add(t, ScenarioPrices.ORIGIN, share);
            lacking -= share;
        }
        return mended.build();
    }

    @Override
    public boolean isCurved() {
        return hasManyScenarios();
    }

    @Override
    public void addCurvature(double[] z, int[] set, double multiple, double[][] block) {
        if (isCurved()) {
            smoothed(z).addCurvature(z, set, multiple, block);
        }
    }

    @Override
    public Shortfall restrict(int[] kept, double[] point) {
        return new Shortfall(outcomes.restrict(kept, point), weight, hasThreshold, isPath);
    }

    @Override
    public int depth() {
        return outcomes.count();
    }

    @Override
    public boolean isPiecewiseLinear() {
        return true;
    }

    @Override
    public ConvexTerm smoothed(double[] z) {
        return SmoothedShortfall.guide(this, z);
    }
}
