package io.cardopt.internal.qp;

import io.cardopt.internal.pieces.KinkPrices;
import io.cardopt.internal.pieces.Kinks;

/** Checks that a combination of the rows cannot be met anywhere in a box. */
public final class Farkas {
    /** The shortfall that proves infeasibility, relative to the size of the combination's terms. */
    private static final double MARGIN = 1e-10;

    /** A combined coefficient counts as cancelled below this, relative to the largest weight. */
    private static final double CANCELLED = 1e-11;

    private Farkas() {}

    /** Returns whether weights'(Az - slacks) is positive for all z in the box and all slacks in their ranges. */
    public static boolean separates(Qp qp, double[] weights, double[] lower, double[] upper) {
        double[] usable = new double[qp.rowCount()];
        double least = 0;
        double terms = 0;
        double largest = 0;
        for (int r = 0; r < usable.length; r++) {
            double side = weights[r] > 0 ? qp.rowUpper()[r] : qp.rowLower()[r];
            if (Double.isFinite(side)) {
                usable[r] = weights[r];
                least -= weights[r] * side;
                terms +=
                        Math.abs(weights[r]) * (Math.abs(side) + qp.magnitudes().rows()[r]);
                largest = Math.max(largest, Math.abs(weights[r]));
            }
        }
        KinkPrices prices = new KinkPrices(qp.kinks()).convex(usable, false);
        for (int i = 0; i < qp.size(); i++) {
            double coefficient = 0;
            double coefficientTerms = prices.steepest(i);
            double columnSize = largest > 0 ? coefficientTerms / largest : 0;
            for (int r = 0; r < usable.length; r++) {
                coefficient += usable[r] * qp.rows()[r][i];
                coefficientTerms += Math.abs(usable[r] * qp.rows()[r][i]);
                columnSize += Math.abs(qp.rows()[r][i]);
            }
            double at = lowestPoint(qp.kinks(), prices, i, coefficient, CANCELLED * largest * columnSize, lower, upper);
            if (Double.isInfinite(at)) {
                return false;
            }
            least += coefficient * at + prices.term(i, at);
            terms += coefficientTerms * Math.abs(at);
            for (int k = 0; k < qp.kinks().count(i); k++) {
                terms += prices.price(i, k) * Math.abs(qp.kinks().at()[k][i]);
            }
        }
        return least > MARGIN * terms;
    }

    /** Returns where a variable's convex, piecewise linear term is least. A negligible slope leads to no infinite end. */
    private static double lowestPoint(
            Kinks kinks,
            KinkPrices prices,
            int i,
            double coefficient,
            double negligible,
            double[] lower,
            double[] upper) {
        int last = kinks.count(i);
        if (coefficient + prices.slope(i, 0) > (Double.isFinite(lower[i]) ? 0 : negligible)) {
            return lower[i];
        }
        if (coefficient + prices.slope(i, last) < (Double.isFinite(upper[i]) ? 0 : -negligible)) {
            return upper[i];
        }
        int kink = 0;
        while (kink < last - 1 && coefficient + prices.slope(i, kink + 1) <= 0) {
            kink++;
        }
        return Math.max(lower[i], Math.min(upper[i], last == 0 ? 0 : kinks.at()[kink][i]));
    }
}
