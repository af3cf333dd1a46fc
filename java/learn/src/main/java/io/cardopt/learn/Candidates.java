package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The rows of a {@link SchurComplement} N that may still take one of a node's m places. The others are dropped by the
 * Frobenius norm: a block of N has no trace, so its largest eigenvalue is at most sqrt((m - 1) / m) times its norm,
 * with equality for equal entries. A row adds to the squared norm at most its strength: the sum of its m - 1 largest
 * squares.
 */
final class Candidates {
    private final double[][] entries;
    private final int places;
    private final Largest largest;

    /** The candidates come first. */
    private final int[] rows;

    private int count;
    private final double[] strengths;

    /** The least square in each strength. */
    private final double[] least;

    /** Each strength without its least square, which is the row's strength for m - 1 places. */
    private final double[] reduced;

    /** Starts with every row, for at least two places. */
    Candidates(double[][] entries, int places) {
        this.entries = entries;
        this.places = places;
        largest = new Largest(places - 1);
        count = entries.length;
        rows = new int[count];
        Arrays.setAll(rows, i -> i);
        strengths = new double[count];
        least = new double[count];
        reduced = new double[count];
        for (int i = 0; i < count; i++) {
            measure(i);
        }
    }

    /**
     * Returns the strength below which a row is in no block with an eigenvalue of 1, given the sums of the m - 1
     * largest strengths and reduced strengths. Either the whole block's norm is too small, or the rest of the block has
     * eigenvalues up to e, and a border of strength below 1 - e cannot lift them to 1.
     */
    static double neededStrength(int places, double strengths, double reduced) {
        return Math.max(neededSquares(places) - strengths, 1 - Math.sqrt(reduced * (places - 2) / (places - 1)));
    }

    private static double neededSquares(int places) {
        return places / (places - 1.0);
    }

    double strength(int row) {
        return strengths[row];
    }

    /** Returns the candidates, by falling weight. Met in that order, few entries of a row ever enter a heap. */
    int[] sortedBy(double[] weights) {
        // The bits of a positive float sort as it does, and the order need not be exact.
        long[] keys = new long[count];
        Arrays.setAll(keys, a -> ((long) -Float.floatToIntBits((float) weights[rows[a]]) << Integer.SIZE) | rows[a]);
        Arrays.sort(keys);
        for (int a = 0; a < count; a++) {
            rows[a] = (int) keys[a];
        }
        return Arrays.copyOf(rows, count);
    }

    /** Drops rows that are in no block with an eigenvalue of 1. That weakens others, so it repeats. */
    void dropWeakRows(Clock clock) {
        int before;
        do {
            before = count;
            double needed = neededStrength(places, sumOfLargest(strengths), sumOfLargest(reduced));
            dropIf(i -> strengths[i] < needed);
        } while (count < before && !clock.isOver());
    }

    void drop(int row) {
        dropIf(i -> i == row);
    }

    /** Returns the candidates that may share a block with an eigenvalue of 1 with the chosen one. */
    int[] partners(int chosen) {
        largest.clear();
        for (int a = 0; a < count; a++) {
            largest.add(rows[a] == chosen ? 0 : squaresBeside(chosen, rows[a]));
        }
        double needed = neededSquares(places) - largest.sumWithoutLeast();
        if (largest.least() < needed) {
            return new int[0];
        }
        return Arrays.stream(rows, 0, count)
                .filter(row -> row != chosen && squaresBeside(chosen, row) >= needed)
                .toArray();
    }

    /** The most that a row adds to the squared norm of a block that holds the chosen one. */
    private double squaresBeside(int chosen, int row) {
        return 2 * entries[chosen][row] * entries[chosen][row] + reduced[row];
    }

    private void measure(int i) {
        double[] row = entries[i];
        largest.clear();
        for (int a = 0; a < count; a++) {
            double entry = row[rows[a]];
            largest.add(entry * entry);
        }
        least[i] = largest.least();
        reduced[i] = largest.sumWithoutLeast();
        strengths[i] = least[i] + reduced[i];
    }

    private double sumOfLargest(double[] values) {
        largest.clear();
        for (int a = 0; a < count; a++) {
            largest.add(values[rows[a]]);
        }
        return largest.sum();
    }

    private void dropIf(IntPredicate test) {
        int before = count;
        count = 0;
        for (int a = 0; a < before; a++) {
            int row = rows[a];
            if (!test.test(row)) {
                rows[a] = rows[count];
                rows[count++] = row;
            }
        }
        for (int a = 0; a < count; a++) {
            if (countedDroppedRow(rows[a], before)) {
                measure(rows[a]);
            }
        }
    }

    /** The rows that were just dropped lie between the candidates and the given end. */
    private boolean countedDroppedRow(int i, int end) {
        for (int a = count; a < end; a++) {
            double entry = entries[i][rows[a]];
            if (entry != 0 && entry * entry >= least[i]) {
                return true;
            }
        }
        return false;
    }
}
