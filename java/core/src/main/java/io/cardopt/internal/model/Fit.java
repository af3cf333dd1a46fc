package io.cardopt.internal.model;

import java.util.Arrays;

/**
 * The best point on one support, in scaled units.
 *
 * @param support the variables that were allowed to be nonzero, ascending; some may have come out as zero
 * @param values theirs, and then the constraints' slacks
 * @param value the objective with the cost of the nonzeros; infinite unless the point is feasible
 * @param violation the sum of the constraints' squared residuals, which is least here if the support is infeasible
 */
public record Fit(End end, int[] support, double[] values, double[] multipliers, double value, double violation) {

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

    public boolean isFeasible() {
        return end == End.OPTIMAL;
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

    /** Returns this fit of a restricted program as a fit of the program that it was restricted from. */
    public Fit lift(int[] variables) {
        int[] lifted = new int[support.length];
        Arrays.setAll(lifted, a -> variables[support[a]]);
        return new Fit(end, lifted, values, multipliers, value, violation);
    }
}
