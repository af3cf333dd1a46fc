package io.cardopt.internal.model;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Vectors;
import java.util.Arrays;

/**
 * The constraint {@code (x - centre)'Q(x - centre) <= upper}, as the function {@code x'Qx + linear'x + atZero - upper}.
 * Multiplied out, it costs only as much as x has nonzeros.
 */
public record QuadraticCap(
        String name,
        Matrix matrix,
        Definiteness definiteness,
        double[] centre,
        double upper,
        double[] linear,
        double atZero)
        implements SmoothFunction {
    /** What multiplying out may cost, relative to the terms. */
    private static final double ROUNDING = 1e-14;

    public static QuadraticCap of(
            String name, Matrix matrix, Definiteness definiteness, double[] centre, double upper) {
        double[] product = matrix.times(centre);
        double[] linear = Arrays.stream(product).map(entry -> -2 * entry).toArray();
        double atZero = Vectors.dot(centre, product, centre.length);
        return new QuadraticCap(name, matrix, definiteness, centre, upper, linear, atZero);
    }

    /** Returns how far off a value near the cap may be. */
    public double rounding() {
        return ROUNDING * (4 * Math.abs(atZero) + Math.abs(upper));
    }

    /** Returns by how much the quadratic exceeds the cap. */
    @Override
    public double value(double[] x) {
        return Vectors.dot(x, matrix.times(x), x.length) + Vectors.dot(linear, x, x.length) + atZero - upper;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        Vectors.axpy(2, matrix.times(x), gradient, x.length);
        Vectors.axpy(1, linear, gradient, x.length);
    }

    @Override
    public boolean hessianProduct(double[] x, double[] v, double[] out) {
        Vectors.axpy(2, matrix.times(v), out, x.length);
        return true;
    }
}
