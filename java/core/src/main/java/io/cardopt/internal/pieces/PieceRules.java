package io.cardopt.internal.pieces;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Intervals;
import io.cardopt.internal.model.Lots;
import io.cardopt.internal.model.Quota;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** States the rules on values as {@link Pieces}. A new rule of that kind is a new piece or a new count here. */
final class PieceRules {
    /** A sum of thresholds within this share of a limit reaches it. */
    private static final double ROUNDING = 1e-12;

    private final Domains domains;
    private final Changes changes;
    private final Lots lots;
    private final List<Row> nonconvexRows;
    private final int n;
    private final boolean limitsChanges;
    private final boolean limitsSides;
    private final boolean countMatters;
    private final Intervals intervals = new Intervals();
    private final List<double[]> from = new ArrayList<>();
    private final List<double[]> to = new ArrayList<>();
    private final List<double[]> costs = new ArrayList<>();

    /** For each variable: its pieces, those that stand for a nonzero, and those that stand for a change. */
    private final int[] all;

    private final int[] nonzero;
    private final int[] changed;

    private PieceRules(Domains domains, List<Row> rows) {
        this.domains = domains;
        changes = domains.changes();
        lots = changes.lots();
        nonconvexRows = rows.stream().filter(row -> !row.isConvex()).toList();
        n = domains.size();
        limitsChanges = domains.limitsChanges();
        limitsSides = domains.quotas().stream()
                .anyMatch(quota -> quota.kind() == Quota.Kind.POSITIVES || quota.kind() == Quota.Kind.NEGATIVES);
        countMatters = domains.nonzeroCost() > 0 || domains.isLimited();
        all = new int[n];
        nonzero = new int[n];
        changed = new int[n];
        widen();
    }

    static Pieces of(Domains domains, List<Row> rows) {
        PieceRules rules = new PieceRules(domains, rows);
        for (int i = 0; i < rules.n; i++) {
            rules.addPieces(i);
        }
        return Pieces.of(
                rules.from.toArray(double[][]::new),
                rules.to.toArray(double[][]::new),
                rules.costs.toArray(double[][]::new),
                rules.all,
                rules.counts(),
                List.of(),
                rules.lots);
    }

    private void addPieces(int i) {
        double reference = domains.reference(i);
        boolean isStayRewarded = isStayRewarded(i);
        cutIntervals(i, isStayRewarded);
        boolean hasZero = domains.lower()[i] <= 0
                && domains.upper()[i] >= 0
                && (isZeroRewarded(i) || (isStayRewarded && reference == 0) || !intervals.surround(0));
        boolean hasStay = isStayRewarded && domains.canStay(i);
        if (hasZero) {
            add(i, 0, 0);
        }
        if (hasStay) {
            add(i, reference, reference);
        }
        for (int a = 0; a < intervals.size; a++) {
            double first = intervals.from[a];
            boolean isKnown = first == intervals.to[a] && ((hasZero && first == 0) || (hasStay && first == reference));
            if (!isKnown) {
                add(i, first, intervals.to[a]);
            }
        }
    }

    /** Cuts a variable's range wherever a cost, a count or a row's term changes its form. */
    private void cutIntervals(int i, boolean isStayRewarded) {
        double reference = domains.reference(i);
        intervals.reset(domains, i);
        // From here on the ends are the very numbers that the cuts at lots use.
        intervals.shrinkTo(lots, i);
        if (lots.has(i)) {
            intervals.cut(lots.below(i, 0), lots.above(i, 0));
        } else if (limitsSides) {
            intervals.cut(0, 0);
        }
        if (lots.has(i) && isStayRewarded) {
            intervals.cut(lots.below(i, reference), lots.above(i, reference));
        }
        for (Row row : nonconvexRows) {
            double threshold = row.threshold(i);
            if (row.changeWeight(i) < 0) {
                intervals.cut(reference, reference);
            }
            if (Double.isFinite(threshold) && lots.has(i)) {
                intervals.cut(lots.floor(i, threshold), lots.above(i, threshold));
            } else if (Double.isFinite(threshold)) {
                intervals.cutAbove(threshold);
            }
        }
    }

    /** Returns whether a variable saves a cost or a place by being exactly zero. */
    private boolean isZeroRewarded(int i) {
        boolean rewarded = countMatters && domains.counted()[i];
        for (int q = 0; q < domains.quotas().size() && !rewarded; q++) {
            Quota quota = domains.quotas().get(q);
            rewarded = quota.members()[i] && !quota.ofChanges();
        }
        for (int r = 0; r < nonconvexRows.size() && !rewarded; r++) {
            rewarded = nonconvexRows.get(r).holdingCost(i) > 0;
        }
        return rewarded;
    }

