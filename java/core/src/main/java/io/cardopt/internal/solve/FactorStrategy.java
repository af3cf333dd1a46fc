package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.proof.RootRelaxation;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.search.ExchangeSearch;
import io.cardopt.internal.search.Incumbent;

/**
 * The automatic method for a factor form with a diagonal: relax it in its prices, round, search its core, and give the
 * tree what the prices cannot decide. Every step takes time linear in the number of variables.
 */
final class FactorStrategy {
    /** A smaller program is searched whole. */
    static final int LEAST_SIZE = 300;

    /** A search without a proof dives into the tree too if it holds so many variables: swaps then see too few of them. */
    private static final int LEAST_DIVING_SUPPORT = 100;

    private static final long DIVING_WORK = 20_000_000;

    /** Beyond this gap at the root, the relaxation says too little of which variables to search. */
    private static final double WIDE_GAP = 0.15;

    private final Workspace workspace;
    private final Run run;
    private final Incumbent incumbent;
    private final Proof proof;

    private FactorStrategy(Workspace workspace) {
        this.workspace = workspace;
        run = workspace.run;
        incumbent = workspace.incumbent;
        proof = new Proof(workspace);
    }

    static Strategy.Ending solve(Workspace workspace) {
        Factors factors = workspace.qp.hessian().factors();
        return workspace.isAutomaticQuadratic() && factors != null && takes(factors)
                ? new FactorStrategy(workspace).solve(factors)
                : new Strategy.Declined();
    }

    static boolean takes(Factors factors) {
        return factors.hasDiagonal()
                && (factors.size() >= LEAST_SIZE || SmallerSpaceSolver.isForced() || WorkingSets.areForced());
    }

    private Strategy.Ending solve(Factors factors) {
        run.enter(Phase.SEARCH);
        if (workspace.hasStart()) {
            workspace.fitStart();
        }
        RootRelaxation relaxation = proof.tree.relaxRoot(factors, WorkingSets.sizeFor(workspace.qp));
        if (relaxation != null) {
            try (relaxation) {
                search(relaxation);
                if (run.options().proof() || needsDives()) {
                    narrow(relaxation);
                    proof.dive(DIVING_WORK);
                }
            }
        }
        proof.finish(run.options().proof());
        return new Strategy.Finished(null);
    }

    private boolean needsDives() {
        Fit best = incumbent.fit();
        return best == null || (best.support().length >= LEAST_DIVING_SUPPORT && proof.isOpen());
    }

    private void search(RootRelaxation relaxation) {
        relaxation.solve(incumbent.cutoff(0));
        proof.publish(relaxation.bound());
        if (relaxation.bound() == Double.POSITIVE_INFINITY) {
            return;
        }
        Fit rounded = workspace.round(relaxation.preferences());
        if (proof.isOpen()) {
            Fit best = incumbent.fit();
            incumbent.offer(CoreSearch.improve(workspace.qp, relaxation, best != null ? best : rounded, run));
        }
        Fit best = incumbent.fit();
        if (best != null && isPoorGuide(relaxation, best)) {
            searchBeyondCore(best);
        }
    }

    /** An optimum whose sign is asked for is near zero, so its relative gap tells nothing. */
    private boolean isPoorGuide(RootRelaxation relaxation, Fit best) {
        return run.options().gap() < Probe.SIGN_GAP
                && best.support().length < LEAST_DIVING_SUPPORT
                && relaxation.bound() < Incumbent.cutoff(best.value(), WIDE_GAP, 0)
                && proof.isOpen();
    }

    /**
     * With little specific variance, as shrinkage leaves, the best variables need not be near the relaxation's margin.
     */
    private void searchBeyondCore(Fit best) {
        WorkingSets sets = new WorkingSets(workspace);
        if (sets.areWorthwhile()) {
            new WorkingSetSearch(workspace, sets, best, proof::isOpen).search();
        } else {
            ExchangeSearch.of(workspace.qp, incumbent, run).restart();
        }
    }

    private void narrow(RootRelaxation relaxation) {
        run.enter(run.options().proof() ? Phase.PROOF : Phase.SEARCH);
        if (proof.isOpen()) {
            // Now that there is a cutoff, it is known how exact the prices must be.
            relaxation.solve(incumbent.cutoff(run.options().gap()));
            proof.publish(relaxation.bound());
        }
        proof.tree.narrow(relaxation);
        proof.tree.extractWeightedDiagonal();
    }
}
