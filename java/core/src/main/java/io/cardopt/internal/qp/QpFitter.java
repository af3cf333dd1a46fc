package io.cardopt.internal.qp;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Pieces;

/** Fits a quadratic program exactly: it fixes the variables on points, and solves for the rest. Threads may share it. */
public record QpFitter(Qp qp, ConvexSolver solver) implements Fitter {
    @Override
    public Fit fit(byte[] choice, double[] start) {
        Pieces pieces = qp.pieces();
        double[] point = clamped(choice, start);
        int[] moving = Selection.where(choice.length, i -> !pieces.isPoint(i, choice[i]));
        Restriction restriction = Restriction.of(qp, moving, choice, point);
        Qp part = restriction.part();
        byte[] kept = Selection.gather(choice, moving);
        ConvexSolver.Solution solution = solver.solve(part, kept, restriction.project(point));
        part.pieces().snap(kept, part.kinks(), solution.point());
        restriction.lift(solution.point(), point);
        // Along a ray, any variable that is free may move.
        byte[] reached = solution.end() == Fit.End.RAY ? kept : part.pieces().choiceAt(solution.point());
        Fit fit = Fit.at(
                solution.end(),
                pieces.support(choice),
                point,
                solution.multipliers(),
                solution.value() + part.pieces().cost(reached),
                solution.violation());
        return fit.missingCountsBy(part.pieces().squaredExcess(reached));
    }

    private double[] clamped(byte[] choice, double[] start) {
        double[] point = start.clone();
        for (int i = 0; i < choice.length; i++) {
            point[i] = qp.pieces().clamp(i, choice[i], start[i]);
        }
        return point;
    }

    @Override
    public double[] reducedCosts(Fit fit) {
        double[] costs = qp.slopes(fit, 1);
        qp.addKinkSlopes(costs, fit);
        return costs;
    }
}
