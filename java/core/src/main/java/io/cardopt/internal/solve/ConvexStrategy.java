package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.convex.TermSolver;
import io.cardopt.internal.loss.Shortfall;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.ScenarioLoss;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.search.ExchangeSearch;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.search.Preferences;
import org.jspecify.annotations.Nullable;

/**
 * The automatic method for a program with convex terms: round its relaxation, search, and prove. With few scenarios a
 * search fits every move that it tries. With many, or with many nonzeros, it follows a quadratic model alone.
 */
final class ConvexStrategy {
    /** A search fits its moves only up to this product of the scenarios and the square of the nonzeros. */
    private static final double MAX_FIT_SIZE = 5e5;

    /** The work for which a search dives into the tree, which often settles the problem. */
    private static final long DIVING_WORK = 30_000_000;

    private static final int[] LOT_EFFORTS = {4, 16};

    private final Workspace workspace;
    private final Qp qp;
    private final Run run;
    private final Incumbent incumbent;
    private final @Nullable String objection;
    private final Proof proof;
    private final ModelSearch models;

    private ConvexStrategy(Workspace workspace) {
        this.workspace = workspace;
        qp = workspace.qp;
        run = workspace.run;
        incumbent = workspace.incumbent;
        objection = run.options().proof() ? objection(workspace) : null;
        proof = new Proof(workspace, objection == null);
        models = new ModelSearch(workspace);
    }

    static Strategy.Ending solve(Workspace workspace) {
        return workspace.qp.terms().exist() ? new ConvexStrategy(workspace).solve() : new Strategy.Declined();
    }

    private Strategy.Ending solve() {
        run.enter(Phase.SEARCH);

        proof.tree.prepareForTerms();
        if (qp.pieces().lots().exist()) {
            searchLots();
        } else if (qp.terms().all().anyMatch(term -> term instanceof Shortfall loss && loss.hasManyScenarios())) {
            searchManyScenarios();
        } else {
            search();
        }
        proof.finish(run.options().proof() && objection == null);
        return new Strategy.Finished(objection);
    }

    /**
     * A curved term's tangent is a bound only where bounds or a ridge stop every variable. One intercept may be free:
     * two tangents mix to one with no slope in it. The simplex method leaves none in any free variable.
     */
    private static @Nullable String objection(Workspace workspace) {
        Qp qp = workspace.qp;
        ConvexTerm objective = qp.terms().objective();
        int[] free = qp.unstopped();
        boolean isIntercept = free.length == 1
                && workspace.model.objective().smooth() instanceof ScenarioLoss loss
                && loss.matrix().deviations()[free[0]] == 0;
        return objective != null && !objective.isPiecewiseLinear() && free.length > 0 && !isIntercept
                ? "the search ran to its end; a proof needs a ridge, or bounds that are given or follow from the rows"
                : workspace.objectionToProof();
    }

    private void search() {
        Fit warm = workspace.hasStart() ? workspace.fitStart() : null;
        proof.tree.solveRoot();
        proof.publishBound();
        if (proof.tree.isExhausted()) {
            return;
        }
        Fit first = workspace.round(Preferences.of(qp.pieces(), proof.tree.rootPoint()));
        first = warm != null && warm.isBetterThan(first) ? warm : first;
        first = proof.isOpen() ? models.improve(first) : first;
        double nonzeros = first.support().length;
        double fitSize = qp.terms().depth() * nonzeros * nonzeros;
        boolean fitsMoves = fitSize <= MAX_FIT_SIZE;
        ExchangeSearch search = ExchangeSearch.byFits(qp, workspace.fitter, fitSize, incumbent, run);
        if (fitsMoves && proof.isOpen()) {
            search.improve(first);
        }
        proof.dive(DIVING_WORK, DIVING_WORK / 2);
        if (fitsMoves && proof.isOpen()) {
            search.restart();
        }
    }

    /** The exact relaxation would take longer than the whole search, so a smoothed one is rounded. */
    private void searchManyScenarios() {
        Fit warm = workspace.hasStart() ? workspace.fitStart() : null;
        double[] relaxed = new TermSolver(run).smoothedOptimum(qp, workspace.toScaled(workspace.model.clampedStart()));
        proof.tree.startRootAt(relaxed);
        Fit first = workspace.round(Preferences.of(qp.pieces(), relaxed));
        models.improve(warm != null && warm.isBetterThan(first) ? warm : first);
    }

    /** Lots have been annealed near the optimum without them. The tree settles a few holdings, and annealing many. */
    private void searchLots() {
        proof.tree.solveRoot();
        proof.tree.openWindows();
        proof.publishBound();
        for (int a = 0; a < LOT_EFFORTS.length && proof.isOpen(); a++) {
            proof.dive(DIVING_WORK);
            Fit best = incumbent.fit();
            if (best != null && proof.isOpen()) {
                models.roundToLots(best, LOT_EFFORTS[a]);
            }
        }
    }
}
