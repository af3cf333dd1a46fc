package io.cardopt.internal.proof;

import io.cardopt.internal.pieces.KinkPrices;
import io.cardopt.internal.pieces.Kinks;

/** The least of {@code d t^2/2 + cost t} and a variable's kinks on an interval, rounded down. */
final class PieceMinimum {
    /**
     * With neither curvature nor a bound in its way, any slope sinks the bound. One below this, relative to its terms, is
     * taken for rounding, and charged for a move of the variable's own size. {@link FlatSlopes} pays for longer ones.
     */
    static final double FLAT_SLOPE = 1e-10;

    private static final double ROUNDING_UNIT = Math.ulp(1.0);

    private PieceMinimum() {}

    /**
     * Returns the least with no kinks.
     *
     * @param error that of the cost, which goes against the bound
     * @param terms the size of the cost's terms
     * @param at the variable's present value
     */
    static double of(double from, double to, double d, double cost, double error, double terms, double at) {
        if (from >= 0) {
            return onSide(from, to, d, cost - error, terms, at);
        }
        // The negative side is the positive one of -t.
        double negative = onSide(to < 0 ? -to : 0, -from, d, -cost - error, terms, at);
        return to <= 0 ? negative : Math.min(negative, onSide(0, to, d, cost - error, terms, at));
    }

    /** Returns the least over the cells of variable i that the interval meets. */
    static double withKinks(
            Kinks kinks,
            KinkPrices prices,
            int i,
            double from,
            double to,
            double d,
            double cost,
            double error,
            double terms,
            double at) {
        double least = Double.POSITIVE_INFINITY;
        int zeroCell = kinks.cellAt(i, 0, true);
        for (int cell = kinks.cellAt(i, from, true); cell <= kinks.count(i); cell++) {
            double end = Math.min(to, kinks.to(i, cell));
            double start = Math.max(from, kinks.from(i, cell));
            double value = of(start, end, d, cost + prices.slope(i, cell), error, terms, at);
            // Each kink between zero and the cell lowers the cell's line.
            for (int k = Math.min(cell, zeroCell); k < Math.max(cell, zeroCell); k++) {
                value -= 2 * (prices.price(i, k) + error) * Math.abs(kinks.at()[k][i]);
            }
            least = Math.min(least, value);
            if (end == to) {
                break;
            }
        }
        return least;
    }

    private static double onSide(double from, double to, double d, double slope, double terms, double at) {
        double t = from;
        if (d < 0) {
            t = slope + d * (from + to) / 2 < 0 ? to : from;
        } else if (slope < -d * from) {
            t = -slope < d * to ? -slope / d : to;
            if (t == Double.POSITIVE_INFINITY) {
                boolean isRounding = -slope <= FLAT_SLOPE * terms;
                return isRounding ? slope * (from + Math.abs(at) + 1) : Double.NEGATIVE_INFINITY;
            }
        }
        double curved = d * t * t / 2;
        double straight = slope * t;
        return curved + straight - 8 * ROUNDING_UNIT * (Math.abs(curved) + Math.abs(straight));
    }
}
