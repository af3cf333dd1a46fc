package io.cardopt;

/** The parts of a solve. */
public enum Phase {
    /** Preparing the matrix and the scaling. */
    SETUP,
    /** The continuous method on the reformulation with y. */
    CONTINUOUS,
    /** Choosing a support from the continuous answer, and solving on it exactly. */
    FIT,
    /** The exchange search and the rounding of the relaxation. */
    SEARCH,
    /** Branch and bound, and the search for a conflict. */
    PROOF,
    /** The independent check of the answer. */
    VERIFY
}
