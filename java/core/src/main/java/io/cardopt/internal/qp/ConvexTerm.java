package io.cardopt.internal.qp;

import io.cardopt.internal.model.ScenarioPrices;

/**
 * A scaled convex function of a program's variables. It reads only as many entries of a point as there are of those.
 */
public interface ConvexTerm {
    /** Returns the value, which is not finite where the function is undefined. */
    double value(double[] z);

    /** Returns a tangent that touches at a point where the function is defined. */
    Tangent tangent(double[] z);

    /**
     * Returns the tangent that a solver's prices stand for, if it is piecewise linear, and otherwise that at a point.
     */
    default Tangent tangent(double[] z, ScenarioPrices prices) {
        return tangent(z);
    }

    /** Adds a multiple of the Hessian's block for some variables, or of a semidefinite estimate of it. */
    void addCurvature(double[] z, int[] set, double weight, double[][] block);

    /** Returns the function of some variables alone, with the others at their values in a point. */
    ConvexTerm restrict(int[] kept, double[] point);

    /** Returns about how many multiplications a variable costs in a value or a tangent. */
    int depth();

    default boolean isPiecewiseLinear() {
        return false;
    }

    /** Returns whether {@link #addCurvature} adds anything. */
    default boolean isCurved() {
        return true;
    }

    /** Returns a differentiable function like it, whose kinks are rounded off to suit a point. */
    default ConvexTerm smoothed(double[] z) {
        return this;
    }

    /** Returns whether only the solve's own thread may call it. */
    default boolean isSerial() {
        return false;
    }
}
