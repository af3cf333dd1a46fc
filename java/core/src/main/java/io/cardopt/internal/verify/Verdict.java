package io.cardopt.internal.verify;

import io.cardopt.internal.model.ScenarioPrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What the verifier found at a point.
 *
 * @param magnitude the sum of the sizes of the objective's terms, to which its rounding error is proportional
 */
public record Verdict(
        double[] x,
        double objective,
        double magnitude,
        int nonzeros,
        boolean withinCount,
        double feasibility,
        double stationarity,
        double[] rowMultipliers,
        double[] constraintMultipliers,
        double[] variableMultipliers,
        List<ScenarioPrices> prices) {
    /** The violation that counts as rounding, relative to the size of a constraint's terms. */
    private static final double FEASIBILITY_TOLERANCE = 1e-9;

    /** The residual that counts as stationary, relative to the size of the Lagrangian's gradient's terms. */
    private static final double STATIONARITY_TOLERANCE = 1e-6;

    /** Returns those of the rows, and then those of the nonlinear constraints. */
    public double[] multipliers() {
        return DoubleStream.concat(Arrays.stream(rowMultipliers), Arrays.stream(constraintMultipliers))
                .toArray();
    }

    public boolean isFeasible() {
        return withinCount && feasibility <= FEASIBILITY_TOLERANCE && Double.isFinite(objective);
    }

    public boolean isStationary() {
        return isFeasible() && stationarity <= STATIONARITY_TOLERANCE;
    }
}
