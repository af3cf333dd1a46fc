package io.cardopt;

/** The way to solve a problem. */
public enum Method {
    /**
     * The augmented Lagrangian method, then an exchange search, then branch and bound if the objective is a convex
     * quadratic and the constraints are linear.
     */
    AUTO,
    /** Algorithm 3.1 of Kanzow, Raharja and Schwartz (2021), then the fit on the support. It proves no optimum. */
    ALM
}
