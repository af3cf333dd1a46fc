package io.cardopt.internal.qp;

/** Checks that a combination of the rows cannot be met anywhere in a box. */
final class Farkas {
    /** The shortfall that proves infeasibility, relative to the size of the combination's terms. */
    private static final double MARGIN = 1e-10;

    /** A combined coefficient counts as cancelled below this, relative to the largest weight. */
    private static final double CANCELLED = 1e-11;

    private Farkas() {}

    /** Returns whether weights'(Az - slacks) is positive all over the box. */
    static boolean separates(Qp qp, double[] weights, double[] lower, double[] upper) {
        int n = qp.size();
        double[] usable = new double[weights.length];
        double least = 0;
        double terms = 0;
        double largest = 0;
        for (int r = 0; r < weights.length; r++) {
            double side = weights[r] > 0 ? upper[n + r] : lower[n + r];
            if (Double.isFinite(side)) {
                usable[r] = weights[r];
                least -= weights[r] * side;
                terms += Math.abs(weights[r] * side);
                largest = Math.max(largest, Math.abs(weights[r]));
            }
        }
        for (int i = 0; i < n; i++) {
            double coefficient = 0;
            double coefficientTerms = 0;
            double columnSize = 0;
            for (int r = 0; r < usable.length; r++) {
                coefficient += usable[r] * qp.rows()[r][i];
                coefficientTerms += Math.abs(usable[r] * qp.rows()[r][i]);
                columnSize += Math.abs(qp.rows()[r][i]);
            }
            double end = coefficient > 0 ? lower[i] : upper[i];
            if (Double.isFinite(end)) {
                least += coefficient * end;
                terms += coefficientTerms * Math.abs(end);
            } else if (Math.abs(coefficient) > CANCELLED * largest * columnSize) {
                return false;
            }
        }
        return least > MARGIN * terms;
    }
}
