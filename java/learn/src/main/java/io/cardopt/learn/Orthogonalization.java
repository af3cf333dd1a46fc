package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Least squares by modified Gram-Schmidt. A column that the earlier ones explain gets the coefficient zero. */
final class Orthogonalization {
    /** With less than this share of its squares left, what rounding left of the earlier columns needs a second pass. */
    private static final double CANCELLED = 1e-4;

    /** Orthonormal, or zero where a column is aliased. */
    private final double[][] basis;

    /** Each column's coordinates in the basis. */
    private final double[][] coordinates;

    private Orthogonalization(int size) {
        basis = new double[size][];
        coordinates = new double[size][];
    }

    /** Takes the length of each column's error. Returns null if the clock ends the work. */
    static @Nullable Orthogonalization of(double[][] columns, double[] noise, Clock clock) {
        Orthogonalization all = new Orthogonalization(columns.length);
        for (int j = 0; j < columns.length; j++) {
            if (clock.isOverdue()) {
                return null;
            }
            all.append(j, columns[j].clone(), noise);
        }
        return all;
    }

    /** A column is aliased if the errors can account for what is left of it. */
    private void append(int j, double[] rest, double[] noise) {
        double squares = Dense.dot(rest, rest);
        coordinates[j] = project(rest, j);
        if (Dense.dot(rest, rest) < CANCELLED * squares) {
            Dense.add(1, project(rest, j), coordinates[j]);
        }
        double length = Math.sqrt(Dense.dot(rest, rest));
        double[] weights = backSubstitute(coordinates[j].clone(), j);
        Arrays.setAll(weights, b -> Math.abs(weights[b]));
        boolean aliased = length <= noise[j] + Dense.dot(weights, noise);
        coordinates[j][j] = aliased ? 0 : length;
        basis[j] = Dense.scaled(aliased ? 0 : 1 / length, rest);
    }

    private double[] project(double[] vector, int count) {
        double[] along = new double[basis.length];
        for (int b = 0; b < count; b++) {
            along[b] = Dense.dot(basis[b], vector);
            Dense.add(-along[b], basis[b], vector);
        }
        return along;
    }

    /** Returns the columns that are not aliased. */
    int[] independent() {
        return IntStream.range(0, basis.length)
                .filter(j -> coordinates[j][j] != 0)
                .toArray();
    }

    double[] solve(double[] target) {
        return backSubstitute(project(target.clone(), basis.length), basis.length);
    }

    /** Turns coordinates in the first so many vectors of the basis into weights of the columns. */
    private double[] backSubstitute(double[] along, int count) {
        double[] weights = new double[basis.length];
        for (int j = count - 1; j >= 0; j--) {
            weights[j] = coordinates[j][j] == 0 ? 0 : along[j] / coordinates[j][j];
            Dense.add(-weights[j], coordinates[j], along);
        }
        return weights;
    }
}
