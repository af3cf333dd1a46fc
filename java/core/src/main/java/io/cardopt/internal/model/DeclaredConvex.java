package io.cardopt.internal.model;

import io.cardopt.SmoothFunction;

/** A caller's function, with the caller's word that it is convex within the bounds. */
public record DeclaredConvex(SmoothFunction function) implements SmoothFunction {
    @Override
    public double value(double[] x) {
        return function.value(x);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        function.gradient(x, gradient);
    }

    @Override
    public boolean hessianProduct(double[] x, double[] v, double[] product) {
        return function.hessianProduct(x, v, product);
    }
}
