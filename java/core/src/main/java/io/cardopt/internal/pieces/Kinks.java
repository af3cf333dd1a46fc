package io.cardopt.internal.pieces;

import io.cardopt.internal.model.Selection;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The convex, piecewise linear terms of the objective and the rows: for each variable, a weighted sum of {@code |t -
 * at| - |at|} over its kinks. They cut its range into <i>cells</i> on which all is linear, so they need no helper
 * variables. Cell c lies above c of the kinks. Arrays are indexed by kink and then by variable.
 *
 * @param counts how many kinks each variable has; further entries repeat its last, with no weight
 * @param at ascending
 * @param rows the numbers of the rows that have such terms, none of which has a lower limit
 * @param weights those of each of these rows
 */
public record Kinks(int[] counts, double[][] at, double[][] costs, int[] rows, double[][][] weights) {
    /** For a program that has none. */
    public static final Kinks NONE =
            new Kinks(new int[0], new double[0][], new double[0][], new int[0], new double[0][][]);

    public boolean exist() {
        return at.length > 0;
    }

    /** Returns how many kinks a variable has. A slack has none. */
    public int count(int i) {
        return i < counts.length ? counts[i] : 0;
    }

    public boolean isKinked(int row) {
        return Arrays.binarySearch(rows, row) >= 0;
    }

    /** Returns the cell that begins at t and runs up or down. */
    public int cellAt(int i, double t, boolean up) {
        int cell = 0;
        while (cell < count(i) && (up ? t >= at[cell][i] : t > at[cell][i])) {
            cell++;
        }
        return cell;
    }

    public double from(int i, int cell) {
        return cell == 0 ? Double.NEGATIVE_INFINITY : at[cell - 1][i];
    }

    public double to(int i, int cell) {
        return cell == count(i) ? Double.POSITIVE_INFINITY : at[cell][i];
    }

    /** Returns the slope on a cell of the terms with the given weights. */
    public double slope(double[][] weighted, int i, int cell) {
        double slope = 0;
        for (int k = 0; k < count(i); k++) {
            slope += k < cell ? weighted[k][i] : -weighted[k][i];
        }
        return slope;
    }

    /** Returns the steepest slope of those terms. */
    public double steepest(double[][] weighted, int i) {
        return slope(weighted, i, count(i));
    }

    /** Returns their value at t. */
    public double term(double[][] weighted, int i, double t) {
        double term = 0;
        for (int k = 0; k < count(i); k++) {
            term += weighted[k][i] * (Math.abs(t - at[k][i]) - Math.abs(at[k][i]));
        }
        return term;
    }

    /** Returns what the kinks add to a row's coefficient on a cell. */
    public double rowSlope(int row, int i, int cell) {
        int j = count(i) == 0 ? -1 : Arrays.binarySearch(rows, row);
        return j < 0 ? 0 : slope(weights[j], i, cell);
    }

    /** Returns the kinks of the given variables alone. */
    public Kinks restrict(int[] kept) {
        return exist() ? map(Selection.gather(counts, kept), table -> Selection.columns(table, kept)) : this;
    }

    /** Returns the kinks with further variables at the end, which have none. */
    public Kinks extend(int size) {
        return exist() ? map(Arrays.copyOf(counts, size), table -> Selection.widen(table, size)) : this;
    }

    private Kinks map(int[] newCounts, UnaryOperator<double[][]> change) {
        double[][][] changed = new double[weights.length][][];
        Arrays.setAll(changed, j -> change.apply(weights[j]));
        return new Kinks(newCounts, change.apply(at), change.apply(costs), rows, changed);
    }

    public Kinks withoutCosts() {
        return new Kinks(counts, at, new double[at.length][counts.length], rows, weights);
    }
}
