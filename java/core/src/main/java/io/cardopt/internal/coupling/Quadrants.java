package io.cardopt.internal.coupling;

import io.cardopt.ContinuationOptions;

/** A regularisation of the first quadrant, mirrored into each quadrant that the signs of z and y can reach. */
abstract class Quadrants extends Regularization {
    Quadrants(ContinuationOptions schedule) {
        super(schedule);
    }

    /** Writes the function that is at most 0 where (a, b) is allowed, with all its derivatives. */
    abstract void evaluateFirstQuadrant(double a, double b, Jet jet);

    @Override
    public final int sides() {
        return 4;
    }

    private static boolean flipsZ(int side) {
        return (side & 1) != 0;
    }

    private static boolean flipsY(int side) {
        return (side & 2) != 0;
    }

    @Override
    public final boolean isNeeded(int side, boolean positiveZ, boolean negativeZ, boolean negativeY) {
        return (flipsZ(side) ? negativeZ : positiveZ) && (negativeY || !flipsY(side));
    }

    @Override
    public final void evaluate(int side, double z, double y, boolean withCurvature, Jet jet) {
        double signZ = flipsZ(side) ? -1 : 1;
        double signY = flipsY(side) ? -1 : 1;
        evaluateFirstQuadrant(signZ * z, signY * y, jet);
        jet.dz *= signZ;
        jet.dy *= signY;
        jet.dzy *= signZ * signY;
    }
}
