package io.cardopt.learn;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The entries that a proof reads. The variances are raised by all that rounding can hide in a block of k features. */
final class CovarianceRows {
    private final Covariance covariance;
    private final double[] variances;
    private final int[] all;

    /** The rows that have been read, if all of them fit. */
    private final double[][] rows;

    CovarianceRows(Covariance covariance, int maxFeatures) {
        this.covariance = covariance;
        all = IntStream.range(0, covariance.size()).toArray();
        variances = new double[all.length];
        Arrays.setAll(variances, j -> covariance.variance(j) + maxFeatures * covariance.rounding(j));
        rows = new double[(long) all.length * all.length <= ThresholdTree.MAX_ENTRIES / 2 ? all.length : 0][];
    }

    int size() {
        return all.length;
    }

    double variance(int j) {
        return variances[j];
    }

    /** Returns a new array of the covariances of one feature with all. */
    double[] row(int i) {
        return row(i, all);
    }

    /** Returns a new array of the covariances of one feature with the given ones. */
    double[] row(int i, int[] features) {
        if (rows.length == 0) {
            return covariance.row(i, features);
        }
        if (rows[i] == null) {
            rows[i] = covariance.row(i, all);
        }
        double[] row = new double[features.length];
        Arrays.setAll(row, b -> rows[i][features[b]]);
        return row;
    }
}
