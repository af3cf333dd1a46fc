package io.cardopt.portfolio;

import io.cardopt.Problem;
import java.util.Arrays;

/**
 * The rules that a portfolio must keep.
 *
 * @param minReturn negative infinity if there is no floor
 */
record Mandate(int maxAssets, double[] buyIn, double[] maxWeight, double minReturn, Budget budget) {
    static final String BUDGET_ROW = "budget";
    static final String RETURN_ROW = "return floor";

    static Mandate unrestricted(int assets) {
        double[] unlimited = new double[assets];
        Arrays.fill(unlimited, Double.POSITIVE_INFINITY);
        return new Mandate(assets, new double[assets], unlimited, Double.NEGATIVE_INFINITY, Budget.FULL);
    }

    Mandate withMinReturn(double floor) {
        return new Mandate(maxAssets, buyIn, maxWeight, floor, budget);
    }

    /** Returns the problem of meeting the given objective under these rules. */
    Problem constrain(Problem.Builder objective, RiskModel risk) {
        double[] ones = new double[risk.size()];
        Arrays.fill(ones, 1);
        objective
                .bounds(new double[risk.size()], maxWeight)
                .buyIn(buyIn)
                .maxNonzeros(maxAssets)
                .row(BUDGET_ROW, ones, budget == Budget.FULL ? 1 : Double.NEGATIVE_INFINITY, 1);
        if (minReturn > Double.NEGATIVE_INFINITY) {
            objective.row(RETURN_ROW, risk.mean().orElseThrow(), minReturn, Double.POSITIVE_INFINITY);
        }
        return objective.build();
    }
}
