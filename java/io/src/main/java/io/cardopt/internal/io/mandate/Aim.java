package io.cardopt.internal.io.mandate;

/** The values of {@code --objective}. */
public enum Aim {
    MIN_VARIANCE,
    VAR,
    CVAR,
    ROBUST_VAR,
    ROBUST_CVAR,
    UTILITY,
    TRACKING,
    MAX_SHARPE,
    MAX_RETURN,
    HISTORICAL_CVAR,
    MAD,
    SEMIVARIANCE,
    CDAR,
    MAX_DRAWDOWN;

    /** Returns whether this is the name of a {@link io.cardopt.portfolio.RiskMeasure}. */
    boolean isRiskMeasure() {
        return this == VAR || this == CVAR || this == ROBUST_VAR || this == ROBUST_CVAR;
    }

    /** Returns whether this is the name of a {@link io.cardopt.portfolio.ScenarioMeasure}. */
    public boolean isOnScenarios() {
        return this == HISTORICAL_CVAR || this == MAD || this == SEMIVARIANCE || this == CDAR || this == MAX_DRAWDOWN;
    }

    /** Returns whether the published methods can pursue it. */
    boolean suitsEveryMethod() {
        return isVariance() || isRiskMeasure() || this == UTILITY || this == SEMIVARIANCE;
    }

    /** Returns whether this is a variance, of the return or of its difference from a benchmark's. */
    public boolean isVariance() {
        return this == MIN_VARIANCE || this == TRACKING;
    }
}
