package io.cardopt;

import io.cardopt.internal.verify.Verdict;

/**
 * The Lagrange multipliers on the support. At a stationary point the objective's gradient, the gradients of the rows
 * and constraints times their multipliers, and {@link #variables} sum to zero. So a multiplier is positive at an upper
 * limit and negative at a lower one.
 */
public final class Multipliers {
    private final Verdict verdict;

    Multipliers(Verdict verdict) {
        this.verdict = verdict;
    }

    /** Returns one for each linear row, in the order that they were added. */
    public double[] rows() {
        return verdict.rowMultipliers().clone();
    }

    /**
     * Returns one for each nonlinear constraint, of either kind, in the order that they were added. A quadratic limit
     * comes first, and then a limit on a loss.
     */
    public double[] constraints() {
        return verdict.constraintMultipliers().clone();
    }

    /** Returns one for each variable: that of its bound or its buy-in, or gamma where it is held at zero. */
    public double[] variables() {
        return verdict.variableMultipliers().clone();
    }
}
