package io.cardopt.internal.coupling;

import io.cardopt.ContinuationOptions;
import io.cardopt.PairFunction;

/** Adds a growing multiple of phi(z, y) to the objective. */
final class GeneralPenalty implements Coupling {
    /** Beyond this weight, rounding in the penalty outweighs the objective. */
    private static final double MAX_WEIGHT = 1e15;

    private final PairFunction function;
    private final double growth;
    private double weight;

    GeneralPenalty(ContinuationOptions schedule, PairFunction function) {
        this.function = function;
        growth = schedule.weightGrowth();
        weight = schedule.initialWeight();
    }

    @Override
    public void evaluate(int side, double z, double y, boolean withCurvature, Jet jet) {
        PairJets.evaluate(function, 1, z, y, withCurvature, jet);
    }

    @Override
    public double weight() {
        return weight;
    }

    @Override
    public boolean needsNonnegativeY() {
        return true;
    }

    @Override
    public boolean tighten(double[] products) {
        weight *= growth;
        return weight <= MAX_WEIGHT;
    }
}
