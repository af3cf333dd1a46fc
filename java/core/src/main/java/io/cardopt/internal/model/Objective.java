package io.cardopt.internal.model;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.backend.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * The function {@code smooth(x) + x'Qx + linear'x + constant}.
 *
 * @param convexQuadratic whether there is no smooth part and Q is positive semidefinite
 */
public record Objective(
        Matrix quadratic,
        double[] linear,
        double constant,
        @Nullable SmoothFunction smooth,
        boolean convexQuadratic) {

    /** Returns the objective of a problem that asks only for a feasible point. */
    public static Objective zero(int size) {
        return new Objective(new Matrix.Factor(new double[size][0], new double[size]), new double[size], 0, null, true);
    }
}
