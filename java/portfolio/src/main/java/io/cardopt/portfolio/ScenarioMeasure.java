package io.cardopt.portfolio;

import io.cardopt.Loss;
import io.cardopt.Scenarios;

/**
 * A measure of risk on a portfolio's returns r in T equally likely scenarios. It assumes no distribution, and is never
 * annualised. A tail is the worst (1 - confidence) T scenarios, of which the last may count in part, and at least one.
 */
public enum ScenarioMeasure {
    /** The conditional value at risk, or expected shortfall: the mean of -r over its tail. */
    HISTORICAL_CVAR(Objective.HISTORICAL_CVAR),
    /** The mean absolute deviation: the mean of |r - mean r|. */
    MAD(Objective.MAD),
    /** The sum of min(r - mean r, 0)^2, divided by T - 1. */
    SEMIVARIANCE(Objective.SEMIVARIANCE),
    /** The conditional drawdown at risk: the mean of the drawdown over its tail. */
    CDAR(Objective.CDAR),
    /** The largest drawdown, which is how far the running sum of r is below its highest value so far, or below zero. */
    MAX_DRAWDOWN(Objective.MAX_DRAWDOWN);

    final Objective objective;

    ScenarioMeasure(Objective objective) {
        this.objective = objective;
    }

    Loss on(Scenarios scenarios, double confidence) {
        return switch (this) {
            case HISTORICAL_CVAR -> Loss.conditionalValueAtRisk(scenarios, confidence);
            case MAD -> Loss.meanAbsoluteDeviation(scenarios);
            case SEMIVARIANCE -> Loss.semivariance(scenarios);
            case CDAR -> Loss.conditionalDrawdownAtRisk(scenarios, confidence);
            case MAX_DRAWDOWN -> Loss.maxDrawdown(scenarios);
        };
    }
}
