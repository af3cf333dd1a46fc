package io.cardopt.internal.coupling;

import io.cardopt.PairFunction;

/** The function x^2 y^2. */
public record SquaredProduct() implements PairFunction {
    @Override
    public double value(double x, double y) {
        return x * x * y * y;
    }

    @Override
    public double slopeX(double x, double y) {
        return 2 * x * y * y;
    }

    @Override
    public double slopeY(double x, double y) {
        return 2 * x * x * y;
    }
}
