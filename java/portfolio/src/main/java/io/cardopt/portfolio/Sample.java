package io.cardopt.portfolio;

import io.cardopt.Scenarios;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The returns that a model was estimated from, for one period.
 *
 * @param deviations D, with a row for each asset, such that DD' is the sample covariance with divisor T - 1. Factor
 *     forms share it, so nobody changes it.
 */
record Sample(double[][] deviations) implements Serializable {
    static Sample of(double[][] returns, double[] mean) {
        double scale = 1 / Math.sqrt(returns.length - 1.0);
        double[][] deviations = Dense.transpose(returns, mean.length);
        for (int i = 0; i < mean.length; i++) {
            for (int t = 0; t < returns.length; t++) {
                deviations[i][t] = (deviations[i][t] - mean[i]) * scale;
            }
        }
        return new Sample(deviations);
    }

    static Sample of(Scenarios scenarios) {
        double[][] rows = new double[scenarios.count()][];
        Arrays.setAll(rows, scenarios::row);
        return of(rows, scenarios.means());
    }

    /** Summing differences from the first return gives a constant asset a variance of exactly zero. */
    static double[] means(double[][] returns) {
        double[] mean = new double[returns[0].length];
        for (double[] period : returns) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += period[i] - returns[0][i];
            }
        }
        Arrays.setAll(mean, i -> returns[0][i] + mean[i] / returns.length);
        return mean;
    }

    int assets() {
        return deviations.length;
    }

    int periods() {
        return deviations[0].length;
    }

    FactorForm covariance() {
        return new FactorForm(deviations, new double[assets()]);
    }

    /** Returns the variance of a portfolio whose weights are restored every period. */
    double variance(double[] weights) {
        double[] series = Dense.combine(weights, deviations);
        return Dense.dot(series, series);
    }

    /** Returns the trace of DD'. */
    double totalVariance() {
        double total = Arrays.stream(deviations)
                .mapToDouble(row -> Dense.dot(row, row))
                .sum();
        if (!Double.isFinite(total)) {
            throw new IllegalArgumentException("the returns are too large: their squares overflow");
        }
        return total;
    }
}
