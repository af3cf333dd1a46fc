package io.cardopt.internal.convex;

import io.cardopt.internal.loss.Shortfall;
import io.cardopt.internal.loss.SmoothedShortfall;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.ConvexSolver;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Terms;
import java.util.Objects;

/**
 * The augmented Lagrangian method for a tail loss or an absolute deviation under a curved limit. Where that limit
 * shapes many variables, the simplex method would need thousands of its tangents, and Newton's method needs a few
 * models.
 */
public record MultiplierMethod(Run run) {
    private static final int MAX_ROUNDS = 40;
    private static final int MODELS_A_ROUND = 30;

    /** Each round narrows the band by this factor, until it has this share of its first width. */
    private static final double NARROWING = 0.5;

    private static final double NARROWEST = 1e-3;

    /**
     * Solves a program whose variables have one piece each, until the loss is at most so far above its tangent,
     * relative to it or to its unit. Failing that, it returns the best round.
     */
    public ConvexSolver.Solution solve(Qp qp, Shortfall loss, double[] start, double tolerance) {
        SmoothedShortfall smooth = SmoothedShortfall.at(loss, start);
        double narrowest = NARROWEST * smooth.width();
        ConvexSolver.Solution best = null;
        double[] point = start;
        for (int round = 0; round < MAX_ROUNDS && (best == null || !run.isOverdue()); round++) {
            Qp smoothed = qp.withTerms(new Terms(smooth, qp.terms().limits()));
            ConvexSolver.Solution reached = new TermSolver(run).byModels(smoothed, point, MODELS_A_ROUND);
            point = reached.point();
            if (reached.end() == Fit.End.INFEASIBLE || reached.end() == Fit.End.RAY) {
                return reached;
            }
            double value = loss.value(point);
            ConvexSolver.Solution exact = reached.worth(reached.value() - smooth.value(point) + value);
            best = best == null || best.end() != Fit.End.OPTIMAL || isBetter(exact, best) ? exact : best;
            if (reached.end() == Fit.End.OPTIMAL
                    && value - loss.tangent(point, reached.prices().get(0)).at(point)
                            <= tolerance * (1 + Math.abs(value))) {
                return exact;
            }
            smooth = smooth.next(point, smooth.width() > narrowest ? NARROWING : 1);
        }
        return Objects.requireNonNull(best);
    }

    private static boolean isBetter(ConvexSolver.Solution one, ConvexSolver.Solution other) {
        return one.end() == Fit.End.OPTIMAL && one.value() < other.value();
    }
}
