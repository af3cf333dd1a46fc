package io.cardopt;

/** What a test of an optimality condition found. */
public enum Finding {
    /** The condition holds, to the test's tolerance. */
    HOLDS,
    /** The condition does not hold. */
    FAILS,
    /** The test could not tell. */
    UNDECIDED
}
