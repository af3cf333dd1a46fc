package io.cardopt.portfolio;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A benchmark as the risk model sees it: a portfolio w of its assets, and a residual that none of them explains. The
 * tracking variance of x is (x - w)'Q(x - w) + residualVariance.
 */
record Replica(double[] weights, double residualVariance) {
    /**
     * Regresses a benchmark's returns on those of all assets that it does not name. With more assets than periods that
     * needs a ridge, which is their mean variance over T: it weighs as one period does, and fades as the history grows.
     */
    static Replica regressed(double[] benchmark, Sample sample) {
        int[] others = IntStream.range(0, benchmark.length)
                .filter(i -> benchmark[i] == 0)
                .toArray();
        double[] weights = new double[benchmark.length];
        if (others.length > 0) {
            double[][] rows =
                    Arrays.stream(others).mapToObj(i -> sample.deviations()[i]).toArray(double[][]::new);
            double penalty = new Sample(rows).totalVariance() / others.length / sample.periods();
            double[] slopes = Shrinkage.ridge(rows, Dense.combine(benchmark, sample.deviations()), penalty);
            IntStream.range(0, others.length).forEach(k -> weights[others[k]] = slopes[k]);
        }
        double[] residual = weights.clone();
        Dense.add(-1, benchmark, residual);
        return new Replica(weights, sample.variance(residual));
    }

    /** Returns the difference of some weights from these. */
    double[] from(double[] others) {
        double[] difference = others.clone();
        Dense.add(-1, weights, difference);
        return difference;
    }

    Replica times(double periods) {
        return new Replica(weights, periods * residualVariance);
    }
}
