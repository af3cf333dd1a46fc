package io.cardopt.internal.backend;

/**
 * The Cholesky factor L of a matrix G that gains and loses a variable at a time, with W = L^-1 A' for a fixed number of
 * rows A. It stays with the back end, and grows as needed. Vectors are indexed by a variable's position, and may be
 * longer than needed. One thread at a time uses it.
 */
public interface BorderedFactor extends AutoCloseable {
    /** With more rows, one step on a back end's kernels could outlast a limit by more than a tenth of a second. */
    int MAX_UNWATCHED_ROWS = 1024;

    /** Returns the back end's factor or, for very many rows, one whose steps can be dropped midway. */
    static BorderedFactor of(Backend backend, int rows, int mostVariables) {
        return rows <= MAX_UNWATCHED_ROWS
                ? backend.borderedFactor(rows, mostVariables)
                : new JavaBorderedFactor(rows, mostVariables);
    }

    /** Leaves no variable. */
    void clear();

    /** Starts over from the first rows of a lower triangular factor, and the rows of A on its variables. */
    void adopt(double[][] factor, int size, double[][] rows);

    /**
     * Computes the row l of L that a variable would get, without adding it, and returns its squared pivot.
     *
     * @param column its entries of G with the present variables
     * @param border its entries of A; it receives them less W'l
     */
    double prepare(double[] column, double diagonal, double[] border);

    /** Appends the variable last prepared, with the given positive squared pivot. Nothing has changed since. */
    void commit(double squaredPivot);

    /** Writes -L^-T l for the variable last prepared: how the others move, for the least curvature, as it rises by 1. */
    void flattestDirection(double[] out);

    /** Removes the variable at a position by Givens rotations. The later ones move up. */
    void remove(int position);

    /**
     * Takes the range-space step for a gradient g and the rows' residual e. With y = L^-1 g, it solves {@code (W'W +
     * softness) m = (1 + softness) e - W'y} by a Cholesky factor whose squared pivots are {@code max(pivot, 0) +
     * softness}, and sets v = -(y + Wm).
     *
     * @param direction receives L^-T v; it may be the gradient's own array
     * @param multipliers receives m + W'v
     * @param rowChanges receives W'v; it may be the residual's own array
     */
    void step(
            double[] gradient,
            double[] residual,
            double softness,
            double[] direction,
            double[] multipliers,
            double[] rowChanges);

    @Override
    void close();
}
