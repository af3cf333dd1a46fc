package io.cardopt.internal.coupling;

import io.cardopt.ContinuationOptions;
import java.util.Arrays;

/** The constraint -t <= z y <= t. In the two-sided variant each t falls only while its side of its pair is in use. */
final class Scholtes extends Orthogonality {
    private final ContinuationOptions schedule;
    private final boolean twoSided;
    private final double[] above;
    private final double[] below;

    Scholtes(ContinuationOptions schedule, int pairs, boolean twoSided) {
        this.schedule = schedule;
        this.twoSided = twoSided;
        above = new double[pairs];
        Arrays.fill(above, schedule.initialRelaxation());
        below = above.clone();
    }

    @Override
    public double lower(int pair) {
        return -below[pair];
    }

    @Override
    public double upper(int pair) {
        return above[pair];
    }

    @Override
    public boolean tighten(double[] products) {
        boolean goesOn = false;
        for (int p = 0; p < products.length; p++) {
            above[p] *= !twoSided || products[p] > 0 ? schedule.relaxationFactor() : 1;
            below[p] *= !twoSided || products[p] < 0 ? schedule.relaxationFactor() : 1;
            double inUse = products[p] > 0 ? above[p] : below[p];
            goesOn |= Math.abs(products[p]) > schedule.complementarity() && inUse >= schedule.leastRelaxation();
        }
        return goesOn;
    }
}
