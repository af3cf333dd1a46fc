package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is left of tI - S once the chosen features are eliminated, scaled to I - N with a zero diagonal in N. Further
 * features R take the variance to the threshold t exactly if the block of N on R has an eigenvalue of 1 or more. So the
 * chosen features cost the bounds nothing, and units drop out.
 */
final class SchurComplement {
    /** N. */
    final double[][] entries;

    private final @Nullable SchurComplement parent;

    /** The parent's row that was eliminated. */
    private final int pivot;

    /** For each row, that of the parent, or at the root its feature. */
    private final int[] origins;

    private final double[] scales;

    private SchurComplement(@Nullable SchurComplement parent, int pivot, int[] origins, double[] scales) {
        this.parent = parent;
        this.pivot = pivot;
        this.origins = origins;
        this.scales = scales;
        entries = new double[origins.length][];
    }

    /** Returns that of no chosen features, or null if the time runs out. Each variance must be below the threshold. */
    static @Nullable SchurComplement root(CovarianceRows covariance, int[] features, double threshold, Clock clock) {
        double[] scales = new double[features.length];
        Arrays.setAll(scales, a -> 1 / Math.sqrt(threshold - covariance.variance(features[a])));
        SchurComplement root = new SchurComplement(null, -1, features, scales);
        for (int a = 0; a < features.length; a++) {
            if (clock.isOver()) {
                return null;
            }
            double[] row = covariance.row(features[a], features);
            for (int b = 0; b < row.length; b++) {
                row[b] = row[b] * scales[a] * scales[b];
            }
            row[a] = 0;
            root.entries[a] = row;
        }
        return root;
    }

    int size() {
        return entries.length;
    }

    /** Chooses one more feature, and keeps the given rows, whose entries in its row must be less than 1 in size. */
    SchurComplement eliminate(int chosen, int[] kept) {
        double[] column = new double[kept.length];
        double[] factors = new double[kept.length];
        for (int a = 0; a < kept.length; a++) {
            column[a] = entries[chosen][kept[a]];
            factors[a] = 1 / Math.sqrt(1 - column[a] * column[a]);
        }
        SchurComplement child = new SchurComplement(this, chosen, kept, factors);
        for (int a = 0; a < kept.length; a++) {
            double[] source = entries[kept[a]];
            double[] row = new double[kept.length];
            double multiple = column[a];
            double factor = factors[a];
            for (int b = 0; b < row.length; b++) {
                row[b] = (source[kept[b]] + multiple * column[b]) * factor * factors[b];
            }
            row[a] = 0;
            child.entries[a] = row;
        }
        return child;
    }

    /** Substitutes back: from z with z'(I - N)z <= 0 it returns loadings x with x'Sx >= t x'x. */
    double[] loadings(double[] z, int features) {
        double[] x = new double[parent == null ? features : parent.size()];
        for (int a = 0; a < z.length; a++) {
            x[origins[a]] = z[a] * scales[a];
        }
        if (parent == null) {
            return x;
        }
        x[pivot] = Dense.dot(parent.entries[pivot], x);
        return parent.loadings(x, features);
    }
}
