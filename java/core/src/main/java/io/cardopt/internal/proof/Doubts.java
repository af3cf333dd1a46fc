package io.cardopt.internal.proof;

import java.util.Arrays;

/**
 * How much a node's bound would gain from each variable's diagonal entry. Its slope in d_i is knee^2 s (1 - s) / 2 for
 * a variable that is held to the share s. That is blended with the nearness to being so, and averaged over the stages.
 */
final class Doubts {
    /** Doubt falls by a factor e over this share of the distance to the cutoff. */
    private static final double DOUBT_RANGE = 0.3;

    /** The share of a weight that comes from reduced costs and not from the relaxed solution itself. */
    private static final double SMOOTHING = 0.5;

    /** The share of new weights in the running mean. */
    private static final double RENEWAL = 0.5;

    /** The largest knee that counts, and the least weight of an open variable, in scaled units. */
    private static final double MAX_KNEE = 3;

    private static final double LEAST_WEIGHT = 1e-6;

    /** The share of its curvature that a variable may be expected to gain, however little it has so far. */
    private static final double LEAST_STAKE = 0.01;

    private final double[] weights;

    Doubts(Node node, Relaxation relaxation, double cutoff) {
        weights = new double[node.problem.size()];
        blend(node, relaxation, cutoff, 1);
    }

    double of(int variable) {
        return weights[variable];
    }

    void renew(Node node, Relaxation relaxation, double cutoff) {
        blend(node, relaxation, cutoff, RENEWAL);
    }

    private void blend(Node node, Relaxation relaxation, double cutoff, double renewal) {
        double range = DOUBT_RANGE * Math.min(cutoff - node.bound, Math.abs(node.bound) + 1);
        for (int i = 0; i < weights.length; i++) {
            double weight = 0;
            if (Node.isOpen(node.parts[i])) {
                double share = relaxation.share(i);
                double margin = Math.max(relaxation.dual.ifHeld(i), relaxation.dual.ifZero(i)) - node.bound;
                double likely = Math.exp(-Math.max(0, margin) / range) / 4;
                double knee = Math.min(relaxation.knee(i), MAX_KNEE);
                weight = knee * knee * ((1 - SMOOTHING) * share * (1 - share) + SMOOTHING * likely) + LEAST_WEIGHT;
            }
            weights[i] += renewal * (weight - weights[i]);
        }
    }

    /** Scales the weights so that the barrier costs about 1/sharpness of what the diagonal has left to gain. */
    double[] gains(SchurBlock block, double[] taken, double sharpness) {
        double[] gains = new double[taken.length];
        double stake = 0;
        for (int a = 0; a < gains.length; a++) {
            gains[a] = weights[block.variables()[a]] * block.scales()[a];
            stake += gains[a] * Math.min(taken[a] + LEAST_STAKE, block.matrix()[a][a] - taken[a]);
        }
        double factor = sharpness * gains.length / stake;
        Arrays.setAll(gains, a -> gains[a] * factor);
        return gains;
    }
}
