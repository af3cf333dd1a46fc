package io.cardopt;

import io.cardopt.internal.verify.Verdict;

/**
 * What code that shares nothing with the solvers found at a point of the unscaled problem. Each residual is relative to
 * the size of the terms that it is the sum of.
 */
public final class Certificate {
    private final Verdict verdict;

    Certificate(Verdict verdict) {
        this.verdict = verdict;
    }

    /** Returns the largest relative violation of a constraint. */
    public double feasibility() {
        return verdict.feasibility();
    }

    /** Returns whether the count limit holds and {@link #feasibility} is at most 1e-9. */
    public boolean isFeasible() {
        return verdict.isFeasible();
    }

    /**
     * Returns the relative residual of M-stationarity: the Karush-Kuhn-Tucker conditions with the zeros held at zero.
     * At a minimiser where the constraints are degenerate it need not be small.
     */
    public double stationarity() {
        return verdict.stationarity();
    }

    /** Returns whether the point is feasible and {@link #stationarity} is at most 1e-6. */
    public boolean isStationary() {
        return verdict.isStationary();
    }

    /** Returns the number of counted variables that are not zero. */
    public int nonzeros() {
        return verdict.nonzeros();
    }
}
