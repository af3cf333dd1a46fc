package io.cardopt.internal.solve;

import io.cardopt.Options;
import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Lots;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.verify.Verdict;
import java.util.Arrays;

/**
 * A problem without its lots. The first lot stays as a buy-in or a least change where that tells, or where a rule needs
 * one.
 */
final class LotRelaxation {
    /** A lot of this size, in scaled units, decides whether its variable is worth holding. */
    private static final double COARSE = 0.25;

    private static final double ROUNDING = 1e-8;

    private final Model model;
    private final Domains domains;
    private final Run run;

    LotRelaxation(Workspace workspace) {
        model = workspace.model;
        run = workspace.run;
        domains = withoutLots(workspace.qp.pieces().lots());
    }

    private Domains withoutLots(Lots scaled) {
        Domains whole = model.domains();
        Changes changes = whole.changes();
        Lots lots = changes.lots();
        boolean hasFewest = whole.hasFewest();
        double[] buyIn = whole.buyIn().clone();
        double[] least = Arrays.copyOf(changes.least(), model.size());
        for (int i : Selection.where(model.size(), lots::has)) {
            if (scaled.size(i) >= COARSE || hasFewest) {
                buyIn[i] = Math.max(buyIn[i], gapAround(lots, i, 0));
            }
            if (model.rows().stream().anyMatch(row -> row.fee(i) < 0)) {
                least[i] = Math.max(least[i], gapAround(lots, i, whole.reference(i)));
            }
        }
        boolean hasLeast = Arrays.stream(least).anyMatch(size -> size > 0);
        return whole.withBuyIn(buyIn).withChanges(changes.withGaps(hasLeast ? least : Changes.ABSENT, Changes.ABSENT));
    }

    /** Returns the distance to the nearest other lot, less what rounding may put between that and a bound. */
    private static double gapAround(Lots lots, int i, double value) {
        double gap = Math.min(lots.above(i, value) - value, value - lots.below(i, value));
        double toReference = Math.abs(lots.reference()[i] - value);
        return (1 - ROUNDING) * (toReference > 0 ? Math.min(gap, toReference) : gap);
    }

    Outcome search() {
        return solve(model.start(), run.options().toBuilder().proof(false));
    }

    Outcome prove(Verdict start, double gap) {
        return solve(start.x(), run.options().toBuilder().gap(gap));
    }

    private Outcome solve(double[] start, Options.Builder options) {
        Model relaxed = new Model(model.objective(), domains, model.rows(), model.constraints(), start);
        return run.delegate(options, inner -> Pipeline.solve(relaxed, inner));
    }
}
