package io.cardopt.internal.pieces;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Row;

/**
 * The convex envelopes of a row's jumps, which a relaxation can keep as kinks: variable i adds {@code weights_i (|t -
 * places_i| - places_i) + slopes_i t}. A jump at a threshold lies above its chord to the upper bound, and a negative
 * fee above its chord from zero to the first value that pays it.
 */
record Hinges(double[] places, double[] weights, double[] slopes) {
    /** A steeper chord, relative to the variable's own coefficient, would cost the row its digits. */
    private static final double STEEPEST = 16;

    static Hinges of(Row row, Changes changes, Pieces pieces) {
        int n = pieces.size();
        Hinges hinges = new Hinges(new double[n], new double[n], new double[n]);
        for (int i = 0; i < n; i++) {
            int all = pieces.all()[i];
            double upper = pieces.upper(i, all);
            double weight = row.largeWeight(i, upper);
            if (weight > 0) {
                hinges.set(i, row.threshold(i), 0, weight * Math.min(STEEPEST, 1 / (1 - row.threshold(i) / upper)));
            } else if (row.fee(i) < 0 && changes.reference()[i] == 0 && Pieces.isOpen(all) && pieces.isZero(i, 0)) {
                double first = pieces.lower(i, Pieces.rest(all));
                if (first > 0 && -row.fee(i) <= STEEPEST * first * Math.abs(row.coefficients()[i])) {
                    hinges.set(i, first, row.fee(i) / first, 0);
                }
            }
        }
        return hinges;
    }

    private void set(int i, double place, double slopeBelow, double slopeAbove) {
        places[i] = place;
        weights[i] = (slopeAbove - slopeBelow) / 2;
        slopes[i] = (slopeAbove + slopeBelow) / 2;
    }

    /** Returns the slope from a value upwards. */
    double slope(int i, double from) {
        return from >= places[i] ? slopes[i] + weights[i] : slopes[i] - weights[i];
    }

    /** Returns the intercept of that line. */
    double intercept(int i, double from) {
        return from >= places[i] ? -2 * weights[i] * places[i] : 0;
    }
}
