package io.cardopt.internal.model;

/** Solves a scaled problem on one piece for each variable. */
public interface Fitter {
    /**
     * Minimises with each variable on its chosen piece.
     *
     * @param start a point of the whole problem, with a slack for each constraint
     */
    Fit fit(byte[] choice, double[] start);

    /** Returns the gradient of the Lagrangian at a fit. At a zero entry it is minus that entry's multiplier. */
    double[] reducedCosts(Fit fit);
}
