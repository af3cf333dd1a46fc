package io.cardopt.internal.coupling;

import io.cardopt.ContinuationOptions;

/** Allows a <= t or b <= t, by a function that is differentiable once. */
final class KanzowSchwartz extends Quadrants {
    KanzowSchwartz(ContinuationOptions schedule) {
        super(schedule);
    }

    @Override
    void evaluateFirstQuadrant(double a, double b, Jet jet) {
        double u = a - t;
        double v = b - t;
        if (u + v >= 0) {
            jet.set(u * v, v, u);
            jet.setCurvature(0, 1, 0);
        } else {
            jet.set(-(u * u + v * v) / 2, -u, -v);
            jet.setCurvature(-1, 0, -1);
        }
    }
}
