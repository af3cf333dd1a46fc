package io.cardopt.internal.proof;

import io.cardopt.internal.model.Domains;

/**
 * Turns the reduced costs of variables that are far from entering into curvature. A better point can hold such a
 * variable only up to some u, and on [0, u] its cost c t lies above (c/u) t^2. So it can lend curvature, a negative
 * entry of the diagonal, and that lets the others take more: even from a covariance that is singular.
 */
final class Outsiders {
    /** The share of its reduced cost that a variable gives up. The rest keeps it out as the tree grows. */
    private static final double LENT_SHARE = 0.5;

    /** A variable that can lend less than this share of its own curvature is better left to take some. */
    private static final double LEAST_LOAN = 0.02;

    /** Lending more than this multiple of its own curvature gains the others next to nothing. */
    private static final double GREATEST_LOAN = 10;

    /** The node's domains, with the bounds that no better point exceeds. */
    final Domains domains;

    /** The curvature that each variable lends. */
    final double[] loans;

    Outsiders(Node node, Relaxation relaxation, double cutoff) {
        Domains wide = node.problem.qp().domains();
        double[] lower = wide.lower().clone();
        double[] upper = wide.upper().clone();
        double[] curvatures = node.problem.qp().hessian().diagonal();
        loans = new double[lower.length];
        for (int i = 0; i < loans.length; i++) {
            int side = node.parts[i] & Domains.HELD;
            if (!Node.isOpen(node.parts[i]) || side == Domains.HELD || relaxation.iterate.z[i] != 0) {
                continue;
            }
            double sign = side == Domains.LONG ? 1 : -1;
            double cost = sign * relaxation.iterate.reducedCosts[i];
            double reach = Math.max(wide.buyIn()[i], relaxation.dual.reach(i, sign, cutoff));
            reach = Math.min(reach, side == Domains.LONG ? upper[i] : -lower[i]);
            double loan = LENT_SHARE * 2 * cost / reach;
            if (cost > 0 && reach > 0 && loan >= LEAST_LOAN * curvatures[i]) {
                (side == Domains.LONG ? upper : lower)[i] = sign * reach;
                loans[i] = Math.min(loan, GREATEST_LOAN * curvatures[i]);
            }
        }
        domains = wide.withBounds(lower, upper);
    }
}
