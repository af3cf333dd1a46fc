package io.cardopt.internal.convex;

import io.cardopt.internal.loss.Shortfall;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.qp.ActiveSetSolver;
import io.cardopt.internal.qp.ConvexSolver;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Iterate;
import io.cardopt.internal.qp.Linearization;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.simplex.DualSimplex;
import io.cardopt.internal.simplex.Duals;
import java.util.Arrays;
import java.util.List;

/** Solves a convex program on fixed pieces by the method that suits its terms, if it has any. */
public record TermSolver(Run run) implements ConvexSolver {
    private static final int MAX_MODELS = 1000;

    /** A start takes so many rounds of smoothing, each with so many models. */
    private static final int SMOOTHINGS = 4;

    private static final int MODELS_A_SMOOTHING = 3;

    /** What the multiplier method may leave of a fit, relative to its value. */
    private static final double FIT_TOLERANCE = 1e-9;

    /** A point that has run this far, in scaled units, is taken to run for ever. */
    private static final double DIVERGED = 1e12;

    @Override
    public Solution solve(Qp qp, byte[] choice, double[] start) {
        if (!qp.terms().exist()) {
            return new SmallerSpaceSolver(run).solve(qp, choice, start);
        }
        int[] allowed = new int[choice.length];
        Arrays.setAll(allowed, i -> 1 << choice[i]);
        Pieces chosen = qp.pieces().only(allowed).hulls();
        return DualSimplex.takes(qp)
                ? bySimplex(qp.withPieces(chosen), start)
                : byModels(qp.withPieces(chosen), start, MAX_MODELS);
    }

    /** Returns a point near the optimum of a program's plain relaxation: that of its terms when they are smoothed. */
    public double[] smoothedOptimum(Qp qp, double[] start) {
        Qp relaxed = qp.withPieces(qp.pieces().hulls());
        double[] point = start;
        for (int round = 0; round < SMOOTHINGS && !run.isOverdue(); round++) {
            double[] centre = point;
            point = byModels(
                            relaxed.withTerms(qp.terms().map(term -> term.smoothed(centre))),
                            centre,
                            MODELS_A_SMOOTHING)
                    .point();
        }
        return point;
    }

    private Solution bySimplex(Qp qp, double[] start) {
        DualSimplex simplex = new DualSimplex(qp, run);
        simplex.load(qp.pieces().all(), null, DualSimplex.needsStart(qp) ? smoothedOptimum(qp, start) : start);
        Fit.End end = simplex.solve(Double.POSITIVE_INFINITY, Bundle.TOLERANCE);
        double[] point = qp.withSlacks(simplex.point());
        if (end == Fit.End.INFEASIBLE) {
            return leastViolation(qp, simplex.ray().tangents(), point);
        }
        Duals duals = simplex.duals();
        if (simplex.hasGivenUp() && qp.terms().objective() instanceof Shortfall loss) {
            return loss.isPath()
                    ? projected(qp, point, duals)
                    : new MultiplierMethod(run).solve(qp, loss, point, FIT_TOLERANCE);
        }
        Iterate iterate = new Iterate(duals.tangents().of(qp));
        iterate.adopt(point, duals.multipliers());
        double violation = end == Fit.End.OPTIMAL ? 0 : Double.POSITIVE_INFINITY;
        return new Solution(
                end,
                point,
                duals.multipliers(),
                iterate.value(),
                violation,
                duals.tangents().prices());
    }

    /**
     * Returns the nearest point that keeps the limits. No smoothing rounds off the kinks at which a path's peaks
     * change.
     */
    private Solution projected(Qp qp, double[] point, Duals duals) {
        int n = qp.size();
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        Qp distance = qp.withoutObjective()
                .withObjective(
                        Hessian.of(new Factors(new double[n][0], ones, ones, 0)),
                        Hessian.scaled(Arrays.copyOf(point, n), -1),
                        0);
        Solution nearest = byModels(distance, point, MAX_MODELS);
        if (nearest.end() != Fit.End.OPTIMAL) {
            return nearest;
        }
        Iterate iterate = new Iterate(
                Linearization.at(qp.terms(), nearest.point(), List.of()).of(qp));
        iterate.adopt(nearest.point(), duals.multipliers());
        return new Solution(
                nearest.end(),
                nearest.point(),
                duals.multipliers(),
                iterate.value(),
                0,
                duals.tangents().prices());
    }

    /** The active-set method checks the proof of infeasibility, and tells a search how far off the pieces are. */
    private Solution leastViolation(Qp qp, Linearization cuts, double[] point) {
        Qp rows = cuts.of(qp).withoutObjective();
        Solution least = new ActiveSetSolver(run).solve(rows, new byte[qp.size()], rows.withSlacks(point));
        Fit.End end = least.end() == Fit.End.INFEASIBLE ? least.end() : Fit.End.UNDECIDED;
        return new Solution(end, least.point(), least.multipliers(), 0, least.violation(), cuts.prices());
    }

    Solution byModels(Qp qp, double[] start, int mostModels) {
        ModelSequence models = new ModelSequence(qp, run);
        models.start(qp, start);
        for (int count = 0; count < mostModels && !run.isOverdue(); count++) {
            QuadraticModel model = models.model();
            Solution step = new SmallerSpaceSolver(run).solve(model.qp(), new byte[model.set().length], model.centre());
            if (step.end() == Fit.End.OPTIMAL) {
                if (!models.accept(model, step.point(), step.multipliers())) {
                    break;
                }
                if (Arrays.stream(step.point()).anyMatch(value -> Math.abs(value) > DIVERGED)) {
                    return models.solution(Fit.End.RAY, 0);
                }
                if (models.isSettled() && !models.hasEntrant()) {
                    return models.solution(Fit.End.OPTIMAL, 0);
                }
            } else if (step.end() == Fit.End.INFEASIBLE ? !models.widen() : !models.stiffen()) {
                models.follow(model, step.point(), step.multipliers());
                return models.solution(step.end(), step.violation());
            }
        }
        boolean isFeasible = models.isAtModelsMinimum() && models.violation() <= Bundle.TOLERANCE;
        return models.solution(
                isFeasible ? Fit.End.OPTIMAL : Fit.End.UNDECIDED, isFeasible ? 0 : Double.POSITIVE_INFINITY);
    }
}
