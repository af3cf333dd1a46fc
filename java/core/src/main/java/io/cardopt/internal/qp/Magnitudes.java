package io.cardopt.internal.qp;

import java.util.Arrays;

/**
 * The sizes of the terms that went into a program's data. Fixing variables can leave an entry that is little but
 * rounding, and only these tell how much of it is.
 *
 * @param rows for each row, the size of the terms that were moved into its limits
 * @param summands the most terms that were summed for one entry
 */
public record Magnitudes(double[] linear, double constant, double[] rows, int summands) {
    /** Returns those of data that are exact. */
    public static Magnitudes of(double[] linear, double constant, int rowCount) {
        double[] sizes = new double[linear.length];
        Arrays.setAll(sizes, i -> Math.abs(linear[i]));
        return new Magnitudes(sizes, Math.abs(constant), new double[rowCount], 0);
    }
}
