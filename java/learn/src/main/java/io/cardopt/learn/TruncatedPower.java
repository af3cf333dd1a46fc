package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Starts for sparse PCA, by the power method that keeps the k largest entries of each product (Yuan and Zhang, 2013).
 * The solver's own start, zero, is a stationary point of the variance and of the length.
 */
final class TruncatedPower {
    /** The features of largest variance, from each of which the method runs. */
    private static final int MAX_STARTS = 200;

    /** About the most features that all runs together look at in a step, and pairs that their exchanges do. */
    private static final int BREADTH = 200_000;

    /** With no limit, further runs from features that an earlier one reached would find the same eigenvector. */
    private static final int PLAIN_STARTS = 4;

    private static final int MAX_STEPS = 20;

    /** The growth of the variance, as a share, at which a run has settled. */
    private static final double SETTLED = 1e-4;

    private TruncatedPower() {}

    /** Returns the best ends of the runs, each on a support of its own. There is at least one. */
    static List<double[]> starts(Covariance covariance, int k, Clock clock) {
        int size = covariance.size();
        double[] variances =
                IntStream.range(0, size).mapToDouble(covariance::variance).toArray();
        int[] seeds = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -variances[j]))
                .limit(Math.max(1, Math.min(MAX_STARTS, BREADTH / size)))
                .mapToInt(Integer::intValue)
                .toArray();
        Map<List<Integer>, Start> bySupport = new LinkedHashMap<>();
        for (int s = 0; s < seeds.length && (s == 0 || !clock.isOver()); s++) {
            int seed = seeds[s];
            if (k == size && s >= PLAIN_STARTS && bySupport.values().stream().anyMatch(start -> start.x[seed] != 0)) {
                continue;
            }
            double[] x = run(covariance, k, seed, clock);
            List<Integer> support =
                    IntStream.range(0, size).filter(j -> x[j] != 0).boxed().toList();
            bySupport.merge(support, new Start(x, covariance.variance(x)), (a, b) -> b.variance > a.variance ? b : a);
        }
        return bySupport.values().stream()
                .sorted(Comparator.comparingDouble(start -> -start.variance))
                .limit(Math.max(1, BREADTH / size / k))
                .map(Start::x)
                .toList();
    }

    private record Start(double[] x, double variance) {}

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

    /** Returns the k largest entries of a vector, scaled to unit length. */
    static double[] truncated(double[] vector, int k) {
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
