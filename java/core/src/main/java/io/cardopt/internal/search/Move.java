package io.cardopt.internal.search;

/**
 * An addition, a drop or a swap.
 *
 * @param leaving the variable that becomes zero, or {@link #NONE}
 * @param entering the variable that is taken up, or {@link #NONE}
 * @param value where the entering variable starts
 * @param estimate an optimistic change of the objective; negative infinity if only a fit can tell
 */
record Move(int leaving, int entering, double value, double estimate) {
    static final int NONE = -1;
}
