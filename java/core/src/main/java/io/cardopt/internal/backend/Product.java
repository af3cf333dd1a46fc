package io.cardopt.internal.backend;

/** Multiplication by one form of matrix in the Java back end. */
interface Product {
    /** Returns Qx in an array of this object's own, which the caller may change and the next call overwrites. */
    double[] times(double[] x);
}
