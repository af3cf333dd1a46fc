package io.cardopt.internal.proof;

import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.verify.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a short branch and bound with no objective found out about domains and rows. If there is neither a proof nor a
 * point, the question is open.
 */
public record Feasibility(boolean isRefuted, double @Nullable [] point) {
    /** About a tenth of a second's work. */
    private static final long MAX_WORK = 400_000_000;

    public static Feasibility of(Domains domains, List<Row> rows, Run run) {
        if (domains.isEmpty()) {
            return new Feasibility(true, null);
        }
        int n = domains.size();
        Model model = new Model(
                Objective.zero(n),
                domains.withCount(domains.maxNonzeros(), 0).withCostsOfChanges(0),
                rows,
                List.of(),
                new double[n]);
        Scaling scaling = Scaling.of(model);
        Incumbent incumbent = new Incumbent(model, scaling, run, changed -> {});
        BranchAndBound tree = new BranchAndBound(Qp.of(model, scaling), incumbent, run);
        tree.solveRoot();
        while (tree.canAdvance() && incumbent.verdict() == null && tree.work() < MAX_WORK) {
            tree.advance();
        }
        Verdict found = incumbent.verdict();
        return found == null
                ? new Feasibility(tree.bound() == Double.POSITIVE_INFINITY, null)
                : new Feasibility(false, found.x());
    }
}
