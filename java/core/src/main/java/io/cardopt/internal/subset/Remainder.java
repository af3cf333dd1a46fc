package io.cardopt.internal.subset;

import java.util.Arrays;

/**
 * The quadratic {@code value + 2 slopes't + t'Gt} that is left in the candidates once the chosen variables are
 * minimised out. G is a Schur complement, of which the lower triangle is kept. An instance is a reusable buffer.
 */
final class Remainder {
    /** The margin costs a value its share of a pivot, which below this would approach the allowed gap. */
    private static final double LEAST_SOUND_PIVOT = 1e-7;

    int size;
    double value;

    /** By how much the diagonal was lowered, which is also the least pivot. */
    double margin;

    int[] variables = new int[0];
    double[] slopes = new double[0];
    double[][] rows = new double[0][];

    void resize(int newSize) {
        size = newSize;
        int capacity = rows.length;
        if (newSize > capacity) {
            variables = new int[newSize];
            slopes = new double[newSize];
            rows = Arrays.copyOf(rows, newSize);
            for (int a = capacity; a < newSize; a++) {
                rows[a] = new double[a + 1];
            }
        }
    }

    double get(int a, int b) {
        return a >= b ? rows[a][b] : rows[b][a];
    }

    double pivot(int a) {
        return rows[a][a];
    }

    /** Returns whether eliminating a candidate would leave the others enough digits. */
    boolean isSound(int a) {
        return pivot(a) > Math.max(margin, LEAST_SOUND_PIVOT);
    }

    /** Becomes the first so many of some variables, with no pivots and no bound. */
    void clear(int[] candidates, int count) {
        resize(count);
        value = Double.NEGATIVE_INFINITY;
        margin = 0;
        System.arraycopy(candidates, 0, variables, 0, count);
        Arrays.fill(slopes, 0);
        for (int a = 0; a < count; a++) {
            Arrays.fill(rows[a], 0);
        }
    }

    /** Becomes the given candidates of another remainder, in the given order. */
    void gather(Remainder source, int[] places, int count) {
        resize(count);
        value = source.value;
        margin = source.margin;
        for (int a = 0; a < count; a++) {
            int place = places[a];
            variables[a] = source.variables[place];
            slopes[a] = source.slopes[place];
            double[] row = rows[a];
            for (int b = 0; b <= a; b++) {
                row[b] = source.get(place, places[b]);
            }
        }
    }

    /** Becomes the candidates before a place of a remainder, which may be this one, with that place minimised out. */
    void eliminate(Remainder source, int place) {
        resize(place);
        margin = source.margin;
        double[] column = source.rows[place];
        double inverse = 1 / column[place];
        double slope = source.slopes[place];
        value = source.value - slope * slope * inverse;
        for (int a = 0; a < place; a++) {
            double share = column[a] * inverse;
            variables[a] = source.variables[a];
            slopes[a] = source.slopes[a] - share * slope;
            double[] from = source.rows[a];
            double[] to = rows[a];
            for (int b = 0; b <= a; b++) {
                to[b] = from[b] - share * column[b];
            }
        }
    }
}
