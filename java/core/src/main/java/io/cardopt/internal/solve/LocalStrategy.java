package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.proof.Feasibility;
import io.cardopt.internal.search.ExchangeSearch;
import io.cardopt.internal.search.Incumbent;

/** The methods that prove no optimum: a continuous method and, for the automatic one, the exchange search after it. */
final class LocalStrategy {
    private LocalStrategy() {}

    static Strategy.Ending solve(Workspace workspace) {
        Run run = workspace.run;
        Incumbent incumbent = workspace.incumbent;
        Workspace.Continuous continuous = workspace.solveContinuously();
        double[] feasibleInRows = null;
        if (incumbent.fit() == null && incumbent.ray() == null) {
            run.enter(Phase.PROOF);
            Feasibility feasibility = Feasibility.of(workspace.model.domains(), workspace.model.rows(), run);
            if (feasibility.isRefuted()) {
                return new Strategy.Refuted();
            }
            feasibleInRows = feasibility.point();
        }
        if (workspace.isAutomatic()) {
            run.enter(Phase.SEARCH);
            ExchangeSearch search = ExchangeSearch.of(workspace.qp.pieces(), workspace.fitter, incumbent, run);
            search.improve(continuous.fit());
            if (workspace.hasStart()) {
                search.improve(workspace.fitStart());
            }
            if (incumbent.fit() == null && feasibleInRows != null) {
                search.improve(workspace.fitSupportOf(feasibleInRows));
            }
            search.restart();
        }
        return new Strategy.Finished(null, continuous.stationaryViolation());
    }
}