    /** Returns whether some rule tells its reference from the values beside it. */
    private boolean isStayRewarded(int i) {
        boolean rewarded = limitsChanges || changes.fee(i) > 0 || changes.least(i) > 0;
        for (int r = 0; r < nonconvexRows.size() && !rewarded; r++) {
            rewarded = nonconvexRows.get(r).fee(i) != 0;
        }
        return rewarded;
    }

    private void add(int i, double least, double greatest) {
        int piece = Integer.bitCount(all[i]);
        if (piece == from.size()) {
            widen();
        }
        boolean isZero = least == 0 && greatest == 0;
        boolean stays = least == domains.reference(i) && greatest == least;
        from.get(piece)[i] = least;
        to.get(piece)[i] = greatest;
        costs.get(piece)[i] =
                (!isZero && domains.counted()[i] ? domains.nonzeroCost() : 0) + (stays ? 0 : changes.fee(i));
        all[i] |= 1 << piece;
        nonzero[i] |= isZero ? 0 : 1 << piece;
        changed[i] |= stays ? 0 : 1 << piece;
    }

    private void widen() {
        from.add(new double[n]);
        to.add(new double[n]);
        costs.add(new double[n]);
    }

    /** The count of nonzeros is there even with no limit if it is a decision, as the tree may split its range. */
    private List<Count> counts() {
        List<Count> counts = new ArrayList<>();
        if (countMatters || Arrays.stream(domains.buyIn()).anyMatch(buyIn -> buyIn > 0)) {
            merge(counts, among(domains.counted(), nonzero), 0, domains.maxNonzeros());
        }
        for (Quota quota : domains.quotas()) {
            long atZero = quota.ofChanges()
                    ? Selection.where(n, i -> quota.members()[i] && domains.reference(i) != 0).length
                    : 0;
            int[] takers = switch (quota.kind()) {
                case NONZEROS -> nonzero;
                case POSITIVES -> where((i, piece) -> to.get(piece)[i] > 0);
                case NEGATIVES -> where((i, piece) -> from.get(piece)[i] < 0);
                case CHANGES -> changed;
            };
            merge(counts, among(quota.members(), takers), quota.fewest() + atZero, quota.most() + atZero);
        }
        nonconvexRows.stream().filter(Row::hasThresholds).forEach(row -> countLarge(counts, row));
        return counts;
    }

    /**
     * Each large variable adds more than its threshold, which limits their number. That count has a price of its own.
     */
    private void countLarge(List<Count> counts, Row row) {
        double least = IntStream.range(0, n)
                .filter(i -> Double.isFinite(row.threshold(i)))
                .mapToDouble(i -> row.largeWeight(i, Double.POSITIVE_INFINITY) * row.threshold(i))
                .min()
                .orElseThrow();
        long most = (long) Math.max(0, Math.ceil(row.upper() / least * (1 - ROUNDING)) - 1);
        merge(counts, where((i, piece) -> row.largeWeight(i, to.get(piece)[i]) > 0), 0, most);
    }

    private interface PieceTest {
        boolean holds(int variable, int piece);
    }

    private int[] where(PieceTest test) {
        int[] passed = new int[n];
        for (int i = 0; i < n; i++) {
            for (int left = all[i]; left != 0; left = Pieces.rest(left)) {
                passed[i] |= test.holds(i, Pieces.first(left)) ? Integer.lowestOneBit(left) : 0;
            }
        }
        return passed;
    }

    private int[] among(boolean[] members, int[] pieces) {
        int[] takers = new int[n];
        Arrays.setAll(takers, i -> members[i] ? pieces[i] : 0);
        return takers;
    }

    /** Two counts of the same pieces become one, since no prices could tell them apart. */
    private void merge(List<Count> counts, int[] takers, long fewest, long most) {
        Count added = new Count(takers, (int) Math.max(0, fewest), (int) Math.min(n, most));
        for (int q = 0; q < counts.size(); q++) {
            Count twin = counts.get(q);
            if (Arrays.equals(twin.takers(), takers)) {
                counts.set(
                        q,
                        twin.withRange(Math.max(twin.fewest(), added.fewest()), Math.min(twin.most(), added.most())));
                return;
            }
        }
        counts.add(added);
    }
}
