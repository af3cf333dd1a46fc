package io.cardopt.portfolio;

import io.cardopt.Scenarios;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The returns of an estimate. They are kept only as the sample's deviations and means, from which the scenarios are
 * restored, to the last digit or two, when a solve first needs them.
 */
final class SampledReturns implements Returns {
    private static final long serialVersionUID = 1;

    /** What is left of a return of zero after the way there and back, relative to the mean. */
    private static final double ROUNDING = 1e-15;

    private final Sample sample;
    private final double[] means;
    private transient @Nullable Scenarios scenarios;

    SampledReturns(Sample sample, double[] means) {
        this.sample = sample;
        this.means = means;
    }

    @Override
    public int count() {
        return sample.periods();
    }

    @Override
    public synchronized Scenarios scenarios() {
        if (scenarios == null) {
            double[][] rows = Dense.transpose(sample.deviations(), count());
            for (double[] row : rows) {
                Arrays.setAll(row, i -> restored(row[i], means[i]));
            }
            scenarios = Scenarios.of(rows);
        }
        return scenarios;
    }

    @Override
    public double[] of(double[] weights) {
        double[] returns = new double[count()];
        for (int i = 0; i < weights.length; i++) {
            for (int t = 0; weights[i] != 0 && t < returns.length; t++) {
                returns[t] += weights[i] * restored(sample.deviations()[i][t], means[i]);
            }
        }
        return returns;
    }

    private double restored(double deviation, double mean) {
        double value = mean + deviation * Math.sqrt(count() - 1.0);
        return Math.abs(value) <= ROUNDING * Math.abs(mean) ? 0 : value;
    }

    @Override
    public double variance(double[] weights) {
        return sample.variance(weights);
    }
}
