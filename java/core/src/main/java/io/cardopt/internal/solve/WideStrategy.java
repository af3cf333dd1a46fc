package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import java.util.stream.IntStream;

/**
 * The automatic method for a large factor form with far more unbounded variables than factors, and no diagonal or row.
 * Every relaxation of it fits the factors perfectly, at a great cost and with a bound that says nothing, so it is only
 * searched.
 */
final class WideStrategy {
    private WideStrategy() {}

    /** Declines also if the search finds no point. */
    static Strategy.Ending solve(Workspace workspace) {
        if (!workspace.isAutomaticQuadratic() || !workspace.isLarge() || !isWide(workspace.model)) {
            return new Strategy.Declined();
        }
        Run run = workspace.run;
        run.enter(Phase.SEARCH);
        WorkingSets sets = new WorkingSets(workspace);
        if (sets.areWorthwhile()) {
            new WorkingSetSearch(workspace, sets, null, new Proof(workspace)::isOpen).search();
        }
        if (workspace.incumbent.fit() == null) {
            return new Strategy.Declined();
        }
        return new Strategy.Finished(
                run.options().proof()
                        ? "there is no proof, as the variables far outnumber the rank of the matrix"
                        : null);
    }

    private static boolean isWide(Model model) {
        Domains domains = model.domains();
        return model.isPlain()
                && model.rows().isEmpty()
                && (domains.isLimited() || domains.nonzeroCost() > 0)
                && model.objective().quadratic() instanceof Matrix.Factor factor
                && !factor.hasDiagonal()
                && factor.rank() > 0
                && 2L * factor.rank()
                        < IntStream.range(0, model.size())
                                .filter(i -> Double.isInfinite(domains.upper()[i] - domains.lower()[i]))
                                .count();
    }
}
