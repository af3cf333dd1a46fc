package io.cardopt.internal.coupling;

import io.cardopt.PairFunction;

/** Evaluates a multiple of a {@link PairFunction}, whose curvature comes from differences of its slopes. */
final class PairJets {
    /** The length of a difference, relative to the pair's distance from the origin, where phi may have a kink. */
    private static final double DIFFERENCE = 1e-7;

    private static final double LEAST_DIFFERENCE = 1e-16;

    private PairJets() {}

    static void evaluate(PairFunction phi, double factor, double z, double y, boolean withCurvature, Jet jet) {
        double slopeZ = phi.slopeX(z, y);
        double slopeY = phi.slopeY(z, y);
        jet.set(factor * phi.value(z, y), factor * slopeZ, factor * slopeY);
        if (withCurvature) {
            double step = DIFFERENCE * Math.max(Math.abs(z), y) + LEAST_DIFFERENCE;
            double stepZ = z < 0 ? -step : step;
            double stepY = y < 0.5 ? Math.min(step, 0.5) : -Math.min(step, 0.5);
            jet.setCurvature(
                    factor * (phi.slopeX(z + stepZ, y) - slopeZ) / stepZ,
                    factor * (phi.slopeY(z + stepZ, y) - slopeY) / stepZ,
                    factor * (phi.slopeY(z, y + stepY) - slopeY) / stepY);
        }
    }
}
