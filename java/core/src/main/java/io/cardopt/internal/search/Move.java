package io.cardopt.internal.search;

/**
 * One or two variables change their pieces: an addition, a drop or a swap.
 *
 * @param leaving the variable that comes to rest or crosses to another interval, or {@link #NONE}
 * @param rest the piece that it goes to, which is a point unless it moves alone
 * @param entering the variable that leaves a point, or {@link #NONE}
 * @param piece the piece that this one goes to
 * @param value where it starts on that
 * @param estimate an optimistic change of the objective; negative infinity if only a fit can tell
 */
record Move(int leaving, int rest, int entering, int piece, double value, double estimate) {
    static final int NONE = -1;
}
