package io.cardopt.portfolio;

/** What the weights add up to. */
public enum Budget {
    /** Exactly 1. */
    FULL,
    /** At most 1. The rest is cash, with no risk and no return. */
    AT_MOST
}
