package io.cardopt.internal.coupling;

import io.cardopt.ContinuationOptions;
import io.cardopt.PairFunction;

/**
 * The constraint phi(z, y) <= t. As phi grows like a square, its slope on that boundary vanishes like sqrt(t). Dividing
 * the constraint by that keeps its set, and lets small t be reached.
 */
final class GeneralRegularization extends Regularization {
    private final PairFunction function;

    GeneralRegularization(ContinuationOptions schedule, PairFunction function) {
        super(schedule);
        this.function = function;
    }

    @Override
    public void evaluate(int side, double z, double y, boolean withCurvature, Jet jet) {
        PairJets.evaluate(function, 0.5 / Math.sqrt(t), z, y, withCurvature, jet);
    }

    @Override
    public double upper(int pair) {
        return 0.5 * Math.sqrt(t);
    }

    @Override
    public boolean needsNonnegativeY() {
        return true;
    }
}
