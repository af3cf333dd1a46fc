package io.cardopt.internal.proof;

import io.cardopt.internal.model.Run;

/** The test on which every extracted diagonal rests. */
final class Definite {
    /**
     * What is taken from a unit diagonal on top. A Cholesky factorisation that succeeds shows no more than that a
     * matrix within about n^2 rounding units is definite, and this covers that up to the largest size that is factored.
     */
    static final double MARGIN = 1e-9;

    private Definite() {}

    /** Factors the lower triangle of a matrix with entries of at most 1, less the diagonal and the margin. */
    static boolean factor(double[][] matrix, double[] diagonal, double[][] factor, Run run) {
        for (int i = 0; i < diagonal.length; i++) {
            System.arraycopy(matrix[i], 0, factor[i], 0, i + 1);
            factor[i][i] -= diagonal[i] + MARGIN;
        }
        return run.backend().cholesky(factor, diagonal.length, run.team());
    }
}
