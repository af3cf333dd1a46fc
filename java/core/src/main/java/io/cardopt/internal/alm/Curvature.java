package io.cardopt.internal.alm;

/** What the penalties add to the Lagrangian's Hessian: a 2 x 2 block for each pair (z, y), and terms of rank one. */
final class Curvature {
    final double[] zz;
    final double[] zy;
    final double[] yy;

    /** The weight of normal normal' for each row and nonlinear constraint. */
    final double[] constraintWeights;

    /** The y that the count sums, and the weight of the square of that sum. */
    final boolean[] counted;

    double countWeight;

    Curvature(int constraints, boolean[] counted) {
        this.counted = counted;
        zz = new double[counted.length];
        zy = new double[counted.length];
        yy = new double[counted.length];
        constraintWeights = new double[constraints];
    }
}
