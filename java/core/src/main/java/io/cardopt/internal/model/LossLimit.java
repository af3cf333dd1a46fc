package io.cardopt.internal.model;

import io.cardopt.SmoothFunction;

/** The constraint that a piecewise linear loss is at most a limit, as the function {@code loss - upper}. */
public record LossLimit(String name, ScenarioLoss loss, double upper) implements SmoothFunction {
    @Override
    public double value(double[] x) {
        return loss.value(x) - upper;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        loss.gradient(x, gradient);
    }

    @Override
    public boolean hessianProduct(double[] x, double[] v, double[] product) {
        return loss.hessianProduct(x, v, product);
    }
}
