package io.cardopt.internal.proof;

import io.cardopt.internal.pieces.Count;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The covers that one dive works with. A node's last few places must meet all those that it has not met yet, and a
 * variable that is in no way to do so loses its place. That closes most nodes near the leaves with a few operations on
 * bits, where a relaxation would take thousands of multiplications.
 */
final class HittingSets {
    static final int CAPACITY = 512;

    /** With more places left there are too many ways, and the search gives up after looking at so many covers. */
    private static final int MAX_PLACES = 4;

    private static final int MAX_LOOKS = 20_000;

    /** A search branches on the smallest of so many covers. */
    private static final int COMPARED = 48;

    /** Those that this dive has found. */
    final List<Cover> learnt = new ArrayList<>();

    private final Node root;
    private final Count count;
    private final Cover[] covers = new Cover[CAPACITY];

    /** For each variable, one bit for each cover that it is in. */
    private final long[][] coversOf;

    private int added;

    /** The variables that take a place, or that may. */
    private final long[] taken;

    private final long[] open;

    /** For each number of places left in the search: the covers that are not met, and the variables to meet them. */
    private final long[][] unmet = new long[MAX_PLACES + 1][Cover.words(CAPACITY)];

    private final long[][] candidates;

    /** The variables that are in some way to meet all. */
    private final long[] useful;

    private int looks;

    HittingSets(Node root) {
        this.root = root;
        count = root.counts.get(0);
        int words = Cover.words(root.allowed.length);
        coversOf = new long[root.allowed.length][Cover.words(CAPACITY)];
        taken = new long[words];
        open = new long[words];
        useful = new long[words];
        candidates = new long[MAX_PLACES + 1][words];
    }

    /** Looks at a node, and returns false if it is of another subproblem, of which the covers say nothing. */
    @SuppressWarnings("ReferenceEquality") // The variables and pieces must be the very same.
    boolean load(Node node) {
        Arrays.fill(taken, 0);
        Arrays.fill(open, 0);
        for (int i = 0; i < node.allowed.length && node.problem == root.problem; i++) {
            int taking = node.allowed[i] & count.takers()[i];
            taken[i >> 6] |= taking == node.allowed[i] ? 1L << i : 0;
            open[i >> 6] |= taking != 0 && taking != node.allowed[i] ? 1L << i : 0;
        }
        return node.problem == root.problem;
    }

    /** Returns in how many ways the loaded node can meet a cover, or infinity if it has. */
    double waysToMeet(Cover cover) {
        return cover.countIn(taken) > 0 ? Double.POSITIVE_INFINITY : cover.countIn(open);
    }

    /** Takes the place of the oldest, once there are as many as it keeps. */
    void add(Cover cover) {
        int slot = added++ % CAPACITY;
        if (added > CAPACITY) {
            toggle(slot);
        }
        covers[slot] = cover;
        toggle(slot);
    }

    private void toggle(int slot) {
        long[] members = covers[slot].members();
        for (int w = 0; w < members.length; w++) {
            for (long bits = members[w]; bits != 0; bits &= bits - 1) {
                coversOf[64 * w + Long.numberOfTrailingZeros(bits)][slot >> 6] ^= 1L << slot;
            }
        }
    }

    /** Learns from a node that its relaxation has closed. That spoils the relaxation's bound. */
    void learn(Node closed, Relaxation relaxation, double cutoff) {
        Cover cover = Double.isFinite(closed.bound) && load(closed) ? Cover.of(closed, root, relaxation, cutoff) : null;
        if (cover != null) {
            add(cover);
            learnt.add(cover);
        }
    }

