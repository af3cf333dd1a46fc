package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.model.Fit;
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
        // The fit of a start comes first, as it is the likelier of the two to be good when a limit is near.
        Fit warm = workspace.isAutomatic() && workspace.hasStart() ? workspace.fitStart() : null;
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
            if (warm != null) {
                search.improve(warm);
            }
            if (incumbent.fit() == null && feasibleInRows != null) {
                search.improve(workspace.fitSupportOf(feasibleInRows));
            }
            search.restart();
        }
        return new Strategy.Finished(null, continuous.stationaryViolation());
    }
}
