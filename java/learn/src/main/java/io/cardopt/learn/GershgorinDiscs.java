package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Weighted Gershgorin discs for the blocks of m rows of a {@link SchurComplement} N. If for some positive w the m - 1
 * largest |N_ij| w_j of each row add up to at most w_i, no block has an eigenvalue above 1. That holds for any weights,
 * so the power iteration that improves them need not converge.
 */
final class GershgorinDiscs {
    private static final int MAX_ITERATIONS = 10;

    /** Keeps each weight positive, relative to the largest. */
    private static final double LEAST_WEIGHT = 1e-9;

    /** They tend to the sizes of the loadings, and so also say which row to branch on. */
    final double[] weights;

    private final double[][] entries;
    private final Largest largest;

    GershgorinDiscs(double[][] entries, int places, IntToDoubleFunction strengths) {
        this.entries = entries;
        largest = new Largest(places - 1);
        weights = new double[entries.length];
        Arrays.setAll(weights, i -> Math.sqrt(strengths.applyAsDouble(i)) + LEAST_WEIGHT);
    }

    /** Returns whether it finds weights that keep the discs of the given rows within 1. */
    boolean areWithinOne(int[] rows, Clock clock) {
        double[] current = new double[rows.length];
        double[] radii = new double[rows.length];
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            Arrays.setAll(current, a -> weights[rows[a]]);
            boolean areWithin = true;
            int widest = 0;
            for (int a = 0; a < rows.length; a++) {
                radii[a] = radius(entries[rows[a]], rows, current);
                areWithin &= radii[a] <= current[a];
                widest = radii[a] > radii[widest] ? a : widest;
            }
            if (areWithin) {
                return true;
            }
            for (int a = 0; a < rows.length; a++) {
                weights[rows[a]] = radii[a] / radii[widest] + LEAST_WEIGHT;
            }
            // If even the heaviest row grows, better weights seldom help.
            if (radii[widest] > current[widest] || clock.isOver()) {
                break;
            }
        }
        return false;
    }

    private double radius(double[] row, int[] rows, double[] current) {
        largest.clear();
        for (int b = 0; b < rows.length; b++) {
            largest.add(Math.abs(row[rows[b]]) * current[b]);
        }
        return largest.sum();
    }
}
