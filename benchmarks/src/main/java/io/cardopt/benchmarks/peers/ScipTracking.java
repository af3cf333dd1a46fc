package io.cardopt.benchmarks.peers;

import com.google.ortools.linearsolver.MPSolutionResponse;
import io.cardopt.benchmarks.contest.IndexFund;
import io.cardopt.benchmarks.contest.IndexedMarket;
import io.cardopt.benchmarks.contest.Timing;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tracking with a count, in the form that suits SCIP best. With the index b, each specific term d (x - b)^2 has the
 * perspective form d (x - b z)^2 / z + d b^2 (1 - z), in which nothing cancels. The factors' variance is a sum of squares in the active exposures X'(x - b), whose rows
 * are as sparse as X. The variables are x, then z, then those exposures, then the helpers.
 */
public final class ScipTracking {
    /** The best known value is scaled to this, so that SCIP's absolute tolerances add up to little of it. */
    private static final double SCALED_OBJECTIVE = 10;

    private final ScipProgram program = new ScipProgram();
    private final IndexedMarket market;
    private final int n;

    /** Weights count in units of 1 / k, for the same reason. */
    private final int k;

    private final double scale;

    private ScipTracking(IndexFund fund) {
        market = fund.market();
        n = market.index().length;
        k = fund.maxAssets();
        scale = SCALED_OBJECTIVE / fund.bestKnown();
        addWeightsAndIndicators(fund.bestKnown());
        addFactors();
        for (int i = 0; i < n; i++) {
            int excess = program.addVariable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
            program.addRow(excess, new double[] {1}, 0, 0)
                    .addVarIndex(i)
                    .addCoefficient(-1)
                    .addVarIndex(n + i)
                    .addCoefficient(k * market.index()[i]);
            program.addPerspective(excess, n + i, scale * market.specific()[i] / k / k);
        }
    }

    /** Solves a fund whose only rules are the count, the budget and no shorts. Building the model is not timed. */
    public static Timing solve(IndexFund fund, double gap, int seconds) {
        return new ScipTracking(fund).solve(gap, seconds);
    }

    /** No specific term of an optimum exceeds twice the best known value, which gives SCIP a far smaller M than 1. */
    private void addWeightsAndIndicators(double bestKnown) {
        double[] most = new double[n];
        for (int i = 0; i < n; i++) {
            double d = market.specific()[i];
            double b = market.index()[i];
            most[i] = k * Math.min(1, b + Math.sqrt(2 * bestKnown / d));
            program.addVariable(0, most[i], 0);
        }
        for (int i = 0; i < n; i++) {
            double ifLeftOut = scale * market.specific()[i] * Math.pow(market.index()[i], 2);
            program.addConstant(ifLeftOut);
            program.addIndicator(i, 0, most[i], -ifLeftOut);
        }
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        program.addRow(0, ones, k, k);
        program.addRow(n, ones, Double.NEGATIVE_INFINITY, k);
    }

    private void addFactors() {
        double[][] covariance = market.factorCovariance();
        double[][] scaled = new double[covariance.length][];
        for (int f = 0; f < covariance.length; f++) {
            int factor = f;
            double[] column = Arrays.stream(market.exposures())
                    .mapToDouble(row -> row[factor])
                    .toArray();
            double ofIndex = IntStream.range(0, n)
                    .mapToDouble(i -> k * market.index()[i] * column[i])
                    .sum();
            int active = program.addVariable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
            program.addRow(0, column, ofIndex, ofIndex).addVarIndex(active).addCoefficient(-1);
            scaled[f] = Arrays.stream(covariance[f]).map(c -> scale * c / k / k).toArray();
        }
        program.addSquares(2 * n, scaled);
    }

    private Timing solve(double gap, int seconds) {
        // With aggregation in presolving, the bound stalls at that of a model without the factors.
        ScipProgram.Solved solved =
                program.solve(gap, seconds, "presolving/donotaggr = TRUE", "presolving/donotmultaggr = TRUE");
        MPSolutionResponse response = solved.response();
        double objective = response.getVariableValueCount() == 0 ? Double.NaN : market.trackingVariance(held(response));
        double reached = response.hasBestObjectiveBound()
                ? 1 - Math.max(0, response.getBestObjectiveBound()) / scale / objective
                : Double.NaN;
        return new Timing(solved.seconds(), solved.proven(), objective, reached, Double.NaN);
    }

    /** Drops the weights that only SCIP's tolerance allows, so that the value is that of a true portfolio. */
    private double[] held(MPSolutionResponse response) {
        double[] x = new double[n];
        Arrays.setAll(x, i -> response.getVariableValue(n + i) > 0.5 ? Math.max(0, response.getVariableValue(i)) : 0);
        double total = Arrays.stream(x).sum();
        return Arrays.stream(x).map(weight -> weight / total).toArray();
    }
}
