package io.cardopt;

import io.cardopt.internal.model.ScenarioLoss;
import io.cardopt.internal.model.ScenarioLoss.Kind;
import java.util.Arrays;

/**
 * A convex function of the outcomes y = Rx of T equally likely {@link Scenarios}, where a higher outcome is better. It
 * is immutable. As an objective or a limit it leaves an optimum provable, and adds no row for a scenario.
 *
 * <p>A tail is the worst (1 - confidence) T scenarios, of which the last may count in part. A tail of less than one
 * scenario is the worst one.
 */
public final class Loss {
    /** A tail within this share of a whole number is that number: 0.05 is not exactly 1 - 0.95. */
    private static final double ROUNDING = 1e-12;

    private final ScenarioLoss stated;

    private Loss(ScenarioLoss stated) {
        this.stated = stated;
    }

    private static Loss of(Kind kind, Scenarios scenarios, double tail, double[] signs) {
        return new Loss(new ScenarioLoss(kind, scenarios.matrix(), new double[scenarios.size()], tail, signs));
    }

    /** Returns the conditional value at risk (CVaR): the mean of -y over its tail. */
    public static Loss conditionalValueAtRisk(Scenarios scenarios, double confidence) {
        return of(Kind.TAIL_LOSS, scenarios, tail(scenarios, confidence), new double[0]);
    }

    /**
     * Returns the conditional drawdown at risk (CDaR): the mean of the {@linkplain #maxDrawdown drawdown} over its
     * tail.
     */
    public static Loss conditionalDrawdownAtRisk(Scenarios periods, double confidence) {
        return of(Kind.TAIL_DRAWDOWN, periods, tail(periods, confidence), new double[0]);
    }

    /**
     * Returns the largest drawdown. A period's drawdown is how far the running sum of y, which starts at zero, is below
     * its highest value so far. Returns are added, not compounded.
     */
    public static Loss maxDrawdown(Scenarios periods) {
        return of(Kind.TAIL_DRAWDOWN, periods, 1, new double[0]);
    }

    /** Returns the mean of |y - mean y|. */
    public static Loss meanAbsoluteDeviation(Scenarios scenarios) {
        return of(Kind.ABSOLUTE_DEVIATION, scenarios, 1, new double[0]);
    }

    /** Returns the sum of min(y - mean y, 0)^2, divided by T - 1. */
    public static Loss semivariance(Scenarios scenarios) {
        Checks.require(scenarios.count() > 1, "the number of scenarios", scenarios.count(), "at least 2");
        return of(Kind.SEMIVARIANCE, scenarios, 1, new double[0]);
    }

    /**
     * Returns the deviance of a logistic model in which y is the log odds of {@code true}: -2 times the log likelihood.
     */
    public static Loss logistic(Scenarios observations, boolean[] classes) {
        Checks.require(
                classes.length == observations.count(),
                "the length of classes",
                classes.length,
                String.valueOf(observations.count()));
        double[] signs = new double[classes.length];
        Arrays.setAll(signs, t -> classes[t] ? 1 : -1);
        return of(Kind.LOGISTIC, observations, 1, signs);
    }

    private static double tail(Scenarios scenarios, double confidence) {
        Checks.require(confidence > 0 && confidence < 1, "confidence", confidence, "between 0 and 1");
        double tail = (1 - confidence) * scenarios.count();
        return Math.max(1, Math.abs(tail - Math.rint(tail)) <= ROUNDING * tail ? Math.rint(tail) : tail);
    }

    /** Returns this loss of y = R(x - centre), such as the difference from a benchmark. */
    public Loss from(double[] centre) {
        return new Loss(stated.from(Checks.finiteCopy("centre", centre, size())));
    }

    /** Returns the loss at a point. */
    public double value(double[] x) {
        return stated.value(Checks.finiteCopy("x", x, size()));
    }

    int size() {
        return stated.matrix().columns();
    }

    ScenarioLoss stated() {
        return stated;
    }
}
