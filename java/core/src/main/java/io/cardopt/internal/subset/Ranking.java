package io.cardopt.internal.subset;

import io.cardopt.internal.backend.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Orders a node's candidates from weak to strong, by a Cholesky factorisation that always takes the pivot of least
 * gain. The value after each pivot bounds every subset of the candidates so far, so one factorisation bounds all the
 * node's children, and the weak candidates that stay above the cutoff even together need no child at all.
 */
final class Ranking {
    /** The candidates' places, the weakest first. */
    final int[] order;

    /** The least value with all candidates up to each rank, or negative infinity where rounding hides it. */
    final double[] values;

    private final FreeQuadratic program;
    private final int[] waiting;
    private final double[] pivots;
    private final double[] slopes;
    private final double[] weights;
    private final double[][] factor;
    private int left;
    private int rank;

    Ranking(FreeQuadratic program) {
        this.program = program;
        int size = program.root.size;
        order = new int[size];
        values = new double[size];
        waiting = new int[size];
        pivots = new double[size];
        slopes = new double[size];
        weights = new double[size];
        factor = new double[size][size];
    }

    /** Ranks the candidates of a node that holds the first so many of the chosen variables. */
    void rank(Remainder node, int[] chosen, int held) {
        start(node);
        double value = node.value;
        int ranked = 0;
        int last = node.size;
        while (left > 0) {
            moveToEnd(weakest(node.margin));
            left--;
            if (pivots[left] > node.margin) {
                value -= eliminate(column(node));
            } else if (!isRedundant(node, Arrays.stream(chosen, 0, held), ranked)) {
                order[--last] = waiting[left];
                continue;
            }
            order[ranked] = waiting[left];
            values[ranked++] = value;
        }
        Arrays.fill(values, ranked, node.size, Double.NEGATIVE_INFINITY);
    }

    /** Returns whether the candidate that was just taken adds nothing to the chosen ones and those ranked so far. */
    private boolean isRedundant(Remainder node, IntStream chosen, int ranked) {
        IntStream weaker = Arrays.stream(order, 0, ranked).map(a -> node.variables[a]);
        return program.isRedundant(node.variables[waiting[left]], IntStream.concat(chosen, weaker));
    }

    private void start(Remainder node) {
        left = node.size;
        rank = 0;
        for (int a = 0; a < left; a++) {
            waiting[a] = a;
            pivots[a] = node.pivot(a);
            slopes[a] = node.slopes[a];
        }
    }

    /** Returns the candidate of least gain, or any that has no pivot. */
    private int weakest(double margin) {
        int weakest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < left; a++) {
            if (pivots[a] <= margin) {
                return a;
            }
            double square = slopes[a] * slopes[a];
            if (square < least * pivots[a]) {
                least = square / pivots[a];
                weakest = a;
            }
        }
        return weakest;
    }

    private void moveToEnd(int a) {
        int end = left - 1;
        int place = waiting[a];
        waiting[a] = waiting[end];
        waiting[end] = place;
        swap(pivots, a, end);
        swap(slopes, a, end);
        for (int r = 0; r < rank; r++) {
            weights[r] = -factor[r][a];
            factor[r][a] = factor[r][end];
        }
    }

    private static void swap(double[] values, int a, int b) {
        double value = values[a];
        values[a] = values[b];
        values[b] = value;
    }

    /** Returns what the pivots so far leave of the column of the candidate that was just taken. */
    private double[] column(Remainder node) {
        double[] column = factor[rank];
        int place = waiting[left];
        for (int a = 0; a < left; a++) {
            column[a] = node.get(place, waiting[a]);
        }
        Vectors.combine(factor, weights, rank, column, left);
        return column;
    }

    /** Makes the column one of the factor, and returns its gain. */
    private double eliminate(double[] column) {
        double scale = 1 / Math.sqrt(pivots[left]);
        double step = slopes[left] * scale;
        for (int a = 0; a < left; a++) {
            double entry = column[a] * scale;
            column[a] = entry;
            pivots[a] -= entry * entry;
            slopes[a] -= entry * step;
        }
        rank++;
        return step * step;
    }
}
