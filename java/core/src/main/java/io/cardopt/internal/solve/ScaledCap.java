package io.cardopt.internal.solve;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.scale.Scaling;
import java.util.Arrays;

/**
 * The cap {@code z'Hz/2 + linear'z + atZero <= upper} in the objective's unit, so that its price is the user's.
 *
 * @param unit the constraint's own unit, in that of the objective
 */
record ScaledCap(Hessian hessian, double[] linear, double atZero, double upper, double rounding, double unit) {
    static ScaledCap of(QuadraticCap cap, Scaling scaling) {
        double objective = scaling.objective();
        double[] linear = new double[cap.linear().length];
        Arrays.setAll(linear, i -> cap.linear()[i] * scaling.variables()[i] / objective);
        return new ScaledCap(
                Hessian.of(cap.matrix(), scaling),
                linear,
                cap.atZero() / objective,
                cap.upper() / objective,
                cap.rounding() / objective,
                scaling.constraints()[scaling.constraints().length - 1] / objective);
    }

    /** Returns the cap with all other variables at zero. */
    ScaledCap restrict(int[] variables) {
        return new ScaledCap(
                hessian.restrict(variables), Selection.gather(linear, variables), atZero, upper, rounding, unit);
    }

    /** Returns the quadratic at the first values of an array, which are those of a support. */
    double at(int[] support, double[] values) {
        double[] z = Arrays.copyOf(values, support.length);
        return Vectors.dot(z, hessian.productAt(support, support, z), z.length) / 2
                + Vectors.dot(z, Selection.gather(linear, support), z.length)
                + atZero;
    }
}
