package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Lanczos;
import io.cardopt.internal.model.Run;
import java.util.Arrays;

/** Finds the largest share of its own diagonal that can be taken from a semidefinite matrix, roughly. */
final class CheapDiagonal {
    private static final int LANCZOS_STEPS = 24;

    /** Lanczos overestimates the least eigenvalue, so these shares of its estimate are tried in turn. */
    private static final double[] BACK_OFF = {1, 0.7, 0.2};

    private CheapDiagonal() {}

    /**
     * Returns a share s such that the matrix less s times its diagonal has a Cholesky factor, or 0.
     *
     * @param correlation the matrix scaled to a unit diagonal
     */
    static double share(double[][] correlation, Run run) {
        int n = correlation.length;
        double estimate = Lanczos.least(
                        n, Math.min(n, LANCZOS_STEPS), (v, out) -> Vectors.combine(correlation, v, n, out, n), v -> {})
                .value();
        double first = estimate - 0.02 * Math.min(estimate, 1 - estimate) - Definite.MARGIN * 10;
        double[][] factor = new double[n][];
        Arrays.setAll(factor, i -> new double[i + 1]);
        double[] diagonal = new double[n];
        for (double backOff : BACK_OFF) {
            Arrays.fill(diagonal, first * backOff);
            if (diagonal[0] > 0 && !run.shouldStop() && Definite.factor(correlation, diagonal, factor, run)) {
                return diagonal[0];
            }
        }
        return 0;
    }
}
