package io.cardopt.internal.coupling;

/** The constraint z y = 0 itself. */
public sealed class Orthogonality implements Coupling permits Scholtes {
    @Override
    public final void evaluate(int side, double z, double y, boolean withCurvature, Jet jet) {
        jet.set(z * y, y, z);
        jet.setCurvature(0, 1, 0);
    }

    @Override
    public double lower(int pair) {
        return 0;
    }

    @Override
    public boolean tighten(double[] products) {
        return false;
    }
}
