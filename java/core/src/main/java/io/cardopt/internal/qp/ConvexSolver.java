package io.cardopt.internal.qp;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.ScenarioPrices;
import java.util.List;

/** A method for a program whose variables each keep to one piece. Threads may share it. */
public interface ConvexSolver {
    /**
     * How a solve ended.
     *
     * @param point with its slacks
     * @param value the objective without the costs of the pieces
     * @param violation the sum of the rows' squared residuals
     * @param prices as in a {@link Fit}
     */
    record Solution(
            Fit.End end,
            double[] point,
            double[] multipliers,
            double value,
            double violation,
            List<ScenarioPrices> prices) {
        public Solution worth(double otherValue) {
            return new Solution(end, point, multipliers, otherValue, violation, prices);
        }
    }

    /** Solves from a start, which has slacks and need not be feasible. */
    Solution solve(Qp qp, byte[] choice, double[] start);
}
