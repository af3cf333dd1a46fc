package io.cardopt.internal.prices;

import io.cardopt.internal.pieces.KinkPrices;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;

/**
 * Where each variable goes on its chosen piece at some prices, and how firmly it is there.
 *
 * @param depths for a variable inside a cell, what the Lagrangian gains as it moves to the nearest end or kink. For one
 *     that an end or a kink holds, minus what it would save without that. Zero for one with no curvature of its own.
 */
public record Responses(double[] point, double[] depths) {
    /** A specific variance below this share of the whole is too small to divide by. */
    private static final double LEAST_SHARE = 1e-6;

    /** Takes the costs that the prices make, and a point for the variables with no curvature. */
    public static Responses of(Qp qp, byte[] choice, Minorant at) {
        Responses responses = new Responses(new double[qp.size() + qp.rowCount()], new double[qp.size()]);
        KinkPrices prices = new KinkPrices(qp.kinks()).convex(at.multipliers(), true);
        for (int i = 0; i < choice.length; i++) {
            responses.point[i] = qp.pieces().clamp(i, choice[i], at.point()[i]);
            if (!qp.pieces().isPoint(i, choice[i])
                    && at.separable()[i] > LEAST_SHARE * qp.hessian().diagonal()[i]) {
                responses.respond(qp, prices, i, choice[i], at.separable()[i], at.costs()[i]);
            }
        }
        return responses;
    }

    /** The variable is in the cell whose own minimiser is deepest inside it, or else where their directions turn. */
    private void respond(Qp qp, KinkPrices prices, int i, int piece, double curvature, double cost) {
        double deepest = Double.NEGATIVE_INFINITY;
        point[i] = qp.pieces().from()[piece][i];
        for (int cell = 0; cell <= qp.kinks().count(i); cell++) {
            double from = Math.max(qp.pieces().from()[piece][i], qp.kinks().from(i, cell));
            double to = Math.min(qp.pieces().to()[piece][i], qp.kinks().to(i, cell));
            double free = -(cost + prices.slope(i, cell)) / curvature;
            if (from < to) {
                deepest = Math.max(deepest, Math.min(free - from, to - free));
                point[i] = free > from ? Math.min(to, free) : point[i];
            }
        }
        depths[i] = curvature * deepest * Math.abs(deepest) / 2;
    }
}
