package io.cardopt.internal.model;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The constraint {@code lower <= coefficients'x + sizes'|x| + changes'(|x - reference| - |reference|) + jumps <=
 * upper}. Each term vanishes at zero, so a row stays the same when variables are fixed there and left out. A row with
 * more than coefficients is kinked, and has no lower limit. No size is negative.
 */
public record Row(
        String name,
        double[] coefficients,
        double lower,
        double upper,
        double @Nullable [] sizes,
        double @Nullable [] changes,
        @Nullable Jumps jumps) {

    public Row(String name, double[] coefficients, double lower, double upper) {
        this(name, coefficients, lower, upper, null, null, null);
    }

    public boolean isKinked() {
        return sizes != null || changes != null || jumps != null;
    }

    /** Returns whether its terms are convex, so that no choice of pieces is needed to keep it. */
    public boolean isConvex() {
        return jumps == null && (changes == null || Arrays.stream(changes).allMatch(weight -> weight >= 0));
    }

    public Row withUpper(double newUpper) {
        return new Row(name, coefficients, lower, newUpper, sizes, changes, jumps);
    }

    Row restrict(int[] variables) {
        UnaryOperator<double[]> kept = all -> Selection.gather(all, variables);
        return map(kept, 1, jumps == null ? null : jumps.map(kept, kept, kept));
    }

    /** Returns the row divided by a unit, for variables that are measured in theirs. */
    public Row scale(double[] units, double unit) {
        UnaryOperator<double[]> slopes = all -> {
            double[] scaled = new double[all.length];
            Arrays.setAll(scaled, i -> all[i] * units[i] / unit);
            return scaled;
        };
        UnaryOperator<double[]> places = all -> {
            double[] scaled = new double[all.length];
            Arrays.setAll(scaled, i -> all[i] / units[i]);
            return scaled;
        };
        UnaryOperator<double[]> amounts =
                all -> Arrays.stream(all).map(fee -> fee / unit).toArray();
        return map(slopes, unit, jumps == null ? null : jumps.map(amounts, places, slopes));
    }

    private Row map(UnaryOperator<double[]> entries, double unit, @Nullable Jumps mapped) {
        return new Row(
                name,
                entries.apply(coefficients),
                lower / unit,
                upper / unit,
                sizes == null ? null : entries.apply(sizes),
                changes == null ? null : entries.apply(changes),
                mapped);
    }

    /** Returns a copy with further variables at the end, which add nothing to it. */
    public Row extend(int size) {
        return map(all -> Arrays.copyOf(all, size), 1, jumps == null ? null : jumps.extend(size));
    }

    public double sizeWeight(int i) {
        return sizes == null ? 0 : sizes[i];
    }

    public double changeWeight(int i) {
        return changes == null ? 0 : changes[i];
    }

    public double fee(int i) {
        return jumps == null ? 0 : jumps.fees()[i];
    }

    public boolean hasThresholds() {
        return coefficients.length > 0 && Double.isFinite(threshold(0));
    }

    public double holdingCost(int i) {
        return jumps == null ? 0 : jumps.holdingCosts()[i];
    }

    public double threshold(int i) {
        return jumps == null ? Double.POSITIVE_INFINITY : jumps.thresholds()[i];
    }

    /** Returns what a variable's coefficient gains at a value. */
    public double largeWeight(int i, double value) {
        return jumps != null && jumps.isLarge(i, value) ? jumps.weights()[i] : 0;
    }
}
