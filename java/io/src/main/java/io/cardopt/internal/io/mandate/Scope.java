package io.cardopt.internal.io.mandate;

/** The objectives that a {@link Setting} belongs to. As a default, it passes over the accounts that have another. */
enum Scope {
    ANY(""),
    UTILITY("needs --objective utility"),
    RISK_MEASURE(
            "needs an --objective of var, cvar, robust-var or robust-cvar, one on scenarios such as historical-cvar, or --max-cvar"),
    SHARPE_RATIO("needs --objective max-sharpe, without --active"),
    NO_RATIO("does not go with --objective max-sharpe"),
    NOT_TRACKING("has no effect on --objective tracking, which is active already"),
    RELATIVE("needs --objective tracking, --active or --max-tracking-error");

    /** What follows the flag in a refusal. */
    final String complaint;

    Scope(String complaint) {
        this.complaint = complaint;
    }

    boolean includes(Mandate mandate) {
        Aim aim = mandate.statedAim();
        return switch (this) {
            case ANY -> true;
            case UTILITY -> aim == Aim.UTILITY;
            case RISK_MEASURE -> aim.isRiskMeasure() || mandate.usesScenarios();
            case SHARPE_RATIO -> aim == Aim.MAX_SHARPE && !mandate.has(Setting.ACTIVE);
            case NO_RATIO -> aim != Aim.MAX_SHARPE;
            case NOT_TRACKING -> aim != Aim.TRACKING || mandate.has(Setting.MAX_CVAR);
            case RELATIVE ->
                aim == Aim.TRACKING || mandate.has(Setting.ACTIVE) || mandate.has(Setting.MAX_TRACKING_ERROR);
        };
    }
}
