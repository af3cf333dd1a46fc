package io.cardopt.internal.pieces;

/**
 * A row on the pieces alone: from {@code fewest} to {@code most} variables are on a piece that takes a place in it.
 *
 * @param takers for each variable, the bits of those pieces
 */
public record Count(int[] takers, int fewest, int most) {
    /** Returns 1 if the piece takes a place, and otherwise 0. */
    public int usage(int i, int piece) {
        return takers[i] >> piece & 1;
    }

    /** Returns how far a usage lies above the range or, negative, below it. */
    public int excess(int usage) {
        return usage > most ? usage - most : usage < fewest ? usage - fewest : 0;
    }

    /** Returns whether some of a variable's allowed pieces take a place and others do not. */
    public boolean isUndecided(int i, int allowed) {
        int taking = allowed & takers[i];
        return taking != 0 && taking != allowed;
    }

    public Count withRange(int newFewest, int newMost) {
        return new Count(takers, newFewest, newMost);
    }
}
