package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.proof.BranchAndBound;
import io.cardopt.internal.search.ExchangeSearch;
import io.cardopt.internal.search.Incumbent;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The search of a large convex quadratic program. It works on a few hundred variables at a time, and checks the others
 * by their multipliers, which takes one product with the whole matrix.
 */
final class WorkingSetSearch {
    private static final int MAX_ROUNDS = 50;
    private static final int POLISHING_ROUNDS = 3;
    private static final long DIVING_WORK = 20_000_000;

    private final Workspace workspace;
    private final WorkingSets sets;
    private final BooleanSupplier isOpen;
    private final Run run;
    private final Incumbent incumbent;
    private final boolean isWarm;

    /** The best fit so far, which may be infeasible. */
    private Fit current;

    /**
     * Prepares a search from a fit, or else from the problem's own start.
     *
     * @param isOpen says whether a better point may exist, and there is time to look for it
     */
    WorkingSetSearch(Workspace workspace, WorkingSets sets, @Nullable Fit start, BooleanSupplier isOpen) {
        this.workspace = workspace;
        this.sets = sets;
        this.isOpen = isOpen;
        run = workspace.run;
        incumbent = workspace.incumbent;
        isWarm = start != null || workspace.hasStart();
        current = start != null ? start : workspace.fitStart();
    }

    /** Only walks, for a few rounds: on a large support, a restart would cost more than it can find. */
    void polish() {
        descend(POLISHING_ROUNDS);
    }

    void search() {
        if (workspace.model.isPlain() && !(isWarm && current.isFeasible())) {
            improveOnSet((part, start) -> part.solveContinuously().fit());
            run.enter(Phase.SEARCH);
        }
        descend(MAX_ROUNDS);
        boolean needsDives =
                !current.isFeasible() || !workspace.model.domains().quotas().isEmpty();
        if (needsDives && isWorthMore() && improveOnSet(this::dive)) {
            descend(MAX_ROUNDS);
        }
        // A better point has other multipliers, which may draw in other variables.
        boolean moving = true;
        while (moving) {
            moving = isWorthMore() && improveOnSet(this::restart) && descend(MAX_ROUNDS);
        }
    }

    /** Takes a short walk on one set after the other, until one brings nothing. Returns whether any did. */
    private boolean descend(int mostRounds) {
        int rounds = 0;
        while (rounds < mostRounds && isWorthMore() && improveOnSet(this::walk)) {
            rounds++;
        }
        return rounds > 0;
    }

    private Fit walk(Workspace part, Fit start) {
        return ExchangeSearch.onWorkingSet(part.qp, part.incumbent, run).improve(start);
    }

    private Fit restart(Workspace part, Fit start) {
        ExchangeSearch.onWorkingSet(part.qp, part.incumbent, run).restart();
        return start;
    }

    /** Dives keep every rule on their way down, so they find points where rounding and swaps do not. */
    private Fit dive(Workspace part, Fit start) {
        BranchAndBound below = new BranchAndBound(part.qp, part.incumbent, run);
        below.solveRoot();
        below.extractCheapDiagonal();
        while (below.canAdvance() && below.work() < (part.incumbent.fit() == null ? 10 : 1) * DIVING_WORK) {
            below.advance();
        }
        return start;
    }

    private boolean isWorthMore() {
        return isOpen.getAsBoolean();
    }

    /** Runs a step from the current fit on its working set, and returns whether that found a better one. */
    private boolean improveOnSet(BiFunction<Workspace, Fit, Fit> step) {
        int[] set = sets.around(current);
        if (set.length == 0) {
            return false;
        }
        try (Workspace part = workspace.restrict(set)) {
            Fit start = current.within(set);
            part.incumbent.offer(start);
            Fit reached = step.apply(part, start);
            Fit best = part.incumbent.ray() != null ? part.incumbent.ray() : part.incumbent.fit();
            Fit found = (best != null ? best : reached).from(set);
            incumbent.offer(found);
            return keep(found);
        }
    }

    private boolean keep(Fit fit) {
        boolean better = fit.isBetterThan(current);
        current = better ? fit : current;
        return better;
    }
}
