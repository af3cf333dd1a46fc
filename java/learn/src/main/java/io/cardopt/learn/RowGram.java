package io.cardopt.learn;

import io.cardopt.SymmetricMatrix;
import io.cardopt.internal.clock.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The largest eigenvalue of a wide table's covariance BB', from the small matrix B'B, which has the same. It bounds the
 * variance for any k, and proves plain PCA with no matrix of features by features.
 */
final class RowGram {
    /** The rows of B are these columns of the table, each times its scale. */
    private final double[][] columns;

    private final double[] scales;
    private final double totalVariance;

    /** The earlier components' scores, made orthonormal. Deflation projects them out of B. */
    private final List<double[]> scores = new ArrayList<>();

    RowGram(double[][] columns, double[] scales, double totalVariance) {
        this.columns = columns;
        this.scales = scales;
        this.totalVariance = totalVariance;
    }

    void deflate(double[] x) {
        double[] weights = new double[x.length];
        Arrays.setAll(weights, j -> x[j] * scales[j]);
        // The second projection removes what rounding left of the first.
        double[] left = projected(projected(Dense.combine(columns, weights, columns[0].length)));
        scores.add(Dense.scaled(1 / Math.sqrt(Dense.dot(left, left)), left));
    }

    /** Returns a bound, which is infinite if the time runs out, and offers the eigenvector's largest loadings. */
    double bound(BestLoadings best, Clock clock) {
        double[][] gram = multipliedOut(clock);
        if (gram == null) {
            return Double.POSITIVE_INFINITY;
        }
        BestLoadings leading = BestLoadings.search(new Covariance(SymmetricMatrix.dense(gram)), gram.length, 2, clock);
        double bound =
                ComponentProof.prove(leading, Double.POSITIVE_INFINITY, clock).value();
        double[] direction = projected(leading.x());
        double[] x = new double[columns.length];
        Arrays.setAll(x, j -> scales[j] * Dense.dot(columns[j], direction));
        best.offer(TruncatedPower.truncated(x, best.maxFeatures));
        double terms = columns.length + 4.0 * gram.length * (scores.size() + 1);
        return bound + terms * Math.ulp(totalVariance);
    }

    private double @Nullable [][] multipliedOut(Clock clock) {
        int size = columns[0].length;
        double[][] gram = new double[size][size];
        for (int j = 0; j < columns.length; j++) {
            if (clock.isOver()) {
                return null;
            }
            double[] row = projected(Dense.scaled(scales[j], columns[j]));
            for (int i = 0; i < size; i++) {
                Dense.add(row[i], row, gram[i]);
            }
        }
        return gram;
    }

    /** Projects in place. */
    private double[] projected(double[] vector) {
        scores.forEach(score -> Dense.add(-Dense.dot(score, vector), score, vector));
        return vector;
    }
}
