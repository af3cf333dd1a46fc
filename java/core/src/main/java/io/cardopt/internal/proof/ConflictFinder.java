package io.cardopt.internal.proof;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Culprits;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Quota;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/** A deletion filter: each group of constraints is left out in turn, and stays out if the rest are still refuted. */
public final class ConflictFinder {
    private final Run run;
    private final BiPredicate<Domains, List<Row>> refutes;
    private Domains domains;
    private List<Row> rows;

    private ConflictFinder(Model model, Run run, BiPredicate<Domains, List<Row>> refutes) {
        this.refutes = refutes;
        this.run = run;
        domains = model.domains();
        rows = model.rows();
    }

    /** Returns the culprits among domains and rows that are known to be infeasible. */
    public static Culprits find(Model model, Run run) {
        return find(
                model,
                run,
                (domains, rows) -> Feasibility.of(domains, rows, run).isRefuted());
    }

    /** Does the same with another proof, which may rest on a further constraint. */
    public static Culprits find(Model model, Run run, BiPredicate<Domains, List<Row>> refutes) {
        return new ConflictFinder(model, run, refutes).filter();
    }

    /** Returns whether a short proof refutes domains and rows within the limits. */
    public static boolean refutes(Domains domains, List<Row> rows, Run run) {
        return isInTime(run, () -> Feasibility.of(domains, rows, run).isRefuted());
    }

    private static boolean isInTime(Run run, Supplier<Boolean> proof) {
        return !run.isOverdue() && Objects.requireNonNullElse(run.untilExpired(proof), false);
    }

    private Culprits filter() {
        double[] none = new double[domains.size()];
        for (int q = domains.quotas().size() - 1; q >= 0; q--) {
            List<Quota> others = new ArrayList<>(domains.quotas());
            others.remove(q);
            isNeeded(domains.withQuotas(others), rows);
        }
        // A lower limit on a count means nothing without what keeps a nonzero from being tiny.
        boolean hasFewest = domains.hasFewest();
        boolean buyIns =
                !Arrays.equals(domains.buyIn(), none) && (hasFewest || isNeeded(domains.withBuyIn(none), rows));
        boolean lots = domains.changes().lots().exist()
                && ((hasFewest && !buyIns)
                        || isNeeded(withGaps(domains.changes().least(), Changes.ABSENT), rows));
        boolean minChanges = domains.changes().least().length > 0
                && isNeeded(withGaps(Changes.ABSENT, domains.changes().lotSizes()), rows);
        boolean count = domains.isLimited() && isNeeded(domains.withCount(Integer.MAX_VALUE, 0), rows);
        for (int r = rows.size() - 1; r >= 0; r--) {
            List<Row> others = new ArrayList<>(rows);
            others.remove(r);
            isNeeded(domains, others);
        }
        double[] above = filled(Double.POSITIVE_INFINITY);
        double[] below = filled(Double.NEGATIVE_INFINITY);
        boolean upper =
                !Arrays.equals(domains.upper(), above) && isNeeded(domains.withBounds(domains.lower(), above), rows);
        // Without a bound, a concave term has no relaxation, and lots have no end.
        boolean lower = !Arrays.equals(domains.lower(), below)
                && (lots
                        || !rows.stream().allMatch(Row::isConvex)
                        || isNeeded(domains.withBounds(below, domains.upper()), rows));
        return new Culprits(
                rows.stream().map(Row::name).toList(),
                domains.quotas().stream().map(Quota::name).toList(),
                count,
                buyIns,
                minChanges,
                lots,
                lower,
                upper);
    }

    /**
     * Returns whether the proof fails on the looser problem, or has no time. If it holds, the filter goes on from
     * there.
     */
    private boolean isNeeded(Domains looserDomains, List<Row> looserRows) {
        if (!isInTime(run, () -> refutes.test(looserDomains, looserRows))) {
            return true;
        }
        domains = looserDomains;
        rows = looserRows;
        return false;
    }

    private Domains withGaps(double[] least, double[] lotSizes) {
        return domains.withChanges(domains.changes().withGaps(least, lotSizes));
    }

    private double[] filled(double value) {
        double[] values = new double[domains.size()];
        Arrays.fill(values, value);
        return values;
    }
}
