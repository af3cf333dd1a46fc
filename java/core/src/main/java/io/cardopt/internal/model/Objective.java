package io.cardopt.internal.model;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.backend.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * The function {@code smooth(x) + x'Qx + linear'x + constant}.
 *
 * @param convexQuadratic whether there is no smooth part and Q is positive semidefinite, as far as is known
 * @param definiteness that of Q, or of the matrix under a root, which a proof must confirm
 * @param stated the same quadratic part, with the digits that multiplying it out has cost
 */
public record Objective(
        Matrix quadratic,
        double[] linear,
        double constant,
        @Nullable SmoothFunction smooth,
        boolean convexQuadratic,
        Definiteness definiteness,
        StatedQuadratic stated) {
    /** Creates an objective from its stated quadratic, whose matrix may have been multiplied out. */
    public Objective(
            Matrix quadratic,
            StatedQuadratic stated,
            @Nullable SmoothFunction smooth,
            boolean convexQuadratic,
            Definiteness definiteness) {
        this(
                quadratic,
                stated.expandedLinear(),
                stated.expandedConstant(),
                smooth,
                convexQuadratic,
                definiteness,
                stated);
    }

    /** Creates an objective whose convexity is not in doubt. */
    public Objective(
            Matrix quadratic,
            double[] linear,
            double constant,
            @Nullable SmoothFunction smooth,
            boolean convexQuadratic) {
        this(
                quadratic,
                new StatedQuadratic(quadratic, null, linear, constant),
                smooth,
                convexQuadratic,
                Definiteness.CERTAIN);
    }

    /** Returns the objective of a problem that asks only for a feasible point. */
    public static Objective zero(int size) {
        return new Objective(new Matrix.Factor(new double[size][0], new double[size]), new double[size], 0, null, true);
    }

    /** Returns a convex quadratic objective on some variables alone. */
    Objective restrict(int[] variables) {
        Matrix block = restrict(quadratic, variables);
        return new Objective(
                block,
                Selection.gather(linear, variables),
                constant,
                null,
                true,
                Definiteness.CERTAIN,
                stated.restrict(variables, block));
    }

    private static Matrix restrict(Matrix matrix, int[] variables) {
        if (matrix instanceof Matrix.Factor factor) {
            return factor.restrict(variables);
        }
        Memory.requireHeap(
                2.0 * variables.length * variables.length * Double.BYTES,
                "a working set of " + variables.length + " variables");
        return matrix.block(variables);
    }
}
