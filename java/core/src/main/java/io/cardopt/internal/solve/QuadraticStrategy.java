package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.proof.BranchAndBound;
import io.cardopt.internal.search.ExchangeSearch;
import io.cardopt.internal.search.Incumbent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The automatic method for any convex quadratic program. Cheap steps come first, and any of them may end the solve. */
final class QuadraticStrategy {
    /** The work for which the search rounds the relaxation by diving into the tree: about what restarts cost. */
    private static final long DIVING_WORK = 100_000_000;

    private final Workspace workspace;
    private final Run run;
    private final Incumbent incumbent;
    private final Proof proof;
    private final BranchAndBound tree;

    private QuadraticStrategy(Workspace workspace) {
        this.workspace = workspace;
        run = workspace.run;
        incumbent = workspace.incumbent;
        proof = new Proof(workspace);
        tree = proof.tree;
    }

    static Strategy.Ending solve(Workspace workspace) {
        return workspace.isAutomaticQuadratic() ? new QuadraticStrategy(workspace).solve() : new Strategy.Declined();
    }

    private Strategy.Ending solve() {
        run.enter(Phase.SEARCH);
        Fit first = firstFit();
        WorkingSets sets = new WorkingSets(workspace);
        boolean isRootSolved = false;
        if (isLinear() || !(sets.areWorthwhile() || isLarge(first))) {
            searchWhole(first);
            isRootSolved = true;
        } else if (isLarge(first)) {
            new WorkingSetSearch(workspace, sets, first, proof::isOpen).polish();
        } else {
            new WorkingSetSearch(workspace, sets, first, proof::isOpen).search();
        }
        run.enter(Phase.PROOF);
        String objection = run.options().proof() ? workspace.objectionToProof() : null;
        boolean wanted = run.options().proof() && objection == null;
        if (!isRootSolved && (wanted || incumbent.fit() == null)) {
            proof.publishBound();
            tree.solveRoot();
            proof.publishBound();
            tree.extractWeightedDiagonal();
        }
        proof.finish(wanted);
        return new Strategy.Finished(objection);
    }

    /** Returns whether a fit is feasible, and holds so many variables that only a surrogate could search them. */
    private boolean isLarge(@Nullable Fit fit) {
        return Surrogate.isWorthwhile(workspace)
                && fit != null
                && fit.isFeasible()
                && fit.support().length > Surrogate.LEAST_SUPPORT;
    }

    /** A linear program has no more free variables than rows, so its relaxation is quick at any size. */
    private boolean isLinear() {
        return !WorkingSets.areForced()
                && Arrays.stream(workspace.qp.hessian().diagonal()).allMatch(curvature -> curvature == 0);
    }

    /** Returns the better of the caller's start and, where a relaxation would take long, a surrogate's optimum. */
    private @Nullable Fit firstFit() {
        Fit warm = workspace.hasStart() ? workspace.fitStart() : null;
        Fit guess = Surrogate.isWorthwhile(workspace) ? Surrogate.fit(workspace) : null;
        return guess != null && (warm == null || guess.isBetterThan(warm)) ? guess : warm;
    }

    private void searchWhole(@Nullable Fit given) {
        tree.solveRoot();
        proof.publishBound();
        if (tree.isExhausted()) {
            return;
        }
        ExchangeSearch search = ExchangeSearch.of(workspace.qp, incumbent, run);
        boolean needsContinuous = workspace.model.isPlain() && (given == null || !given.isFeasible());
        Fit first = needsContinuous ? workspace.solveContinuously().fit() : given;
        run.enter(Phase.SEARCH);
        if (first != null) {
            search.improve(first);
        }
        tree.extractCheapDiagonal();
        if (tree.canAdvance()) {
            search.improve(workspace.round(tree.preferences()));
        }
        tree.scout();
        tree.extractWeightedDiagonal();
        proof.dive(DIVING_WORK);
        if (tree.canAdvance()) {
            search.restart();
        }
    }
}
