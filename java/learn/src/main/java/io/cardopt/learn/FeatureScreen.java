package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds from one pass over the rows, which keep a few numbers for each feature and so need no matrix. They are
 * Gershgorin's discs over the k largest entries of a row (Berk and Bertsimas, 2019), and the test of {@link
 * Candidates}.
 */
final class FeatureScreen {
    private final CovarianceRows covariance;
    private final int maxFeatures;

    /** The threshold t of the pass. It serves every higher one too. */
    private final double base;

    /** For each row i, the sum of the k - 1 largest S_ij^2 / (t - S_jj), and of the k - 2 largest. */
    private final double[] strengths;

    private final double[] reduced;
    private double discs;

    private FeatureScreen(CovarianceRows covariance, int maxFeatures, double base) {
        this.covariance = covariance;
        this.maxFeatures = maxFeatures;
        this.base = base;
        strengths = new double[covariance.size()];
        reduced = new double[covariance.size()];
    }

    /** Reads the rows, for k >= 2 and a threshold above every variance. Returns null if the time runs out. */
    static @Nullable FeatureScreen of(CovarianceRows covariance, int maxFeatures, double threshold, Clock clock) {
        FeatureScreen screen = new FeatureScreen(covariance, maxFeatures, threshold);
        double[] scales = new double[covariance.size()];
        Arrays.setAll(scales, j -> 1 / Math.sqrt(threshold - covariance.variance(j)));
        for (int i = 0; i < scales.length; i++) {
            if (clock.isOver()) {
                return null;
            }
            screen.read(i, scales);
        }
        return screen;
    }

    private void read(int i, double[] scales) {
        double[] row = covariance.row(i);
        row[i] = 0;
        Largest sizes = new Largest(maxFeatures - 1);
        Largest squares = new Largest(maxFeatures - 1);
        for (int j = 0; j < row.length; j++) {
            double scaled = row[j] * scales[j];
            sizes.add(Math.abs(row[j]));
            squares.add(scaled * scaled);
        }
        discs = Math.max(discs, covariance.variance(i) + sizes.sum());
        strengths[i] = squares.sum();
        reduced[i] = squares.sumWithoutLeast();
    }

    /** Returns the right end of the discs, which no variance of k features exceeds. */
    double discs() {
        return discs;
    }

    /** Returns the features that may be among k that reach a threshold, which is no less than that of the pass. */
    int[] survivors(double threshold) {
        int size = covariance.size();
        double least =
                IntStream.range(0, size).mapToDouble(covariance::variance).min().orElseThrow();
        // From the base to the threshold, every 1 / (t - S_jj) shrinks by this factor at least.
        double shrinkage = (base - least) / (threshold - least);
        double[] scales = new double[size];
        Arrays.setAll(scales, i -> shrinkage / (threshold - covariance.variance(i)));
        Largest largestStrengths = new Largest(maxFeatures - 1);
        Largest largestReduced = new Largest(maxFeatures - 1);
        for (int i = 0; i < size; i++) {
            largestStrengths.add(strengths[i] * scales[i]);
            largestReduced.add(reduced[i] * scales[i]);
        }
        double needed = Candidates.neededStrength(maxFeatures, largestStrengths.sum(), largestReduced.sum());
        return IntStream.range(0, size)
                .filter(i -> strengths[i] * scales[i] >= needed)
                .toArray();
    }
}
