package io.cardopt.portfolio;

/** A measure of the loss in one period that has the form c * volatility - mean return, at a confidence beta. */
public enum RiskMeasure {
    /** The value at risk of normal returns: c = z, the normal quantile of beta. */
    VAR,
    /** The expected loss beyond that: c = pdf(z) / (1 - beta). */
    CVAR,
    /** The value at risk with only the mean and the variance known: c = (2 beta - 1) / (2 sqrt(beta (1 - beta))). */
    ROBUST_VAR,
    /** The same for the expected loss: c = sqrt(beta / (1 - beta)). */
    ROBUST_CVAR;

    /** Returns c for a confidence above one half and below 1. */
    public double coefficient(double confidence) {
        if (!(confidence > 0.5 && confidence < 1)) {
            throw new IllegalArgumentException("confidence is " + confidence + ", but must be between 0.5 and 1");
        }
        return switch (this) {
            case VAR -> Normal.quantile(confidence);
            case CVAR -> Normal.density(Normal.quantile(confidence)) / (1 - confidence);
            case ROBUST_VAR -> (2 * confidence - 1) / (2 * Math.sqrt(confidence * (1 - confidence)));
            case ROBUST_CVAR -> Math.sqrt(confidence / (1 - confidence));
        };
    }
}
