package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A start for sparse PCA, by the power method that keeps the k largest entries of each product (Yuan and Zhang, 2013).
 * The solver's own start, zero, is a stationary point of the variance and of the length.
 */
final class TruncatedPower {
    /** The features of largest variance, from each of which the method runs. */
    private static final int MAX_STARTS = 200;

    /** About the most features that all starts together look at in a step. */
    private static final int BREADTH = 200_000;

    private static final int MAX_STEPS = 20;

    /** The growth of the variance, as a share, at which a run has settled. */
    private static final double SETTLED = 1e-4;

    private TruncatedPower() {}

    static double[] start(Covariance covariance, int k, Clock clock) {
        int size = covariance.size();
        double[] variances =
                IntStream.range(0, size).mapToDouble(covariance::variance).toArray();
        int[] seeds = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -variances[j]))
                .limit(Math.max(1, Math.min(MAX_STARTS, BREADTH / size)))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] best = run(covariance, k, seeds[0], clock);
        double most = covariance.variance(best);
        for (int s = 1; s < seeds.length && !clock.isOver(); s++) {
            double[] x = run(covariance, k, seeds[s], clock);
            double variance = covariance.variance(x);
            best = variance > most ? x : best;
            most = Math.max(most, variance);
        }
        return best;
    }

    private static double[] run(Covariance covariance, int k, int seed, Clock clock) {
        double[] x = new double[covariance.size()];
        x[seed] = 1;
        double last = 0;
        for (int step = 0; step < MAX_STEPS && (step == 0 || !clock.isOver()); step++) {
            double[] product = covariance.times(x);
            double variance = Dense.dot(x, product);
            if (variance <= last * (1 + SETTLED)) {
                break;
            }
            last = variance;
            x = truncated(product, k);
        }
        return x;
    }

    private static double[] truncated(double[] vector, int k) {
        double[] sizes = Arrays.stream(vector).map(Math::abs).sorted().toArray();
        double least = sizes[sizes.length - k];
        long ties = k - Arrays.stream(sizes).filter(size -> size > least).count();
        double[] kept = new double[vector.length];
        for (int j = 0; j < kept.length; j++) {
            double size = Math.abs(vector[j]);
            kept[j] = size > least || (size == least && ties-- > 0) ? vector[j] / sizes[sizes.length - 1] : 0;
        }
        return Dense.scaled(1 / Math.sqrt(Dense.dot(kept, kept)), kept);
    }
}
