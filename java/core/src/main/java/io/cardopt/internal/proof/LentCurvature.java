package io.cardopt.internal.proof;

import io.cardopt.internal.pieces.Pieces;
import java.util.Arrays;

/**
 * Turns the reduced costs of variables that are far from entering into curvature. A better point can hold such a
 * variable only up to some u, and on [0, u] its cost c t lies above (c/u) t^2. So it can take a negative entry of the
 * diagonal, and that lets the others take more: even from a covariance that is singular.
 */
final class LentCurvature {
    /** The share of its reduced cost that a variable gives up. The rest keeps it out as the tree grows. */
    private static final double LENT_SHARE = 0.5;

    /** A variable that can lend less than this share of its own curvature is better left to take some. */
    private static final double LEAST_LOAN = 0.02;

    /** Lending more than this multiple of its own curvature gains the others next to nothing. */
    private static final double GREATEST_LOAN = 10;

    /** The node's pieces, within the bounds that no better point exceeds. None that the node allows is lost. */
    final Pieces pieces;

    /** The curvature that each variable lends. */
    final double[] amounts;

    LentCurvature(Node node, Relaxation relaxation, double cutoff) {
        Pieces wide = node.pieces();
        double[] lower = new double[wide.size()];
        double[] upper = new double[wide.size()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        double[] curvatures = node.problem.qp().hessian().diagonal();
        amounts = new double[lower.length];
        for (int i = 0; i < amounts.length; i++) {
            double from = wide.lower(i, node.allowed[i]);
            double to = wide.upper(i, node.allowed[i]);
            if (!node.isOpen(i)
                    || (from != 0 && to != 0)
                    || relaxation.minorant().point()[i] != 0) {
                continue;
            }
            double sign = from == 0 ? 1 : -1;
            double cost = relaxation.dual().slopeFromZero(i, sign);
            double reach = relaxation.dual().reach(i, node.allowed[i], sign, cutoff);
            for (int left = node.allowed[i]; left != 0; left = Pieces.rest(left)) {
                reach = Math.max(reach, wide.distance(i, Pieces.first(left), 0));
            }
            reach = Math.min(reach, to - from);
            double loan = LENT_SHARE * 2 * cost / reach;
            if (cost > 0 && reach > 0 && loan >= LEAST_LOAN * curvatures[i]) {
                (sign > 0 ? upper : lower)[i] = sign * reach;
                amounts[i] = Math.min(loan, GREATEST_LOAN * curvatures[i]);
            }
        }
        pieces = wide.clip(lower, upper);
    }
}
