package io.cardopt.internal.proof;

import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Pieces;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Chooses how to split a node whose relaxation has been solved. */
final class Branching {
    /** A relaxed count must be this far from a whole number for its range to be split. */
    private static final double LEAST_FRACTION = 0.01;

    /** Keeps a variable with no curvature in the running, relative to the greatest curvature. */
    private static final double LEAST_CURVATURE = 1e-3;

    /** The weight of a split that mends nothing. */
    private static final double IDLE = 1e-6;

    /** Some of a variable's pieces against the others. A dive takes these first. */
    record Split(int variable, int pieces) {}

    /** The least weight, as an exponent, of the share that a variable has yet to take. */
    private static final double LEAST_EXPONENT = 0.15;

    private final Node node;
    private final Relaxation relaxation;
    private final Claims claims;
    private final Pieces pieces;
    private final double[] z;

    Branching(Node node, Relaxation relaxation, Claims claims) {
        this.node = node;
        this.relaxation = relaxation;
        this.claims = claims;
        pieces = node.pieces();
        z = relaxation.minorant().point();
    }

    /**
     * Returns the first count's relaxed usage if its range is the thing to split, and otherwise NaN. Where the pieces'
     * least sizes fill a row, that beats any one variable. It is no use if the same point reaches a whole count at no
     * cost, by giving its small values a larger share of their pieces.
     */
    double fractionalCount() {
        if (!relaxation.isSolved() || node.counts.isEmpty() || node.hasCountPrices()) {
            return Double.NaN;
        }
        Count count = node.counts.get(0);
        double usage = pieces.usages(claims.choice)[0];
        double spare = 0;
        for (int i : claims.claimants) {
            if (count.isUndecided(i, node.allowed[i])) {
                double share = relaxation.share(i, node.allowed[i] & count.takers()[i]);
                usage += share - count.usage(i, claims.choice[i]);
                spare += node.problem.separable()[i] == 0 ? greatestShare(i, count) - share : 0;
            }
        }
        boolean splits = usage - Math.floor(usage) >= LEAST_FRACTION
                && usage > count.fewest()
                && usage < count.most()
                && usage + spare < Math.ceil(usage) - LEAST_FRACTION;
        return splits ? usage : Double.NaN;
    }

    private double greatestShare(int i, Count count) {
        double toTake = distance(i, node.allowed[i] & count.takers()[i]);
        return toTake == 0 ? 1 : 1 - toTake / (toTake + distance(i, node.allowed[i] & ~count.takers()[i]));
    }

    private double distance(int i, int set) {
        return pieces.distance(i, pieces.nearest(i, set, z[i]), z[i]);
    }

    /** Returns the split that promises most; null if every variable has one piece. */
    @Nullable
    Split choose() {
        boolean isOver = Arrays.stream(claims.excesses).anyMatch(excess -> excess > 0);
        boolean isUnder = Arrays.stream(claims.excesses).anyMatch(excess -> excess < 0);
        double[] curvatures = node.problem.qp().hessian().diagonal();
        double greatest = 0;
        for (int i : claims.claimants) {
            greatest = Math.max(greatest, curvatures[i]);
        }
        Split chosen = null;
        double best = 0;
        for (int i : claims.claimants) {
            if (node.isOpen(i)) {
                int crowding = crowding(i);
                boolean mends = crowding != 0 || claims.isStranded(i);
                int side = crowding != 0 ? crowding : side(i);
                boolean isIdle = !mends && (isOver || pieces.points(i, node.allowed[i]) == 0);
                double score = score(i, side, greatest > 0 ? LEAST_CURVATURE * greatest : 1) * (isIdle ? IDLE : 1);
                if (score > best && (mends || !isUnder)) {
                    best = score;
                    chosen = new Split(i, side);
                }
            }
        }
        return chosen != null ? chosen : cheapestChange();
    }

    /** Returns a variable's pieces in the first count that is over its limit and that it could leave; else none. */
    private int crowding(int i) {
        for (int q = 0; q < claims.excesses.length; q++) {
            Count count = node.counts.get(q);
            if (claims.excesses[q] > 0
                    && count.usage(i, claims.choice[i]) == 1
                    && count.isUndecided(i, node.allowed[i])) {
                return node.allowed[i] & count.takers()[i];
            }
        }
        return 0;
    }

