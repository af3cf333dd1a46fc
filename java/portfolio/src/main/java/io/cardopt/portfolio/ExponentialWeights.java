package io.cardopt.portfolio;

import java.util.Arrays;

/** The exponentially weighted covariance, with a factor for each period that matters. */
final class ExponentialWeights {
    /** The weight of a period that no longer shows in a double, relative to that of the last but one. */
    private static final double NEGLIGIBLE = 1e-24;

    private ExponentialWeights() {}

    static FactorForm of(Sample sample, double decay) {
        int periods = sample.periods();
        double[] weights = weights(periods, decay);
        double[] scales = scales(weights);
        double[][] loadings = new double[sample.assets()][];
        for (int i = 0; i < loadings.length; i++) {
            double[] asset = Arrays.copyOfRange(sample.deviations()[i], periods - weights.length, periods);
            double last = asset[asset.length - 1];
            Arrays.setAll(asset, t -> asset[t] - last);
            double mean = Dense.dot(weights, asset);
            Arrays.setAll(asset, t -> (asset[t] - mean) * scales[t]);
            loadings[i] = asset;
        }
        return new FactorForm(loadings, periods - 1.0, new double[loadings.length]);
    }

    /** Returns the weights of the last periods that matter. They sum to 1. */
    private static double[] weights(int periods, double decay) {
        int kept = 2;
        while (kept < periods && Math.pow(decay, kept - 1) > NEGLIGIBLE) {
            kept++;
        }
        double[] weights = new double[kept];
        Arrays.setAll(weights, t -> Math.pow(decay, weights.length - 1 - t));
        Dense.scale(1 / Arrays.stream(weights).sum(), weights);
        return weights;
    }

    /** The divisor is 1 less the sum of the squared weights, summed over pairs so that nothing cancels. */
    private static double[] scales(double[] weights) {
        double divisor = 0;
        double earlier = 0;
        for (double weight : weights) {
            divisor += 2 * weight * earlier;
            earlier += weight;
        }
        double root = Math.sqrt(divisor);
        return Arrays.stream(weights).map(weight -> Math.sqrt(weight) / root).toArray();
    }
}
