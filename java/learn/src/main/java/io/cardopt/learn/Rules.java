package io.cardopt.learn;

import io.cardopt.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** What a regression asks of its coefficients. A problem changes only a fresh copy. */
final class Rules {
    record Row(String name, double[] coefficients, double lower, double upper) {}

    int maxFeatures = Integer.MAX_VALUE;
    double ridge;
    double penalty;
    boolean nonnegative;
    boolean hasIntercept = true;
    final BitSet included = new BitSet();
    final List<Row> rows = new ArrayList<>();
    double[] lower;
    double[] upper;

    Rules(int features) {
        lower = new double[features];
        upper = new double[features];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    Rules(Rules other) {
        maxFeatures = other.maxFeatures;
        ridge = other.ridge;
        penalty = other.penalty;
        nonnegative = other.nonnegative;
        hasIntercept = other.hasIntercept;
        included.or(other.included);
        rows.addAll(other.rows);
        lower = other.lower.clone();
        upper = other.upper.clone();
    }

    double least(int j) {
        return nonnegative ? Math.max(0, lower[j]) : lower[j];
    }

    /** Returns the sizes of a path, from the smallest model that has a feature. */
    int[] sizes() {
        int largest = Math.min(maxFeatures, lower.length);
        return IntStream.rangeClosed(Math.min(largest, Math.max(1, included.cardinality())), largest)
                .toArray();
    }

    /** Returns the ridge and the cost of the features, which an included one pays even at zero. */
    double penalties(double[] coefficients) {
        long features = IntStream.range(0, coefficients.length)
                .filter(j -> coefficients[j] != 0 || included.get(j))
                .count();
        return (ridge == 0 ? 0 : ridge * Dense.dot(coefficients, coefficients)) + penalty * features;
    }

    /** Adds the rules to a problem whose first variables are the coefficients. Any others are free and uncounted. */
    void addTo(Problem.Builder problem, int variables, Dataset data, int size) {
        int fixed = included.cardinality();
        Arguments.require(size >= fixed, "the most features", size, "at least the " + fixed + " that are included");
        double[] from = new double[variables];
        double[] to = new double[variables];
        for (int j = 0; j < variables; j++) {
            boolean feature = j < lower.length;
            from[j] = feature ? least(j) : Double.NEGATIVE_INFINITY;
            to[j] = feature ? upper[j] : Double.POSITIVE_INFINITY;
            if (from[j] > to[j]) {
                Arguments.requireRange("feature \"" + data.names().get(j) + '"', from[j], to[j]);
            }
            if (feature && data.squares[j] == 0 && from[j] <= 0 && to[j] >= 0 && !isInRow(j)) {
                from[j] = 0;
                to[j] = 0;
            }
        }
        problem.bounds(from, to)
                .counting(IntStream.range(0, lower.length)
                        .filter(j -> !included.get(j))
                        .toArray())
                .maxNonzeros(size - fixed)
                .nonzeroCost(penalty)
                .plusConstant(penalty * fixed);
        rows.forEach(row -> problem.row(row.name, Arrays.copyOf(row.coefficients, variables), row.lower, row.upper));
    }

    private boolean isInRow(int j) {
        return rows.stream().anyMatch(row -> row.coefficients[j] != 0);
    }
}
