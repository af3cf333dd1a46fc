package io.cardopt.internal.model;

import java.util.Arrays;
import java.util.List;

/**
 * The best point on one support, in scaled units.
 *
 * @param support the variables that were allowed to be nonzero, ascending; some may have come out as zero
 * @param values theirs, and then the constraints' slacks
 * @param value the objective with the cost of the nonzeros; infinite unless the point is feasible
 * @param violation the sum of the constraints' squared residuals, which is least here if the support is infeasible
 * @param prices the multipliers of the scenarios, as {@link ScenarioPrices#of} finds them
 */
public record Fit(
        End end,
        int[] support,
        double[] values,
        double[] multipliers,
        double value,
        double violation,
        List<ScenarioPrices> prices) {

    /** A fit must be lower by this share to count as progress. */
    private static final double PROGRESS = 1e-9;

    /** How a solve on a fixed domain ended. */
    public enum End {
        OPTIMAL,
        /** A combination of the rows proves it. */
        INFEASIBLE,
        /** The objective falls along a ray that keeps the rows' values. Whether they can be met is not known. */
        RAY,
        /** Rounding or a limit stopped the method. */
        UNDECIDED
    }

    public Fit(End end, int[] support, double[] values, double[] multipliers, double value, double violation) {
        this(end, support, values, multipliers, value, violation, List.of());
    }

    public boolean isFeasible() {
        return end == End.OPTIMAL;
    }

    /** Feasible fits compare by their objective, and the others by their violation. */
    public boolean isBetterThan(Fit other) {
        return (other.isFeasible() || isFeasible())
                ? value < other.target()
                : violation < (1 - PROGRESS) * other.violation;
    }

    /** Returns the value below which another fit is better. */
    public double target() {
        return isFeasible() ? value - PROGRESS * Math.abs(value) : value;
    }

    public Fit withMultipliers(double[] others) {
        return new Fit(end, support, values, others, value, violation, prices);
    }

    public Fit withPrices(List<ScenarioPrices> others) {
        return new Fit(end, support, values, multipliers, value, violation, others);
    }

    /** Returns this fit as one of the program on a set of variables, which is ascending and holds its support. */
    public Fit within(int[] set) {
        int[] places =
                Arrays.stream(support).map(i -> Arrays.binarySearch(set, i)).toArray();
        return new Fit(end, places, values, multipliers, value, violation);
    }

    /** Returns this fit of the program on a set of variables as one of the whole program. */
    public Fit from(int[] set) {
        return new Fit(end, Arrays.stream(support).map(a -> set[a]).toArray(), values, multipliers, value, violation);
    }

    /** Returns the point of the whole program, with its slacks. */
    public double[] point(int size) {
        double[] point = new double[size + multipliers.length];
        for (int a = 0; a < support.length; a++) {
            point[support[a]] = values[a];
        }
        System.arraycopy(values, support.length, point, size, multipliers.length);
        return point;
    }

    /** Returns the fit at a point of the whole program, with its slacks. */
    public static Fit at(End end, int[] support, double[] point, double[] multipliers, double value, double violation) {
        double[] values = Arrays.copyOf(Selection.gather(point, support), support.length + multipliers.length);
        System.arraycopy(point, point.length - multipliers.length, values, support.length, multipliers.length);
        return new Fit(
                end, support, values, multipliers, end == End.OPTIMAL ? value : Double.POSITIVE_INFINITY, violation);
    }

    /** Returns this fit, as an infeasible one if the squares of the places by which it misses counts are not zero. */
    public Fit missingCountsBy(double squaredExcess) {
        End worse = end == End.INFEASIBLE ? end : End.UNDECIDED;
        return squaredExcess == 0
                ? this
                : new Fit(
                        worse,
                        support,
                        values,
                        multipliers,
                        Double.POSITIVE_INFINITY,
                        violation + squaredExcess,
                        prices);
    }
}
