package io.cardopt.benchmarks.reference;

import io.cardopt.Options;
import io.cardopt.Result;
import io.cardopt.portfolio.Budget;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskModel;

/**
 * A portfolio problem with a known value.
 *
 * @param minReturn negative infinity if there is no floor
 * @param reference the best known variance
 * @param referenceBound a published lower bound, or 0
 */
public record Case(
        String name,
        RiskModel risk,
        int maxAssets,
        double[] buyIn,
        double[] maxWeight,
        double minReturn,
        Budget budget,
        double reference,
        double referenceBound) {

    public Result solve(Options options) {
        PortfolioProblem problem = PortfolioProblem.of(risk)
                .maxAssets(maxAssets)
                .buyIn(buyIn)
                .maxWeight(maxWeight)
                .budget(budget);
        return (Double.isFinite(minReturn) ? problem.minReturn(minReturn) : problem)
                .solve(options)
                .result();
    }

    /** Returns the relative distance above the reference value, which is infinite if there is no portfolio. */
    public double excess(Result result) {
        return result.hasSolution() ? variance(result.x()) / reference - 1 : Double.POSITIVE_INFINITY;
    }

    /** Returns x'Qx, recomputed so that no solver's word is taken for it. */
    public double variance(double[] x) {
        double variance = 0;
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length && x[i] != 0; j++) {
                variance += x[j] == 0 ? 0 : x[i] * x[j] * risk.covariance().get(i, j);
            }
        }
        return variance;
    }

    /** Returns the largest violation of a rule: in weight, or as a share of the return floor. */
    public double violation(double[] x) {
        double[] mean = risk.mean().orElseThrow();
        double worst = 0;
        double total = 0;
        double gain = 0;
        int held = 0;
        for (int i = 0; i < x.length; i++) {
            worst = x[i] == 0 ? worst : Math.max(worst, Math.max(buyIn[i] - x[i], x[i] - maxWeight[i]));
            held += x[i] == 0 ? 0 : 1;
            total += x[i];
            gain += mean[i] * x[i];
        }
        worst = Math.max(worst, budget == Budget.FULL ? Math.abs(total - 1) : total - 1);
        worst = Math.max(worst, Double.isFinite(minReturn) ? (minReturn - gain) / Math.abs(minReturn) : 0);
        return Math.max(worst, held - maxAssets);
    }

    @Override
    public String toString() {
        return name;
    }
}
