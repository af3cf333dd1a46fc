package io.cardopt.learn;

import io.cardopt.Status;
import java.util.OptionalDouble;

/**
 * What is proven of a component, and how its solve ended.
 *
 * @param value no k features have more variance; infinite if no proof was sought
 */
record VarianceBound(Status status, String message, double value, long nodes) {
    /** The distance from a variance to its bound, relative to the variance, that counts as no gap. */
    static final double ROUNDING = 1e-10;

    /** Returns that of a search with no proof, which ended as the solver's last fit did. */
    static VarianceBound none(BestLoadings best) {
        Status status = best.result().status();
        String message = status == Status.LOCAL
                ? "the method ran to its end, and no proof was asked for"
                : best.result().message();
        return new VarianceBound(status, message, Double.POSITIVE_INFINITY, 0);
    }

    static double gap(double variance, double bound) {
        return bound - variance <= ROUNDING * variance ? 0 : (bound - variance) / variance;
    }

    OptionalDouble ifProven(double figure) {
        return Double.isFinite(value) ? OptionalDouble.of(figure) : OptionalDouble.empty();
    }
}
