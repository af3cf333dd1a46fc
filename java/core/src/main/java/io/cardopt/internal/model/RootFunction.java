package io.cardopt.internal.model;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Vectors;

/**
 * The function {@code coefficient * sqrt((x - centre)'Q(x - centre) + offset)}. Where the root is zero it has a kink,
 * and zero is a subgradient.
 */
public record RootFunction(double coefficient, Matrix quadratic, double[] centre, double offset)
        implements SmoothFunction {
    @Override
    public double value(double[] x) {
        double[] d = fromCentre(x);
        return coefficient * root(d, quadratic.times(d));
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        double[] d = fromCentre(x);
        double[] product = quadratic.times(d);
        double root = root(d, product);
        Vectors.axpy(root > 0 ? coefficient / root : 0, product, gradient, x.length);
    }

    @Override
    public boolean hessianProduct(double[] x, double[] v, double[] out) {
        double[] d = fromCentre(x);
        double[] product = quadratic.times(d);
        double root = root(d, product);
        if (root > 0) {
            double along = Vectors.dot(product, v, x.length) / (root * root);
            Vectors.axpy(coefficient / root, quadratic.times(v), out, x.length);
            Vectors.axpy(-coefficient / root * along, product, out, x.length);
        }
        return true;
    }

    /** Returns what is under the root, multiplied out, plus linear terms. */
    public Objective plusSquare(double[] linear, double constant) {
        double[] product = quadratic.times(centre);
        double[] sum = linear.clone();
        Vectors.axpy(-2, product, sum, sum.length);
        return new Objective(quadratic, sum, constant + Vectors.dot(centre, product, sum.length) + offset, null, true);
    }

    private double[] fromCentre(double[] x) {
        double[] d = x.clone();
        Vectors.axpy(-1, centre, d, d.length);
        return d;
    }

    private double root(double[] d, double[] product) {
        return Math.sqrt(Math.max(0, Vectors.dot(d, product, d.length)) + offset);
    }
}
