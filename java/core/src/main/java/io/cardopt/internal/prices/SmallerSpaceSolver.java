package io.cardopt.internal.prices;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.ActiveSetSolver;
import io.cardopt.internal.qp.ConvexSolver;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Farkas;
import io.cardopt.internal.qp.Iterate;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves a convex program in its prices where those are fewer than its variables, and otherwise by the active-set
 * method. That also takes over if Newton's method stalls, as it does along a ray.
 */
public record SmallerSpaceSolver(Run run) implements ConvexSolver {
    /** Up to so many variables the active-set method is as quick, however few the prices are. */
    private static final int MAX_SMALL = 128;

    /** Lifts that, so that tests can compare the prices' route with enumeration. */
    private static final String FORCED = "cardopt.internal.prices";

    /** The proximal term of a flat variable, relative to a typical specific variance: at first, and at the least. */
    private static final double FIRST_SPRING = 1e-2;

    private static final double LEAST_SPRING = 1e-7;

    /** The last squared Newton decrement, relative to what the specific variances add to the objective. */
    private static final double TOLERANCE = 1e-20;

    /** The pull of a proximal term that is taken for none, relative to a typical slope. */
    private static final double SETTLED = 1e-10;

    /** The rows' residual, relative to their terms. */
    private static final double ROW_TOLERANCE = 1e-12;

    private static final int ROUNDS = 16;
    private static final int STEPS_A_ROUND = 10;

    /** Returns whether the prices are the smaller space of a program in which so many variables move. */
    public static boolean prefersPrices(Qp qp, int moving) {
        Factors factors = qp.hessian().factors();
        return factors != null
                && (moving > Math.max(MAX_SMALL, factors.rank() + qp.rowCount()) || isForced())
                && factors.hasDiagonal();
    }

    /** Returns whether a test wants every factor form with a diagonal solved in its prices. */
    public static boolean isForced() {
        return Boolean.getBoolean(FORCED);
    }

    @Override
    public Solution solve(Qp qp, byte[] choice, double[] start) {
        Factors factors = qp.hessian().factors();
        Solution solution = factors != null && prefersPrices(qp, qp.size())
                ? solveInPrices(qp.withPieces(qp.pieces().withCounts(List.of())), factors, choice, start)
                : null;
        return solution != null ? solution : new ActiveSetSolver(run).solve(qp, choice, start);
    }

    private @Nullable Solution solveInPrices(Qp qp, Factors factors, byte[] choice, double[] start) {
        int[] allowed = new int[choice.length];
        Arrays.setAll(allowed, i -> 1 << choice[i]);
        Iterate iterate = new Iterate(qp);
        try (DualNewton newton = new DualNewton(qp, factors, run)) {
            double unit = newton.typicalCurvature();
            double spring = FIRST_SPRING;
            newton.restrict(allowed, List.of());
            newton.start(start, spring * unit);
            for (int round = 0; round < ROUNDS && !run.isOverdue(); round++) {
                boolean converged = newton.maximize(0, TOLERANCE * unit * qp.size(), STEPS_A_ROUND);
                iterate.adopt(newton.point(), newton.prices().rows());
                spring = converged ? Math.max(LEAST_SPRING, spring / 100) : spring;
                boolean settled = converged && newton.anchor(spring * unit) <= SETTLED * unit;
                if (settled && iterate.infeasibility() <= ROW_TOLERANCE) {
                    return iterate.solution(Fit.End.OPTIMAL);
                }
                if (!converged && isRefuted(qp, choice, iterate.multipliers)) {
                    return iterate.solution(Fit.End.INFEASIBLE);
                }
            }
        }
        return null;
    }

    /** Where the rows cannot be met, their prices run off along a combination that proves it. */
    private static boolean isRefuted(Qp qp, byte[] choice, double[] multipliers) {
        double[] lower = new double[choice.length];
        double[] upper = new double[choice.length];
        Arrays.setAll(lower, i -> qp.pieces().from()[choice[i]][i]);
        Arrays.setAll(upper, i -> qp.pieces().to()[choice[i]][i]);
        return Farkas.separates(qp, multipliers, lower, upper);
    }
}
