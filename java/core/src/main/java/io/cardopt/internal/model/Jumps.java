package io.cardopt.internal.model;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The terms of a row that are not continuous.
 *
 * @param fees of either sign: a variable adds its fee if it differs from its reference, less what it would at zero
 * @param holdingCosts at least 0: what a variable adds if it is not zero
 * @param thresholds positive, and perhaps infinite
 * @param weights at least 0: above its threshold a variable adds its weight times its whole value
 */
public record Jumps(double[] fees, double[] holdingCosts, double[] thresholds, double[] weights) {
    /** A value is above a threshold only by more than this share: 50 shares at 10 are no more than 5% of 10,000. */
    private static final double ROUNDING = 1e-12;

    public static Jumps ofFees(double[] fees) {
        return ofCosts(fees, new double[fees.length]);
    }

    public static Jumps ofCosts(double[] fees, double[] holdingCosts) {
        return new Jumps(fees, holdingCosts, filled(fees.length, Double.POSITIVE_INFINITY), new double[fees.length]);
    }

    public static Jumps above(int size, double threshold) {
        return new Jumps(new double[size], new double[size], filled(size, threshold), filled(size, 1));
    }

    private static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    boolean isLarge(int i, double value) {
        return value > thresholds[i] * (1 + ROUNDING);
    }

    Jumps extend(int size) {
        double[] longer = filled(size, Double.POSITIVE_INFINITY);
        System.arraycopy(thresholds, 0, longer, 0, thresholds.length);
        return new Jumps(
                Arrays.copyOf(fees, size), Arrays.copyOf(holdingCosts, size), longer, Arrays.copyOf(weights, size));
    }

    Jumps map(UnaryOperator<double[]> ofFees, UnaryOperator<double[]> ofThresholds, UnaryOperator<double[]> ofWeights) {
        return new Jumps(
                ofFees.apply(fees),
                ofFees.apply(holdingCosts),
                ofThresholds.apply(thresholds),
                ofWeights.apply(weights));
    }
}