    /** Narrows a node that has been propagated, and returns false if that closes it. */
    boolean narrow(Node node, Dive dive) {
        int places = added > 0 && load(node) ? node.placesLeft(node.counts.get(0)) : Integer.MAX_VALUE;
        if (places > MAX_PLACES) {
            return true;
        }
        findUnmet(unmet[places]);
        System.arraycopy(open, 0, candidates[places], 0, open.length);
        Arrays.fill(useful, 0);
        looks = 0;
        Ways ways = search(places);
        dive.work += (long) looks * (2 + open.length);
        if (ways == Ways.ANY) {
            return true;
        }
        dive.close(dive.cutoff());
        for (int i = 0; i < node.allowed.length; i++) {
            node.allowed[i] &= ((open[i >> 6] & ~useful[i >> 6]) >>> i & 1) != 0 ? ~count.takers()[i] : ~0;
        }
        return ways == Ways.SOME && node.propagate() != Node.Propagation.EMPTY;
    }

    private void findUnmet(long[] left) {
        int kept = Math.min(added, CAPACITY);
        for (int w = 0; w < left.length; w++) {
            left[w] = 64 * w + 64 <= kept ? ~0L : 64 * w < kept ? (1L << kept) - 1 : 0;
        }
        for (int w = 0; w < taken.length; w++) {
            for (long bits = taken[w]; bits != 0; bits &= bits - 1) {
                without(left, 64 * w + Long.numberOfTrailingZeros(bits), left);
            }
        }
    }

    private void without(long[] before, int variable, long[] after) {
        long[] met = coversOf[variable];
        for (int w = 0; w < before.length; w++) {
            after[w] = before[w] & ~met[w];
        }
    }

    /** What a search found of the ways to meet the covers. With a place to spare, or no answer, any variable may do. */
    private enum Ways {
        NONE,
        SOME,
        ANY
    }

    /** Tries each member of a small cover in turn, without those that were tried before it. */
    private Ways search(int places) {
        if (places == 1) {
            return fillLastPlace();
        }
        long[] left = candidates[places];
        Cover smallest = smallest(unmet[places], left);
        if (smallest == null || looks > MAX_LOOKS) {
            return Ways.ANY;
        }
        Ways ways = Ways.NONE;
        for (int w = 0; w < left.length && places > 0; w++) {
            for (long bits = smallest.members()[w] & left[w]; bits != 0; bits &= bits - 1) {
                left[w] &= ~Long.lowestOneBit(bits);
                System.arraycopy(left, 0, candidates[places - 1], 0, left.length);
                without(unmet[places], 64 * w + Long.numberOfTrailingZeros(bits), unmet[places - 1]);
                Ways rest = search(places - 1);
                if (rest == Ways.ANY) {
                    return rest;
                }
                useful[w] |= rest == Ways.SOME ? Long.lowestOneBit(bits) : 0;
                ways = rest == Ways.SOME ? rest : ways;
            }
        }
        return ways;
    }

    private @Nullable Cover smallest(long[] slots, long[] variables) {
        Cover smallest = null;
        int least = Integer.MAX_VALUE;
        int enough = looks + COMPARED;
        for (int w = 0; w < slots.length && looks < enough; w++) {
            for (long bits = slots[w]; bits != 0; bits &= bits - 1, looks++) {
                Cover cover = covers[64 * w + Long.numberOfTrailingZeros(bits)];
                int size = cover.countIn(variables);
                smallest = size < least ? cover : smallest;
                least = Math.min(least, size);
            }
        }
        return smallest;
    }

    /** The last variable must be in every cover that is left. */
    private Ways fillLastPlace() {
        long[] left = candidates[1];
        Ways ways = Ways.ANY;
        for (int w = 0; w < unmet[1].length; w++) {
            for (long bits = unmet[1][w]; bits != 0; bits &= bits - 1, looks++) {
                long[] members = covers[64 * w + Long.numberOfTrailingZeros(bits)].members();
                long any = 0;
                for (int v = 0; v < left.length; v++) {
                    left[v] &= members[v];
                    any |= left[v];
                }
                if (any == 0) {
                    return Ways.NONE;
                }
                ways = Ways.SOME;
            }
        }
        for (int v = 0; v < left.length; v++) {
            useful[v] |= left[v];
        }
        return ways;
    }
}
