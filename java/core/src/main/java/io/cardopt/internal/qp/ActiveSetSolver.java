package io.cardopt.internal.qp;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;

/** Solves any convex program exactly, in time cubic in the number of variables that no bound holds. */
public record ActiveSetSolver(Run run) implements ConvexSolver {
    /** The rows' residual, relative to their terms, that a solve aims for. */
    private static final double TOLERANCE = 1e-13;

    @Override
    public Solution solve(Qp qp, byte[] choice, double[] start) {
        Solution solution = attempt(qp, choice, start);
        if (solution.end() == Fit.End.OPTIMAL || solution.end() == Fit.End.INFEASIBLE) {
            return solution;
        }
        // A ray proves the program unbounded only if there is a feasible point to start it from. And infeasibility
        // is easier to prove with no objective in the way.
        Solution anyPoint = attempt(qp.withoutObjective(), choice, start);
        return anyPoint.end() == Fit.End.OPTIMAL ? solution : anyPoint;
    }

    private Solution attempt(Qp qp, byte[] choice, double[] start) {
        Envelopes envelopes = new Envelopes(qp, new double[qp.size()], new double[0], 1);
        for (int i = 0; i < choice.length; i++) {
            envelopes.confine(i, choice[i]);
        }
        try (ActiveSet solver = new ActiveSet(qp, envelopes, run)) {
            solver.start(start);
            Fit.End end = solver.solve(TOLERANCE);
            return solver.iterate().solution(end);
        }
    }
}
