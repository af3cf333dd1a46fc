package io.cardopt.internal.search;

import io.cardopt.internal.backend.Team;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import io.cardopt.internal.simplex.DualSimplex;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Improves supports by tabu walks and restarts. Restarts run in batches of a fixed size, each walk with a seed of its
 * own, so that the answer does not depend on the number of threads.
 */
public final class ExchangeSearch {
    /**
     * How long to search.
     *
     * @param patience the moves without progress that end a walk
     * @param batch the walks that restart from the same points
     * @param idleBatches the batches without progress that end the search
     * @param reach the swaps of the strongest perturbation, for each nonzero
     */
    private record Effort(int patience, int batch, int idleBatches, double reach) {}

    private static final Effort QUADRATIC = new Effort(30, 8, 4, 2);

    /** A working set is near the best support already, and a walk back from far away would cost a move a nonzero. */
    private static final Effort WORKING_SET = new Effort(12, 4, 1, 0.2);

    /** A move costs up to thirty nonlinear fits here. */
    private static final Effort GENERAL = new Effort(4, 2, 2, 2);

    /**
     * A linear program's kinks make many local minima, so short walks start far apart. They have as many idle batches
     * as this, divided by the size of a fit, allows.
     */
    private static final double KINKED_BUDGET = 6e4;

    private static final int MOST_IDLE_BATCHES = 6;

    /** With larger fits, it gets the effort of any nonlinear problem. */
    private static final double LARGE_FIT = 1.5e5;

    private final Effort effort;
    private final Supplier<TabuWalk> newWalk;
    private final @Nullable TabuWalk[] walks;
    private final BestFit incumbent;
    private final Run run;
    private final SplittableRandom random;
    private @Nullable Fit best;

    private ExchangeSearch(Effort effort, Supplier<TabuWalk> newWalk, int threads, BestFit incumbent, Run run) {
        this.effort = effort;
        this.newWalk = newWalk;
        this.incumbent = incumbent;
        this.run = run;
        walks = new TabuWalk[threads];
        random = new SplittableRandom(run.options().seed());
    }

    /** Returns the search for a convex quadratic program. */
    public static ExchangeSearch of(Qp qp, BestFit incumbent, Run run) {
        return priced(QUADRATIC, qp, incumbent, run);
    }

    /** Returns a shorter search, for the working set of a large one. */
    public static ExchangeSearch onWorkingSet(Qp qp, BestFit incumbent, Run run) {
        return priced(WORKING_SET, qp, incumbent, run);
    }

    private static ExchangeSearch priced(Effort effort, Qp qp, BestFit incumbent, Run run) {
        Supplier<TabuWalk> walk = () ->
                new TabuWalk(qp.pieces(), new QpFitter(qp, new SmallerSpaceSolver(run)), new PricedMoves(qp), run);
        return new ExchangeSearch(effort, walk, run.team().size(), incumbent, run);
    }

    /** Returns the search for any problem. It keeps to one thread, as the caller's functions may need. */
    public static ExchangeSearch of(Pieces pieces, Fitter fitter, BestFit incumbent, Run run) {
        Supplier<TabuWalk> walk = () -> new TabuWalk(pieces, fitter, new ShortlistedMoves(fitter), run);
        return new ExchangeSearch(GENERAL, walk, 1, incumbent, run);
    }

    /**
     * Returns the search for a program with convex terms, whose fitter threads may share unless those are serial.
     *
     * @param fitSize the scenarios times the square of the nonzeros
     */
    public static ExchangeSearch byFits(Qp qp, Fitter fitter, double fitSize, BestFit incumbent, Run run) {
        int idleBatches = (int) Math.max(2, Math.min(MOST_IDLE_BATCHES, KINKED_BUDGET / fitSize));
        Effort effort = fitSize <= LARGE_FIT && DualSimplex.takes(qp) ? new Effort(3, 8, idleBatches, 2) : GENERAL;
        Supplier<TabuWalk> walk = () -> new TabuWalk(qp.pieces(), fitter, new ModelledMoves(qp), run);
        return new ExchangeSearch(
                effort, walk, qp.terms().areSerial() ? 1 : run.team().size(), incumbent, run);
    }

    /** Makes a short walk from a fit, which may be infeasible, and returns the best fit on its way. */
    public Fit improve(Fit start) {
        TabuWalk.Outcome outcome = walk(0).walk(start, effort.patience / 4, random.split());
        accept(outcome);
        return outcome.best();
    }

    /** Restarts from perturbations of the best fit until that stops paying. */
    public void restart() {
        for (int idle = 0; idle < effort.idleBatches && !run.shouldStop() && incumbent.ray() == null; ) {
            Fit proven = incumbent.fit();
            Fit origin = proven != null ? proven : best;
            if (origin == null) {
                return;
            }
            boolean improved = false;
            for (TabuWalk.Outcome outcome : walkBatch(origin)) {
                improved |= accept(outcome) && outcome.best().isBetterThan(origin);
            }
            idle = improved ? 0 : idle + 1;
        }
    }

    /** The walks of a batch range from a slight perturbation to a support that is almost all new. */
    private TabuWalk.Outcome[] walkBatch(Fit origin) {
        TabuWalk.Outcome[] outcomes = new TabuWalk.Outcome[effort.batch];
        SplittableRandom[] seeds = random.splits(effort.batch).toArray(SplittableRandom[]::new);
        Team.Job job = (task, member) -> {
            int swaps = 2 + (int) (effort.reach * origin.support().length * (task + 1)) / effort.batch;
            TabuWalk walk = walk(member);
            outcomes[task] = walk.walk(walk.perturb(origin, swaps, seeds[task]), effort.patience, seeds[task]);
        };
        if (walks.length > 1) {
            run.team().run(effort.batch, job);
        } else {
            for (int task = 0; task < effort.batch; task++) {
                job.run(task, 0);
            }
        }
        return outcomes;
    }

    private TabuWalk walk(int member) {
        TabuWalk walk = walks[member];
        if (walk == null) {
            walk = newWalk.get();
            walks[member] = walk;
        }
        return walk;
    }

    /** Returns whether the walk brought progress: a better incumbent or, while there is none, less violation. */
    private boolean accept(TabuWalk.Outcome outcome) {
        run.tally().exchanges += outcome.moves();
        boolean closer = best == null || outcome.best().isBetterThan(best);
        best = closer ? outcome.best() : best;
        return incumbent.offer(outcome.best()) || (closer && incumbent.fit() == null);
    }
}
