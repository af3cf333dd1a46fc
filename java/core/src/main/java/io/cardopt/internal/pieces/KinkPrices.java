package io.cardopt.internal.pieces;

import io.cardopt.internal.backend.Vectors;
import java.util.Arrays;

/** The weight of each kink in the Lagrangian: its cost, and its weight in each row times that row's multiplier. */
public final class KinkPrices {
    private final Kinks kinks;
    private final double[][] prices;

    public KinkPrices(Kinks kinks) {
        this.kinks = kinks;
        prices = new double[kinks.at().length][kinks.counts().length];
    }

    /** Prices the rows alone, at multipliers of either sign. */
    public void ofRows(double[] multipliers) {
        update(multipliers, Double.NEGATIVE_INFINITY, false);
    }

    /** Prices the rows with a positive multiplier, and perhaps the objective too. The result is convex. */
    public KinkPrices convex(double[] multipliers, boolean withCosts) {
        update(multipliers, 0, withCosts);
        return this;
    }

    private void update(double[] multipliers, double least, boolean withCosts) {
        for (int k = 0; k < prices.length; k++) {
            if (withCosts) {
                System.arraycopy(kinks.costs()[k], 0, prices[k], 0, prices[k].length);
            } else {
                Arrays.fill(prices[k], 0);
            }
            for (int j = 0; j < kinks.rows().length; j++) {
                double multiplier = Math.max(least, multipliers[kinks.rows()[j]]);
                Vectors.axpy(multiplier, kinks.weights()[j][k], prices[k], prices[k].length);
            }
        }
    }

    public double price(int i, int kink) {
        return prices[kink][i];
    }

    public double term(int i, double t) {
        return kinks.term(prices, i, t);
    }

    public double steepest(int i) {
        return kinks.steepest(prices, i);
    }

    public double slope(int i, int cell) {
        return kinks.slope(prices, i, cell);
    }

    /** Returns the slope from t upwards or downwards. */
    public double slope(int i, double t, boolean up) {
        return slope(i, kinks.cellAt(i, t, up));
    }

    /** Adds to each slope the kinks' own, on the side where the variable can descend; at a kink that holds it, none. */
    public void addSlopes(double[] slopes, double[] point, Pieces pieces) {
        for (int i = 0; i < kinks.counts().length; i++) {
            double up = slopes[i] + slope(i, point[i], true);
            double down = slopes[i] + slope(i, point[i], false);
            boolean canRise = point[i] < pieces.upper(i, pieces.all()[i]);
            boolean canFall = point[i] > pieces.lower(i, pieces.all()[i]);
            slopes[i] = !canFall || (canRise && up < 0) ? up : !canRise || down > 0 ? down : 0;
        }
    }
}
