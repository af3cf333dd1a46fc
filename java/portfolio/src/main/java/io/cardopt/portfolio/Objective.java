package io.cardopt.portfolio;

/** What {@link Portfolio#objective} measures. */
public enum Objective {
    /** The variance, plus the costs. */
    MIN_VARIANCE,
    /** The variance of the difference from the benchmark's return, plus the costs. */
    TRACKING,
    /** A multiple of the volatility less the mean return, plus the costs. */
    MIN_RISK,
    /** The mean return less the costs and a multiple of the variance. */
    UTILITY,
    /** The mean return less the costs and the risk-free rate, over the volatility. */
    MAX_SHARPE,
    /** The mean return less the costs. */
    MAX_RETURN,
    /** {@link ScenarioMeasure#HISTORICAL_CVAR}, plus the costs. Like the next four, it is never annualised. */
    HISTORICAL_CVAR,
    /** {@link ScenarioMeasure#MAD}, plus the costs. */
    MAD,
    /** {@link ScenarioMeasure#SEMIVARIANCE}, plus the costs. */
    SEMIVARIANCE,
    /** {@link ScenarioMeasure#CDAR}, plus the costs. */
    CDAR,
    /** {@link ScenarioMeasure#MAX_DRAWDOWN}, plus the costs. */
    MAX_DRAWDOWN;

    /** Returns whether more is better, so that a {@link Portfolio#bound} is an upper one. */
    public boolean isMaximized() {
        return this == UTILITY || this == MAX_SHARPE || this == MAX_RETURN;
    }
}