    /**
     * Returns all of a variable's pieces but its nearest point or, if it has no point, its nearest piece. One that lies
     * between two pieces which take the same places is split there.
     */
    private int side(int i) {
        int allowed = node.allowed[i];
        if (claims.isStranded(i) && Pieces.isOpen(Pieces.rest(allowed))) {
            int left = leftOf(i, allowed);
            int before = pieces.nearest(i, left, z[i]);
            int after = pieces.nearest(i, allowed & ~left, z[i]);
            if (before != Pieces.NONE && after != Pieces.NONE && !isFractionalInCount(i)) {
                return pieces.distance(i, before, z[i]) < pieces.distance(i, after, z[i]) ? left : allowed & ~left;
            }
        }
        for (int q = 0; q < node.counts.size() && pieces.lots().has(i); q++) {
            if (node.counts.get(q).isUndecided(i, allowed)) {
                return allowed & node.counts.get(q).takers()[i];
            }
        }
        int point = pieces.nearest(i, pieces.points(i, allowed), z[i]);
        return point != Pieces.NONE ? allowed & ~(1 << point) : 1 << pieces.nearest(i, allowed, z[i]);
    }

    private int leftOf(int i, int set) {
        int left = 0;
        for (int rest = set; rest != 0; rest = Pieces.rest(rest)) {
            left |= pieces.to()[Pieces.first(rest)][i] <= z[i] ? Integer.lowestOneBit(rest) : 0;
        }
        return left;
    }

    private boolean isFractionalInCount(int i) {
        for (int q = 0; q < node.counts.size(); q++) {
            double share =
                    relaxation.share(i, node.allowed[i] & node.counts.get(q).takers()[i]);
            if (node.countPrices[q] != 0 && share > LEAST_FRACTION && share < 1 - LEAST_FRACTION) {
                return true;
            }
        }
        return false;
    }

    /**
     * The relaxation gains most by spreading a variable that is far from its other pieces, and has much curvature outside
     * the diagonal. The more of it is in the diagonal, the more the other branch gains too, by the share not yet taken.
     */
    private double score(int i, int side, double leastCurvature) {
        double separable = Math.max(0, node.problem.separable()[i]);
        double curvature = node.problem.qp().hessian().diagonal()[i];
        double untaken = separable == 0 ? 1 : Math.max(0, 1 - relaxation.share(i, side));
        double undecided = untaken == 0 || untaken == 1
                ? untaken
                : Math.pow(untaken, Math.max(LEAST_EXPONENT, separable / curvature));
        return distance(i, node.allowed[i] & ~side)
                * (IDLE + undecided)
                * Math.sqrt(leastCurvature + Math.max(0, curvature - separable));
    }

    /** Returns the piece with the least reduced cost that the point is not on, and if possible one that a count lacks. */
    private @Nullable Split cheapestChange() {
        Split chosen = null;
        boolean chosenMends = false;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < node.allowed.length; i++) {
            int others = node.isOpen(i) ? node.allowed[i] & ~(1 << claims.choice[i]) : 0;
            for (; others != 0; others = Pieces.rest(others)) {
                int piece = Pieces.first(others);
                boolean mends = mends(i, piece);
                double cost = relaxation.dual().reducedCost(i, piece);
                if (chosen == null || (mends == chosenMends ? cost < least : mends)) {
                    chosen = new Split(i, 1 << piece);
                    chosenMends = mends;
                    least = cost;
                }
            }
        }
        return chosen;
    }

    private boolean mends(int i, int piece) {
        for (int q = 0; q < claims.excesses.length; q++) {
            Count count = node.counts.get(q);
            if (claims.excesses[q] * (count.usage(i, piece) - count.usage(i, claims.choice[i])) < 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether taking a split's side leaves the relaxation as it is, so that it need not be solved again. */
    boolean changesNothing(Split split) {
        int i = split.variable;
        return node.problem.separable()[i] == 0
                && !node.hasCountPrices()
                && (split.pieces >> claims.choice[i] & 1) != 0
                && pieces.distance(i, claims.choice[i], z[i]) == 0
                && pieces.costs()[claims.choice[i]][i] == 0
                && !pieces.isPoint(i, claims.choice[i]);
    }
}
