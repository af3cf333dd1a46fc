package io.cardopt.internal.model;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic part of an objective as the caller stated it, before any product was rounded: {@code x'Qx + linear'x +
 * constant}. With a target y, Q is a factor form BB' + D, and {@code |B'x - y|^2 + x'Dx} takes the place of x'Qx.
 */
public record StatedQuadratic(Matrix matrix, double @Nullable [] target, double[] linear, double constant) {
    /** Returns the linear term once the squares are multiplied out. */
    double[] expandedLinear() {
        if (target == null || !(matrix instanceof Matrix.Factor factor)) {
            return linear;
        }
        double[] y = target;
        double[] expanded = new double[linear.length];
        Arrays.setAll(expanded, i -> linear[i] - 2 * Vectors.dot(factor.loadings()[i], y, y.length));
        return expanded;
    }

    double expandedConstant() {
        return constant + targetSquares();
    }

    /** Returns y'y, or 0 with no target. */
    public double targetSquares() {
        return target == null ? 0 : Vectors.dot(target, target, target.length);
    }

    /** Returns the number of products that were summed for an entry of Q. */
    public int rank() {
        return matrix instanceof Matrix.Factor factor ? factor.rank() : 0;
    }

    /** Returns the value below which its form alone shows that it never falls, which may be negative infinity. */
    public double floor() {
        boolean isSumOfSquares =
                matrix instanceof Matrix.Factor && Arrays.stream(linear).allMatch(entry -> entry == 0);
        return isSumOfSquares ? constant : Double.NEGATIVE_INFINITY;
    }

    /** Returns it on some variables alone, given their block of Q. */
    StatedQuadratic restrict(int[] variables, Matrix block) {
        Matrix kept = matrix instanceof Matrix.Factor factor ? factor.restrict(variables) : block;
        return new StatedQuadratic(kept, target, Selection.gather(linear, variables), constant);
    }
}
