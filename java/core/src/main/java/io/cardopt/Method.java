package io.cardopt;

/**
 * The way to solve a problem. Every method but {@link #AUTO} works on the reformulation with a partner y for each x,
 * runs as published, ends with the fit on the support, and proves no optimum.
 */
public enum Method {
    /**
     * The augmented Lagrangian method, then an exchange search, then branch and bound if the objective is a convex
     * quadratic or its root and the constraints are linear.
     */
    AUTO,
    /** Algorithm 3.1 of Kanzow, Raharja and Schwartz (2021); with a cost of nonzeros, Algorithm 4.59 of Raharja. */
    ALM,
    /** Algorithm 1 of Medeiros, Ribeiro, Sachine and Secchin: it also leaves saddles, along negative curvature. */
    ALM2,
    /** Scholtes's regularisation: {@code |xy| <= t}, with t falling. */
    SCHOLTES,
    /** Scholtes's regularisation with a t for each side of each pair, which falls only while that side is in use. */
    SCHOLTES2,
    /** The regularisation of Kanzow and Schwartz: {@code |x| <= t} or {@code |y| <= t}. */
    KANZOW_SCHWARTZ,
    /** The regularisation of Steffensen and Ulbrich, which rounds off the corner of xy = 0 within t. */
    STEFFENSEN_ULBRICH,
    /** Broesamle's penalty method, by default with {@link PairFunction#squaredProduct}. */
    QUAD_PENALTY,
    /** Broesamle's penalty method, by default with {@link PairFunction#kanzowKleinmichel} at lambda = 1. */
    KKM_PENALTY,
    /** Broesamle's regularisation {@code phi(x, y) <= t}, by default with {@link PairFunction#squaredProduct}. */
    REGULARIZATION,
    /** The reformulation with xy = 0 enforced stiffly from the start: a baseline with no continuation. */
    RELAX
}
