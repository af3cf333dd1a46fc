package io.cardopt.portfolio;

import io.cardopt.Scenarios;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * The returns of some weights in each scenario, before costs, and the measures of risk on them. It is immutable. Its
 * figures are for the period of one scenario, even if the risk model is annual; a loss is positive.
 */
public final class ScenarioRisk {
    /** A tail within this share of a whole number is that number: 0.05 is not exactly 1 - 0.95. */
    private static final double ROUNDING = 1e-12;

    private final double[] returns;
    private final double confidence;
    private final boolean isActive;

    ScenarioRisk(double[] returns, double confidence, boolean isActive) {
        this.returns = returns;
        this.confidence = confidence;
        this.isActive = isActive;
    }

    /** Returns the confidence of the tails: the objective's if that is a measure on scenarios, or else the limit's. */
    public double confidence() {
        return confidence;
    }

    /** Returns whether the returns are those less the benchmark's. */
    public boolean isActive() {
        return isActive;
    }

    /** Returns a copy of the return in each scenario, in their order. */
    public double[] returns() {
        return returns.clone();
    }

    /** Returns the value of a measure. */
    public double value(ScenarioMeasure measure) {
        return measure.on(Scenarios.wrap(1, DoubleBuffer.wrap(returns)), confidence)
                .value(new double[] {1});
    }

    /** Returns the value at risk (VaR): the smallest loss in the tail. */
    public double valueAtRisk() {
        double[] sorted = returns.clone();
        Arrays.sort(sorted);
        return 0 - sorted[(int) Math.ceil((1 - confidence) * sorted.length * (1 - ROUNDING)) - 1];
    }
}
