package io.cardopt.internal.proof;

import io.cardopt.internal.search.Preferences;

/** Turns a relaxed solution into the preferences that rounding follows. */
final class Relaxed {
    /** The weight of the greatest reduced cost beside a whole share. It orders the pieces whose shares are equal. */
    private static final double TIE_BREAK = 1e-3;

    /** The share that a solution gives to one piece of a variable. */
    @FunctionalInterface
    interface Shares {
        double of(int variable, int piece);
    }

    private Relaxed() {}

    /** Takes a node of the whole program. */
    static Preferences preferences(Node node, double[] point, DualBound dual, Shares shares) {
        double[][] scores = new double[node.pieces().width()][node.allowed.length];
        double greatest = Double.MIN_NORMAL;
        for (int piece = 0; piece < scores.length; piece++) {
            for (int i = 0; i < node.allowed.length; i++) {
                boolean isAllowed = (node.allowed[i] >> piece & 1) != 0;
                double cost = isAllowed ? dual.reducedCost(i, piece) : Double.POSITIVE_INFINITY;
                scores[piece][i] = isAllowed && !Double.isFinite(cost) ? 0 : cost;
                greatest = cost > greatest && Double.isFinite(cost) ? cost : greatest;
            }
        }
        for (int piece = 0; piece < scores.length; piece++) {
            for (int i = 0; i < node.allowed.length; i++) {
                scores[piece][i] = TIE_BREAK * (scores[piece][i] / greatest) - shares.of(i, piece);
            }
        }
        return new Preferences(point, scores);
    }
}
