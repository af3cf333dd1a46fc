package io.cardopt;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Jumps;
import io.cardopt.internal.model.Quota;
import io.cardopt.internal.model.Row;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Restates a caller's rows and counts from the point zero, as the engine counts every term from there. It refuses those
 * whose optimum no point would attain.
 */
record FromZero(Domains domains) {
    private static final double ROUNDING = 1e-14;

    Row row(Row row) {
        Changes changes = domains.changes();
        if (!row.isConvex()) {
            IntStream.range(0, domains.size()).forEach(i -> requireAttained(row, i));
        }
        double[] weights = row.changes();
        Jumps jumps = row.jumps();
        double room = row.upper()
                - (weights == null ? 0 : changes.sizesAtZero(weights))
                - (jumps == null ? 0 : changes.feesAtZero(jumps.fees()));
        // Rounding must not make zero infeasible where it meets the limit exactly.
        return row.withUpper(Math.abs(room) < ROUNDING * Math.abs(row.upper()) ? 0 : room);
    }

    private void requireAttained(Row row, int i) {
        Changes changes = domains.changes();
        if (row.changeWeight(i) < 0 && domains.lower()[i] == Double.NEGATIVE_INFINITY) {
            throw refusal(row, i, "a negative weight, so it needs a lower bound");
        }
        if (row.fee(i) < 0
                && domains.lower()[i] < domains.upper()[i]
                && changes.least(i) == 0
                && !changes.lots().has(i)) {
            throw refusal(row, i, "a negative fee, so it needs a least change or a lot");
        }
    }

    private static IllegalArgumentException refusal(Row row, int i, String reason) {
        return new IllegalArgumentException("row \"" + row.name() + "\" gives variable " + i + " " + reason);
    }

    Quota quota(Quota quota) {
        for (int i = 0; i < domains.size() && quota.fewest() > 0; i++) {
            if (quota.members()[i] && mayBeTiny(i)) {
                throw new IllegalArgumentException(
                        "count \"" + quota.name() + "\" has a lower limit, so variable " + i + " needs a buy-in");
            }
        }
        int moved = quota.ofChanges()
                ? (int) Arrays.stream(domains.changes().reference())
                        .filter(value -> value != 0)
                        .count()
                : 0;
        return new Quota(quota.name(), quota.members(), quota.kind(), quota.fewest(), quota.most() - moved);
    }

    private boolean mayBeTiny(int i) {
        double lower = domains.lower()[i];
        double upper = domains.upper()[i];
        return domains.buyIn()[i] == 0 && !domains.changes().lots().has(i) && lower <= 0 && upper >= 0 && lower < upper;
    }
}
