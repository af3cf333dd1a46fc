package io.cardopt.internal.backend;

/**
 * What the variables choose among. The last index of every array is the variable's. Nobody changes an array.
 *
 * <p>Variable i may take any t in one of its pieces s, from {@code from[s][i]} to {@code to[s][i]}. It then pays {@code
 * costs[s][i]} and the sum over its kinks k of {@code kinkCosts[k][i] (|t - kinks[k][i]| - |kinks[k][i]|)}. It adds the
 * same sum with the weights {@code kinkedRows[j][k][i]} to kinked row j, and bit s of {@code counts[q][i]} to count q.
 *
 * @param from may be negative infinity, as {@code to} may be positive infinity
 * @param kinks ascending in k; their costs and weights are never negative
 */
public record PieceTable(
        double[][] from,
        double[][] to,
        double[][] costs,
        double[][] kinks,
        double[][] kinkCosts,
        double[][][] kinkedRows,
        int[][] counts) {
    /** The most pieces of a variable. */
    public static final int MAX_PIECES = 8;

    public int size() {
        return from[0].length;
    }

    /** Returns the number of kinked rows and counts. Their prices and usages come in that order. */
    public int rowCount() {
        return kinkedRows.length + counts.length;
    }
}
