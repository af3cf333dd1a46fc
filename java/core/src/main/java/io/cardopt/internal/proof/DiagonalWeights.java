package io.cardopt.internal.proof;

import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Pieces;
import java.util.Arrays;

/**
 * How much a node's bound would gain from each variable's diagonal entry. For a variable that mixes two pieces in the
 * shares s and 1 - s, along a chord of length c, its slope in d_i is c^2 s (1 - s) / 2. That is blended with how near
 * the variable is to becoming fractional, and averaged over the stages.
 */
final class DiagonalWeights {
    /** That nearness falls by a factor e as the reduced cost grows by this share of the distance to the cutoff. */
    private static final double RANGE = 0.3;

    /** The share of a weight that comes from reduced costs and not from the relaxed solution itself. */
    private static final double SMOOTHING = 0.3;

    /** The share of new weights in the running mean. */
    private static final double RENEWAL = 0.5;

    /** The longest chord that counts, and the least weight of an open variable, relative to a typical move. */
    private static final double MAX_CHORD = 3;

    private static final double LEAST_WEIGHT = 1e-6;

    /** The share of its curvature that a variable may be expected to gain, however little it has so far. */
    private static final double LEAST_STAKE = 0.01;

    private final double[] weights;

    DiagonalWeights(Node node, PrimalRelaxation relaxation, double cutoff) {
        weights = new double[node.problem.size()];
        blend(node, relaxation, cutoff, 1);
    }

    double of(int variable) {
        return weights[variable];
    }

    void renew(Node node, PrimalRelaxation relaxation, double cutoff) {
        blend(node, relaxation, cutoff, RENEWAL);
    }

    private void blend(Node node, PrimalRelaxation relaxation, double cutoff, double renewal) {
        double range = RANGE * Math.min(cutoff - node.bound, Math.abs(node.bound) + 1);
        double typical = typicalMove(node, relaxation.minorant().point());
        for (int i = 0; i < weights.length; i++) {
            double weight = 0;
            if (node.isOpen(i)) {
                DualBound dual = relaxation.dual();
                double margin = dual.value() + dual.secondLeastReducedCost(i, node.allowed[i]) - node.bound;
                double likely = Math.exp(-Math.max(0, margin) / range) / 4;
                double chord = Math.min(relaxation.chord(i) / typical, MAX_CHORD);
                weight = chord * chord * ((1 - SMOOTHING) * relaxation.fractionality(i) + SMOOTHING * likely)
                        + LEAST_WEIGHT;
            }
            weights[i] += renewal * (weight - weights[i]);
        }
    }

    /** The scaling makes a typical value 1, but a count may leave few variables to make far larger moves. */
    private static double typicalMove(Node node, double[] z) {
        double[] moves = new double[node.allowed.length];
        for (int i : Selection.where(moves.length, node::isOpen)) {
            int home = node.pieces().nearest(i, node.pieces().points(i, node.allowed[i]), z[i]);
            moves[i] = home == Pieces.NONE ? 0 : node.pieces().distance(i, home, z[i]);
        }
        return Math.max(1, Selection.positiveMedian(moves, 1));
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
