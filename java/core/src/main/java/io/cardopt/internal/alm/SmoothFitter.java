package io.cardopt.internal.alm;

import io.cardopt.LagrangianOptions;
import io.cardopt.internal.coupling.Orthogonality;
import io.cardopt.internal.model.CurvedFitter;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Kinks;
import io.cardopt.internal.pieces.Pieces;
import java.util.Arrays;

/** Finds a local minimum on one piece for each variable, of any smooth problem, by the augmented Lagrangian method without y. */
public final class SmoothFitter implements CurvedFitter {
    /** The scaled violation that counts as feasible here. The verifier has the last word. */
    private static final double FEASIBLE = 1e-9;

    /** The stiffness of an active constraint in a model of the curvature, in scaled units. */
    private static final double SPRING = 1e3;

    /** A steep schedule: where constraints are degenerate the multipliers diverge, and only the penalty gets there. */
    private static final LagrangianOptions PARAMETERS = LagrangianOptions.builder()
            .initialPenalty(10)
            .penaltyGrowth(10)
            .requiredDecrease(0.1)
            .tolerance(1e-11)
            .build();

    private final Lagrangian lagrangian;

    private final Pieces pieces;
    private final double constant;
    private final Run run;
    private final int n;

    /** Domains that give the method no pairs and no count: the pieces are its box. */
    private final Domains noPairs;

    /** Creates a fitter for the given scaled pieces and scaled constant of the objective. */
    public SmoothFitter(Lagrangian lagrangian, Pieces pieces, double constant, Run run) {
        this.lagrangian = lagrangian;
        this.pieces = pieces;
        this.constant = constant;
        this.run = run;
        n = pieces.size();
        noPairs = Domains.free(n);
    }

    @Override
    public Fit fit(byte[] choice, double[] start) {
        OuterLoop loop =
                new OuterLoop(lagrangian, new Pairs(noPairs, new int[0], new Orthogonality(), false), PARAMETERS, run);
        BoxNewton box = loop.newton;
        for (int i = 0; i < n; i++) {
            box.lower[i] = pieces.from()[choice[i]][i];
            box.upper[i] = pieces.to()[choice[i]][i];
            box.point[i] = pieces.clamp(i, choice[i], start[i]);
        }
        do {
            loop.iterate(run::isOverdue);
        } while (!loop.isFinished() && !run.isOverdue());
        return report(loop, choice);
    }

    private Fit report(OuterLoop loop, byte[] choice) {
        int count = lagrangian.values.length;
        int[] support = pieces.support(choice);
        double[] point = new double[n + count];
        System.arraycopy(loop.newton.point, 0, point, 0, n);
        pieces.snap(choice, Kinks.NONE, point);
        if (loop.hasDiverged() || loop.isUndefined()) {
            Fit.End end = loop.hasDiverged() ? Fit.End.RAY : Fit.End.UNDECIDED;
            return Fit.at(end, support, point, new double[count], Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double violation = 0;
        for (int c = 0; c < count; c++) {
            double value = lagrangian.values[c];
            point[n + c] = Math.max(lagrangian.lower[c], Math.min(lagrangian.upper[c], value));
            violation += (value - point[n + c]) * (value - point[n + c]);
        }
        Fit.End end = Math.sqrt(violation) <= FEASIBLE ? Fit.End.OPTIMAL : Fit.End.UNDECIDED;
        double value = loop.function.objective + constant + pieces.cost(pieces.choiceAt(point));
        return Fit.at(end, support, point, loop.function.multipliers(), value, violation);
    }

    @Override
    public double[] reducedCosts(Fit fit) {
        double[] gradient = new double[n];
        lagrangian.moveTo(fit.point(n));
        lagrangian.gradient(fit.multipliers(), gradient);
        Arrays.setAll(gradient, i -> Double.isFinite(gradient[i]) ? gradient[i] : 0);
        return gradient;
    }

    @Override
    public double[] curvatures(Fit fit, int variable) {
        double[] springs = new double[fit.multipliers().length];
        Arrays.setAll(
                springs, c -> fit.multipliers()[c] != 0 || lagrangian.lower[c] == lagrangian.upper[c] ? SPRING : 0);
        double[] direction = new double[n];
        direction[variable] = 1;
        double[] column = new double[n];
        lagrangian.hessianProduct(direction, new double[n], springs, column);
        return column;
    }
}
