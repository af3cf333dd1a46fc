package io.cardopt.internal.pieces;

import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Quota;
import io.cardopt.internal.model.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** States the rules on values as {@link Pieces}. A new rule of that kind is a new piece or a new count here. */
public final class PieceRules {
    /** Zero, the reference, a short interval and a long one. */
    private static final int MOST_PIECES = 4;

    private final Domains domains;
    private final int n;
    private final boolean limitsChanges;
    private final boolean countMatters;
    private final List<double[]> from = new ArrayList<>(MOST_PIECES);
    private final List<double[]> to = new ArrayList<>(MOST_PIECES);
    private final List<double[]> costs = new ArrayList<>(MOST_PIECES);

    /** For each variable: its pieces, those that stand for a nonzero, and those that stand for a change. */
    private final int[] all;

    private final int[] nonzero;
    private final int[] changed;

    private PieceRules(Domains domains) {
        this.domains = domains;
        n = domains.size();
        limitsChanges = domains.limitsChanges();
        countMatters = domains.nonzeroCost() > 0 || domains.isLimited();
        all = new int[n];
        nonzero = new int[n];
        changed = new int[n];
        widen();
    }

    public static Pieces of(Domains domains) {
        PieceRules rules = new PieceRules(domains);
        for (int i = 0; i < rules.n; i++) {
            rules.addPieces(i);
        }
        return Pieces.of(
                rules.from.toArray(double[][]::new),
                rules.to.toArray(double[][]::new),
                rules.costs.toArray(double[][]::new),
                rules.all,
                rules.counts());
    }

    private void addPieces(int i) {
        double lower = domains.lower()[i];
        double upper = domains.upper()[i];
        double buyIn = domains.buyIn()[i];
        double reference = domains.reference(i);
        if (lower <= 0 && upper >= 0 && (buyIn > 0 || lower == upper || isZeroRewarded(i))) {
            add(i, 0, 0);
        }
        if (limitsChanges && domains.canStay(i)) {
            add(i, reference, reference);
        }
        if (buyIn > 0) {
            add(i, lower, Math.min(upper, -buyIn));
            add(i, Math.max(lower, buyIn), upper);
        } else if (lower != 0 || upper != 0) {
            add(i, lower, upper);
        }
    }

    /** Returns whether a variable saves a cost or a place by being exactly zero. */
    private boolean isZeroRewarded(int i) {
        boolean rewarded = countMatters && domains.counted()[i];
        for (int q = 0; q < domains.quotas().size() && !rewarded; q++) {
            Quota quota = domains.quotas().get(q);
            rewarded = quota.members()[i] && (!quota.ofChanges() || domains.reference(i) == 0);
        }
        return rewarded;
    }

    private void add(int i, double least, double greatest) {
        if (least > greatest) {
            return;
        }
        int piece = Integer.bitCount(all[i]);
        if (piece == from.size()) {
            widen();
        }
        boolean isZero = least == 0 && greatest == 0;
        boolean stays = least == domains.reference(i) && greatest == least;
        from.get(piece)[i] = least;
        to.get(piece)[i] = greatest;
        costs.get(piece)[i] = !isZero && domains.counted()[i] ? domains.nonzeroCost() : 0;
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
            int[] takers = among(quota.members(), quota.ofChanges() ? changed : nonzero);
            merge(counts, takers, quota.fewest() + atZero, quota.most() + atZero);
        }
        return counts;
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
