package io.cardopt.internal.coupling;

import io.cardopt.PairFunction;

/** The square of psi(|x|, y) = |x| + y - sqrt((|x| - y)^2 + lambda |x| y), and zero for y below zero. */
public record KanzowKleinmichel(double lambda) implements PairFunction {
    @Override
    public double value(double x, double y) {
        double a = Math.abs(x);
        double psi = a > 0 && y > 0 ? psi(a, y, root(a, y)) : 0;
        return psi * psi;
    }

    @Override
    public double slopeX(double x, double y) {
        return Math.signum(x) * slope(Math.abs(x), y);
    }

    @Override
    public double slopeY(double x, double y) {
        return slope(y, Math.abs(x));
    }

    /** Returns the derivative in a. The function is symmetric, so this serves both arguments. */
    private double slope(double a, double b) {
        if (a <= 0 || b <= 0) {
            return 0;
        }
        double root = root(a, b);
        return root > 0 ? 2 * psi(a, b, root) * (1 - (a - b + lambda * b / 2) / root) : 0;
    }

    private double root(double a, double b) {
        return Math.sqrt((a - b) * (a - b) + lambda * a * b);
    }

    /** This form has no cancellation near the axes, where the method ends. */
    private double psi(double a, double b, double root) {
        return (4 - lambda) * a * b / (a + b + root);
    }
}
