package io.cardopt.internal.model;

/** Solves a scaled problem on one support. */
public interface Fitter {
    /**
     * Fits the given variables, each within the part of its domain that it leans to at the start.
     *
     * @param support ascending, and including every variable that cannot be zero
     * @param start a point of the whole problem, with a slack for each constraint
     */
    Fit fit(int[] support, double[] start);

    /** Returns the gradient of the Lagrangian at a fit. At a zero entry it is minus that entry's multiplier. */
    double[] reducedCosts(Fit fit);
}
