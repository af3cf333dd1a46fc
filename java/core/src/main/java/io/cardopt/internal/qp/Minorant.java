package io.cardopt.internal.qp;

/**
 * A separable function below the Lagrangian of a program's quadratic and linear rows: {@code constant + the sum of
 * separable_i t_i^2/2 + costs_i t_i}. It leaves out the program's own constant and the rows' limits.
 *
 * @param multipliers those of the rows, which the costs include
 * @param point where it is tangent, or nearly so
 * @param exposure times the root of H_ii, it bounds the size of the terms that H adds to cost i
 * @param summands the most terms that were summed for a cost or the constant
 */
public record Minorant(
        double constant,
        double[] separable,
        double[] costs,
        double[] multipliers,
        double[] point,
        double exposure,
        int summands) {
    public Minorant plus(double shift) {
        return new Minorant(constant + shift, separable, costs, multipliers, point, exposure, summands);
    }

    /** Returns the same function, with another point. */
    public Minorant at(double[] other) {
        return new Minorant(constant, separable, costs, multipliers, other, exposure, summands);
    }
}
