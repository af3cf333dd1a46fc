package io.cardopt.internal.qp;

import io.cardopt.internal.model.Fit;

/** A method for a program whose variables each keep to one piece. Threads may share it. */
public interface ConvexSolver {
    /**
     * How a solve ended.
     *
     * @param point with its slacks
     * @param value the objective without the costs of the pieces
     * @param violation the sum of the rows' squared residuals
     */
    record Solution(Fit.End end, double[] point, double[] multipliers, double value, double violation) {}

    /** Solves from a start, which has slacks and need not be feasible. */
    Solution solve(Qp qp, byte[] choice, double[] start);
}
