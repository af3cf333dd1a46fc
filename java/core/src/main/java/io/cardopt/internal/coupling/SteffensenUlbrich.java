package io.cardopt.internal.coupling;

import io.cardopt.ContinuationOptions;

/** Requires a + b <= |a - b|, with the kink replaced by t theta((a - b) / t) within t of it. */
final class SteffensenUlbrich extends Quadrants {
    private final ContinuationOptions.Smoothing smoothing;

    SteffensenUlbrich(ContinuationOptions schedule) {
        super(schedule);
        smoothing = schedule.smoothing();
    }

    @Override
    void evaluateFirstQuadrant(double a, double b, Jet jet) {
        double u = (a - b) / t;
        if (Math.abs(u) >= 1) {
            jet.set(2 * Math.min(a, b), u < 0 ? 2 : 0, u < 0 ? 0 : 2);
            jet.setCurvature(0, 0, 0);
        } else if (smoothing == ContinuationOptions.Smoothing.SINE) {
            double cosine = Math.cos(Math.PI / 2 * u);
            set(a + b, 1 - 2 / Math.PI * cosine, Math.sin(Math.PI / 2 * u), Math.PI / 2 * cosine, jet);
        } else {
            set(a + b, (3 + u * u * (6 - u * u)) / 8, u * (3 - u * u) / 2, 1.5 * (1 - u * u), jet);
        }
    }

    private void set(double sum, double theta, double slope, double curvature, Jet jet) {
        jet.set(sum - t * theta, 1 - slope, 1 + slope);
        jet.setCurvature(-curvature / t, curvature / t, -curvature / t);
    }
}
