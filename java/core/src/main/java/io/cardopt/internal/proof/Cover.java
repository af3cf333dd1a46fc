package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import org.jspecify.annotations.Nullable;

/**
 * Variables of which every point that beats the cutoff gives one a place in the first count. The multipliers that close
 * a node would close it with most other variables allowed too, and the rest are a cover of the whole tree.
 *
 * @param members one bit for each variable
 */
record Cover(long[] members) {
    /** The share of a bound's surplus over the cutoff that is spent on a smaller cover. */
    private static final double SPENT = 0.999;

    /**
     * Returns the cover that the multipliers of a closed node prove, if any.
     *
     * @param root the node that covers the closed one's whole subproblem
     */
    static @Nullable Cover of(Node closed, Node root, Relaxation relaxation, double cutoff) {
        DualBound dual = relaxation.dual();
        Minorant minorant = eased(relaxation.minorant(), dual.program(), SPENT * (dual.value() - cutoff));
        dual.evaluate(root, minorant, closed.countPrices, 0);
        Count count = root.counts.get(0);
        int[] open = Selection.where(root.allowed.length, i -> count.isUndecided(i, root.allowed[i]));
        CountChoice places = dual.places;
        places.clear(false);
        for (int i : open) {
            places.offer((closed.allowed[i] & count.takers()[i]) != 0 ? dual.gainOfPlace(i) : 0);
        }
        if (!(dual.withoutPlaces() + places.choose(0, root.placesLeft(count)) >= cutoff)) {
            return null;
        }
        long[] members = new long[words(root.allowed.length)];
        for (int i : open) {
            boolean isMember =
                    (closed.allowed[i] & count.takers()[i]) == 0 && !(dual.gainOfPlace(i) >= places.displaced);
            members[i >> 6] |= isMember ? 1L << i : 0;
        }
        return new Cover(members);
    }

    /**
     * Lowers the multiplier of the row that adds most to the bound, such as a budget, until it adds so much less. That
     * row is what pulls variables in, so fewer are worth a place.
     */
    private static Minorant eased(Minorant minorant, Qp qp, double surplus) {
        double[] multipliers = minorant.multipliers().clone();
        int row = -1;
        double most = surplus;
        for (int r = 0; r < multipliers.length; r++) {
            double added = -multipliers[r] * (multipliers[r] > 0 ? qp.rowUpper()[r] : qp.rowLower()[r]);
            if (added > most && Double.isFinite(added)) {
                row = r;
                most = added;
            }
        }
        if (row < 0 || !(surplus > 0)) {
            return minorant;
        }
        double change = -multipliers[row] * surplus / most;
        double[] costs = minorant.costs().clone();
        multipliers[row] += change;
        Vectors.axpy(change, qp.rows()[row], costs, costs.length);
        return new Minorant(
                minorant.constant(),
                minorant.separable(),
                costs,
                multipliers,
                minorant.point(),
                minorant.exposure(),
                minorant.summands() + (int) Math.min(1e6, 4 * most / (most - surplus)));
    }

    static int words(int bits) {
        return (bits + 63) >> 6;
    }

    /** Returns how many of some variables are members. */
    int countIn(long[] variables) {
        int count = 0;
        for (int w = 0; w < members.length; w++) {
            count += Long.bitCount(members[w] & variables[w]);
        }
        return count;
    }
}
