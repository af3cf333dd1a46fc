package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.proof.RootRelaxation;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.search.LotSearch;
import org.jspecify.annotations.Nullable;

/**
 * The tree of a convex quadratic program with lots, with windows on them at its root, and annealing between its dives.
 */
final class LotTree {
    /** Each round anneals and then dives, for this many times as long as the one before. */
    private static final int GROWTH = 4;

    private static final int ROUNDS = 3;

    /** How often the root's windows follow its prices. */
    private static final int WINDOW_ROUNDS = 2;

    private static final long DIVING_WORK = 1_000_000;

    private final Workspace workspace;
    private final Run run;
    private final Incumbent incumbent;
    private final LotSearch search;
    private final Proof proof;

    LotTree(Workspace workspace) {
        this.workspace = workspace;
        run = workspace.run;
        incumbent = workspace.incumbent;
        search = new LotSearch(workspace.qp, incumbent, run);
        proof = new Proof(workspace);
    }

    /** Takes the optimum without lots, if there is one. */
    void solve(@Nullable Fit near, boolean provesBound) {
        Fit guide = relaxRoot(near);
        run.enter(provesBound ? Phase.PROOF : Phase.SEARCH);
        alternate(guide);
        proof.finish(provesBound);
    }

    /** Bounds the root with its windows. Returns a relaxed point to anneal near, if there is one. */
    private @Nullable Fit relaxRoot(@Nullable Fit near) {
        Factors factors = workspace.qp.hessian().factors();
        Fit guide = near;
        if (factors != null && FactorStrategy.takes(factors)) {
            guide = relaxInPrices(factors, near);
        } else {
            proof.tree.solveRoot();
            proof.tree.extractCheapDiagonal();
            proof.tree.openWindows();
        }
        proof.publishBound();
        proof.tree.extractWeightedDiagonal();
        return guide;
    }

    private @Nullable Fit relaxInPrices(Factors factors, @Nullable Fit near) {
        try (RootRelaxation relaxation = proof.tree.relaxRoot(factors, WorkingSets.sizeFor(workspace.qp))) {
            if (relaxation == null) {
                return near;
            }
            relaxation.solve(incumbent.cutoff(run.options().gap()));
            for (int round = 0; round < WINDOW_ROUNDS && proof.isOpen(); round++) {
                relaxation.openWindows();
                relaxation.solve(incumbent.cutoff(run.options().gap()));
            }
            proof.publish(relaxation.bound());
            Fit guide = near;
            if (proof.isOpen()) {
                // Very coarse lots favour other variables than the relaxation without them does.
                Fit rounded = relaxation.rounded();
                search.around(rounded, 1);
                guide = near != null ? near : rounded;
                anneal(guide, GROWTH);
            }
            proof.tree.narrow(relaxation);
            return guide;
        }
    }

    /** The tree settles a few holdings at once, and annealing is the better search for many, so they take turns. */
    private void alternate(@Nullable Fit near) {
        for (int round = 0, effort = GROWTH; round < ROUNDS && proof.isOpen(); round++, effort *= GROWTH) {
            anneal(near, effort);
            proof.dive(effort * DIVING_WORK);
        }
    }

    private void anneal(@Nullable Fit near, int effort) {
        Fit best = incumbent.fit();
        if (near != null && proof.isOpen()) {
            search.around(best == null ? near : best.withMultipliers(near.multipliers()), effort);
        }
    }
}
