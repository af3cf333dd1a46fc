package io.cardopt.internal.coupling;

import io.cardopt.ContinuationOptions;

/** A coupling with one parameter t, which falls by a fixed factor. */
abstract class Regularization implements Coupling {
    double t;

    private final ContinuationOptions schedule;

    Regularization(ContinuationOptions schedule) {
        this.schedule = schedule;
        t = schedule.initialRelaxation();
    }

    @Override
    public final boolean tighten(double[] products) {
        t *= schedule.relaxationFactor();
        return t >= schedule.leastRelaxation();
    }
}
