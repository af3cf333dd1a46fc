package io.cardopt.internal.search;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import io.cardopt.internal.qp.Restriction;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Finds good points on the lots near a relaxed one. Rounding each variable alone leaves errors that add up in the
 * factors, and breaks rows; annealing lets the errors cancel. Runs come in batches of a fixed size, each with a seed of
 * its own, so that the answer does not depend on the number of threads.
 */
public final class LotSearch {
    private static final int BATCH = 2;

    /** The moves for each variable in the shortest run: so many for each nonzero, up to a limit. */
    private static final int MOVES_A_NONZERO = 20;

    private static final int MOST_MOVES = 500;

    /** The variables at zero that may enter: so many, and a share of the nonzeros. */
    private static final int LEAST_ENTERING = 30;

    private static final double ENTERING_SHARE = 0.1;

    /** The first temperature relative to the roughness of a coarse variable, and the last to that of a fine one. */
    private static final double HOT = 0.05;

    private static final double COLD = 0.1;

    /** Keeps a variable with no curvature from dividing by zero, in scaled units. */
    private static final double LEAST_CURVATURE = 1e-9;

    private final Qp qp;
    private final QpFitter fitter;
    private final BestFit incumbent;
    private final Run run;
    private final SplittableRandom random;

    public LotSearch(Qp qp, BestFit incumbent, Run run) {
        this.qp = qp;
        this.incumbent = incumbent;
        this.run = run;
        fitter = new QpFitter(qp, new SmallerSpaceSolver(run));
        random = new SplittableRandom(run.options().seed());
    }

    /** Anneals from the lots nearest to a fit, for a multiple of the shortest run, and offers what it finds. */
    public void around(Fit relaxed, int effort) {
        double[] point = new LotRounding(qp, run).round(relaxed.point(qp.size()));
        int[] set = workingSet(relaxed, point);
        byte[] choice = qp.pieces().choiceAt(point);
        incumbent.offer(fitter.fit(choice, qp.withSlacks(point)));
        if (set.length == 0) {
            return;
        }
        Restriction part = Restriction.of(qp, set, choice, point);
        LotProgram program = LotProgram.of(part.part(), Selection.gather(point, set), relaxed.multipliers(), run);
        double[] roughness = program.roughness();
        double hot = HOT * roughness[roughness.length * 3 / 4];
        double cold = COLD * roughness[roughness.length / 10];
        long moves = (long) effort * set.length * Math.min(MOST_MOVES, MOVES_A_NONZERO * roughness.length);
        SplittableRandom[] seeds = random.splits(BATCH).toArray(SplittableRandom[]::new);
        // A limit that has ended the relaxation's search still leaves time for a first point.
        BooleanSupplier isLate = incumbent.fit() == null ? run::isOverdue : run::shouldStop;
        double[][] found = new double[BATCH][];
        run.team()
                .run(
                        BATCH,
                        (task, member) ->
                                found[task] = new Annealing(program, seeds[task]).run(hot, cold, moves, isLate));
        for (double[] values : found) {
            IntStream.range(0, set.length).forEach(a -> point[set[a]] = values[a]);
            incumbent.offer(fitter.fit(qp.pieces().choiceAt(point), qp.withSlacks(point)));
        }
    }

    /** Returns the nonzeros, the coarsest first if they are too many, and the zeros with the steepest descent. */
    private int[] workingSet(Fit relaxed, double[] point) {
        Pieces pieces = qp.pieces();
        double[] slopes = fitter.reducedCosts(relaxed);
        double[] scores = new double[qp.size()];
        int nonzeros = 0;
        for (int i = 0; i < scores.length; i++) {
            double rising = pieces.upper(i, pieces.all()[i]) > 0 ? slopes[i] : Double.POSITIVE_INFINITY;
            double falling = pieces.lower(i, pieces.all()[i]) < 0 ? -slopes[i] : Double.POSITIVE_INFINITY;
            double descent =
                    Math.atan(Math.min(rising, falling) / Math.sqrt(qp.hessian().diagonal()[i] + LEAST_CURVATURE));
            boolean mayMove =
                    pieces.lots().has(i) && pieces.lower(i, pieces.all()[i]) < pieces.upper(i, pieces.all()[i]);
            scores[i] = !mayMove
                    ? Double.NaN
                    : point[i] != 0 ? -Math.PI - pieces.lots().size(i) : descent;
            nonzeros += mayMove && point[i] != 0 ? 1 : 0;
        }
        return Selection.least(
                scores, Math.min(Hessian.MAX_COPIED, nonzeros + LEAST_ENTERING + (int) (ENTERING_SHARE * nonzeros)));
    }
}
