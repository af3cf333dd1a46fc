package io.cardopt;

import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/**
 * A differentiable function of all the variables. One solve calls it from one thread, and only at points within the
 * bounds. Where it is undefined it may return NaN, and the solver takes a shorter step.
 */
public interface SmoothFunction {
    /** Returns the value at x. */
    double value(double[] x);

    /** Writes the gradient at x into {@code gradient}, which arrives filled with zeros. */
    void gradient(double[] x, double[] gradient);

    /**
     * Writes the Hessian at x times v into {@code product}, which arrives filled with zeros.
     *
     * @return false if there are no second derivatives: the solver then takes differences of gradients
     */
    default boolean hessianProduct(double[] x, double[] v, double[] product) {
        return false;
    }

    /** Returns the function with the given value and gradient, and no second derivatives. */
    static SmoothFunction of(ToDoubleFunction<double[]> value, BiConsumer<double[], double[]> gradient) {
        return new SmoothFunction() {
            @Override
            public double value(double[] x) {
                return value.applyAsDouble(x);
            }

            @Override
            public void gradient(double[] x, double[] out) {
                gradient.accept(x, out);
            }
        };
    }
}
