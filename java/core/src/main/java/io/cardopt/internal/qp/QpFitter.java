package io.cardopt.internal.qp;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.Lots;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.PieceRow;
import io.cardopt.internal.pieces.Pieces;
import java.util.Arrays;

/**
 * Fits a program exactly: it fixes the variables on points and on their nearest lots, and solves for the
 * rest. Threads may share it.
 */
public record QpFitter(Qp qp, ConvexSolver solver) implements Fitter {
    /**
     * A value this near a breakpoint, relative to the largest, is tried on it, and may cost this share of the
     * objective.
     */
    private static final double DUST = 1e-8;

    @Override
    public Fit fit(byte[] choice, double[] start) {
        if (qp.pieces().rows().isEmpty()) {
            return fitLinear(choice, start);
        }
        Qp linear = RowFolding.on(qp, choice);
        Fit fit = new QpFitter(linear, solver).fitLinear(choice, linear.withSlacks(start));
        for (PieceRow terms : qp.pieces().rows()) {
            fit.values()[fit.support().length + terms.row()] +=
                    qp.rowUpper()[terms.row()] - linear.rowUpper()[terms.row()];
        }
        return fit;
    }

    /**
     * Nearly parallel rows, as a budget and the highest return are, magnify their rounding into dust in the variables.
     */
    private Fit fitLinear(byte[] choice, double[] start) {
        double[] point = clamped(choice, start);
        int[] moving = Selection.where(
                choice.length,
                i -> !qp.pieces().isPoint(i, choice[i]) && !qp.pieces().lots().has(i));
        Fit fit = fit(choice, moving, point);
        if (!fit.isFeasible() || qp.rowCount() < 2) {
            return fit;
        }
        double[] swept = point.clone();
        int[] clear = sweep(choice, moving, swept);
        if (Arrays.equals(swept, point)) {
            return fit;
        }
        // The first multipliers stay, as they also account for the variables that are now held.
        Fit clean = fit(choice, clear, swept);
        return clean.value() <= fit.value() + DUST * Math.abs(fit.value())
                ? clean.withMultipliers(fit.multipliers()).withPrices(fit.prices())
                : fit;
    }

    /** Moves the dust onto its breakpoints, and returns the variables that are on none. */
    private int[] sweep(byte[] choice, int[] moving, double[] point) {
        double largest = 0;
        for (int i : moving) {
            largest = Math.max(largest, Math.abs(point[i]));
        }
        double dust = DUST * largest;
        return Selection.those(moving, i -> !qp.pieces().snap(i, choice[i], qp.kinks(), dust, point));
    }

    /** Solves for some variables, from a point that it overwrites. */
    private Fit fit(byte[] choice, int[] moving, double[] point) {
        Pieces pieces = qp.pieces();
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
        return fit.withPrices(solution.prices()).missingCountsBy(part.pieces().squaredExcess(reached));
    }

    private double[] clamped(byte[] choice, double[] start) {
        double[] point = start.clone();
        Lots lots = qp.pieces().lots();
        for (int i = 0; i < choice.length; i++) {
            point[i] = qp.pieces().clamp(i, choice[i], lots.has(i) ? lots.nearest(i, start[i]) : start[i]);
        }
        return point;
    }

    @Override
    public double[] reducedCosts(Fit fit) {
        Qp linearised = qp.terms().exist()
                ? Linearization.at(qp.terms(), fit.point(qp.size()), fit.prices())
                        .of(qp)
                : qp;
        double[] costs = linearised.slopes(fit, 1);
        qp.addKinkSlopes(costs, fit);
        return costs;
    }
}
