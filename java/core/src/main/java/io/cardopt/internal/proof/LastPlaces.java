package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.PairTable;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Hessian;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Probes every way to fill the last one or two places of a count, and takes the place from each variable that is in no
 * better point. Most nodes of a tree are this near its leaves, and in bulk a pair costs a few multiplications.
 */
final class LastPlaces {

    /** With more variables that move along, the probes cost more than the nodes that they save. */
    private static final int MAX_MOVING = 64;

    /** The kernel's multiplications in the time of one of the active-set method's. */
    private static final int PAIR_SPEED = 6;

    private final Node node;
    private final int number;
    private final Count count;
    private final int places;
    private final Dive dive;

    private LastPlaces(Node node, int number, int places, Dive dive) {
        this.node = node;
        this.number = number;
        this.places = places;
        this.dive = dive;
        count = node.counts.get(number);
    }

    /**
     * Narrows a node that has been propagated, and returns false if that closes it.
     *
     * @param relaxation has solved some node of the same subproblem: the nearer, the better
     */
    static boolean probe(Node node, Relaxation relaxation, Dive dive, Backend backend) {
        for (int q = 0; q < node.counts.size(); q++) {
            int places = node.placesLeft(node.counts.get(q));
            if (places == 1 || places == 2) {
                return new LastPlaces(node, q, places, dive).probe(relaxation, backend);
            }
        }
        return true;
    }

    private boolean probe(Relaxation relaxation, Backend backend) {
        int[] survivors = node.survivors();
        int[] moving = Selection.those(survivors, i -> !hasHome(i));
        int[] open = Selection.those(survivors, this::hasHome);
        // Pairs read a column for each candidate, which is dear unless the matrix has been multiplied out.
        boolean lacksColumns = places == 2 && node.problem.size() > Hessian.MAX_MULTIPLIED;
        if (moving.length > MAX_MOVING || open.length == 0 || lacksColumns) {
            return true;
        }
        DualBound dual = relaxation.dual();
        if (dive.close(dual.evaluate(node, relaxation.minorant(), node.countPrices, number))) {
            return false;
        }
        // Two variables that would each close the node with their own like do so with each other.
        int[] weak = Selection.those(open, i -> dual.withTwoLike(i) >= dive.cutoff());
        int[] strong = Selection.those(open, i -> !(dual.withTwoLike(i) >= dive.cutoff()));
        int[] candidates = Arrays.copyOf(weak, open.length);
        System.arraycopy(strong, 0, candidates, weak.length, strong.length);
        dive.work += (long) candidates.length * (moving.length + 16) * (moving.length + 16) / 4;
        Completions completions = Completions.of(node, count, candidates, moving, relaxation.minorant());
        boolean[] promising = completions == null ? null : promising(completions, weak.length, backend);
        if (promising == null) {
            return true;
        }
        dive.close(dive.cutoff());
        keepPlaces(candidates, promising);
        return isAny(promising) && node.propagate() != Node.Propagation.EMPTY;
    }

    private void keepPlaces(int[] candidates, boolean[] promising) {
        for (int a = 0; a < candidates.length; a++) {
            node.allowed[candidates[a]] &= promising[a] ? ~0 : ~count.takers()[candidates[a]];
        }
    }

    /** Returns the candidates that may be in a better point; null if none can be ruled out. */
    private boolean @Nullable [] promising(Completions completions, int weak, Backend backend) {
        boolean[] alone = completions.promisingAlone(dive.cutoff());
        if (places == 1 || alone == null) {
            return alone;
        }
        if (isAny(alone)) {
            // That one is promising with any partner.
            return null;
        }
        PairTable pairs = completions.pairs(weak, dive.cutoff());
        dive.work += pairs.work() / PAIR_SPEED;
        return backend.promisingPairs(pairs);
    }

    private static boolean isAny(boolean[] flags) {
        return IntStream.range(0, flags.length).anyMatch(a -> flags[a]);
    }

    /** Returns whether a variable either takes a place or rests at one point. */
    private boolean hasHome(int i) {
        int others = node.allowed[i] & ~count.takers()[i];
        return others != 0
                && others != node.allowed[i]
                && !Pieces.isOpen(others)
                && node.pieces().points(i, others) != 0;
    }
}
