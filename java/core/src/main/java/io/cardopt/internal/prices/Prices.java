package io.cardopt.internal.prices;

import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Factors;
import java.util.Arrays;

/**
 * A point of the dual of a factor form, without the prices of its counts.
 *
 * @param factors w, which at the optimum is the exposures B'z
 * @param rows the rows' multipliers: positive at an upper limit, negative at a lower one
 * @param temperature that at which they were found; 0 if they were not found by smoothing
 */
public record Prices(double[] factors, double[] rows, double temperature) {
    /** Returns the prices that belong to a solution of the program itself. */
    public static Prices at(Factors factors, double[] point, double[] multipliers) {
        int[] nonzeros = Selection.where(factors.size(), i -> point[i] != 0);
        double[] exposures = factors.exposures(nonzeros, Selection.gather(point, nonzeros), nonzeros.length);
        return new Prices(exposures, multipliers.clone(), 0);
    }

    /** Returns both kinds in one vector of the given length, the factors' first. */
    double[] joined(int length) {
        double[] joined = Arrays.copyOf(factors, length);
        System.arraycopy(rows, 0, joined, factors.length, rows.length);
        return joined;
    }
}
