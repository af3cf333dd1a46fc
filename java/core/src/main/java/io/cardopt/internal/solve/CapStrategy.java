package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Run;

/**
 * The automatic method under a cap on a quadratic: a price on the cap, and levels of the objective if that leaves a
 * gap.
 */
final class CapStrategy {
    private static final int MAX_LEVELS = 200;

    private CapStrategy() {}

    static Strategy.Ending solve(Workspace workspace) {
        QuadraticCap cap = workspace.model.soleCap();
        return cap != null && workspace.fitter instanceof CapFitter fitter
                ? solve(workspace, new CapSearch(workspace, cap, fitter))
                : new Strategy.Declined();
    }

    private static Strategy.Ending solve(Workspace workspace, CapSearch search) {
        Run run = workspace.run;
        CapPricing pricing = new CapPricing(search);
        CapLevels levels = new CapLevels(search);
        run.enter(Phase.SEARCH);
        if (workspace.hasStart()) {
            search.fit(workspace.model.clampedStart(), search.fitter.typicalWeight());
        }
        pricing.solve();
        if (search.incumbent.fit() == null && search.isOpen(0)) {
            levels.findPoint();
        }
        if (search.isRefuted()) {
            return new Strategy.Refuted();
        }
        if (search.incumbent.fit() == null || !search.isOpen(run.options().gap())) {
            return new Strategy.Finished(null);
        }
        run.enter(run.options().proof() ? Phase.PROOF : Phase.SEARCH);
        String objection = run.options().proof() ? workspace.objectionToProof() : null;
        boolean proof = run.options().proof() && objection == null;
        if (proof) {
            pricing.boundRoughly();
        }
        if (!search.programs.haveLevels()) {
            return new Strategy.Finished(proof ? "a closer bound needs a copy of the matrix; raise -Xmx" : objection);
        }
        double price = pricing.bestWeight() - search.programs.ownWeight();
        for (int level = 0; level < MAX_LEVELS && levels.improve(price, proof); level++) {
            if (proof) {
                pricing.retry();
            }
        }
        return new Strategy.Finished(objection);
    }
}
