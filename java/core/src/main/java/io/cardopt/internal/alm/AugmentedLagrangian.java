package io.cardopt.internal.alm;

import io.cardopt.internal.model.Tally;

/** The function of (z, y) that one outer iteration minimises over a box. */
final class AugmentedLagrangian {
    final Lagrangian lagrangian;
    final Curvature curvature;
    double penalty;

    /** The multiple of the penalty that the problem's own constraints get. */
    double penaltyScale = 1;

    /** The objective at the point last evaluated, without its constant. */
    double objective;

    private final Pairs pairs;
    private final Penalties constraints;
    private final Tally tally;

    AugmentedLagrangian(Lagrangian lagrangian, Pairs pairs, Tally tally) {
        this.lagrangian = lagrangian;
        this.pairs = pairs;
        this.tally = tally;
        constraints = new Penalties(lagrangian.values.length);
        curvature = new Curvature(lagrangian.values.length, pairs.counted);
    }

    /** Returns the value, which is NaN where a caller's function is undefined, and writes the gradient. */
    double evaluate(double[] point, double[] gradient) {
        tally.gradients++;
        lagrangian.moveTo(point);
        double value = 0;
        for (int c = 0; c < lagrangian.values.length; c++) {
            value += constraints.term(
                    c, lagrangian.values[c], lagrangian.lower[c], lagrangian.upper[c], penaltyScale * penalty);
        }
        if (Double.isNaN(value)) {
            return value;
        }
        objective = lagrangian.gradient(constraints.estimates, gradient);
        return value + objective + pairs.evaluate(point, penalty, gradient);
    }

    /** Fills {@link #curvature} for the point last evaluated; see {@link Penalties#stiffness} for the reach. */
    void describeCurvature(double[] point, double reach) {
        for (int c = 0; c < lagrangian.values.length; c++) {
            curvature.constraintWeights[c] = constraints.stiffness(c, penaltyScale * penalty, reach);
        }
        pairs.describe(point, penalty, reach, curvature);
    }

    /** Returns the measure of infeasibility and complementarity that the penalty test compares. */
    double violation() {
        return Math.max(constraints.violation(), pairs.violation());
    }

    /** Returns the multipliers of the rows and the nonlinear constraints at the point last evaluated. */
    double[] multipliers() {
        return constraints.estimates.clone();
    }

    void updateMultipliers(double limit) {
        constraints.update(limit);
        pairs.updateMultipliers(limit);
    }
}
