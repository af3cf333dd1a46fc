package io.cardopt.internal.model;

/**
 * The best point on one support, in scaled units.
 *
 * @param support the variables that were allowed to be nonzero, ascending; some may have come out as zero
 * @param values theirs, and then the constraints' slacks
 * @param value the objective with the cost of the nonzeros; infinite unless the point is feasible
 * @param violation the sum of the constraints' squared residuals, which is least here if the support is infeasible
 */
public record Fit(End end, int[] support, double[] values, double[] multipliers, double value, double violation) {

    /** A value below this, relative to the largest or to a typical one, is what rounding left of a zero. */
    private static final double DUST = 1e-13;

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

    /** Makes the zeros among the values of a support exact, and returns the number of counted variables that remain. */
    public static int sweepDust(Domains domains, int[] support, double[] values) {
        double largest = 1;
        for (int a = 0; a < support.length; a++) {
            largest = Math.max(largest, Math.abs(values[a]));
        }
        int nonzeros = 0;
        for (int a = 0; a < support.length; a++) {
            int i = support[a];
            boolean mayVanish = (domains.parts(i) & Domains.ZERO) != 0 && domains.buyIn()[i] == 0;
            values[a] = mayVanish && Math.abs(values[a]) <= DUST * largest ? 0 : values[a];
            nonzeros += values[a] != 0 && domains.counted()[i] ? 1 : 0;
        }
        return nonzeros;
    }
}
