package io.cardopt.internal.model;

import java.util.List;

/**
 * A point that a solver holds to be feasible, in the user's units.
 *
 * @param multipliers those of the rows, then those of the nonlinear constraints
 * @param units in the same order, by how much a typical nonzero changes each constraint
 * @param prices as in a {@link Fit}
 */
public record Candidate(double[] x, double[] multipliers, double[] units, List<ScenarioPrices> prices) {
    public Candidate(double[] x, double[] multipliers, double[] units) {
        this(x, multipliers, units, List.of());
    }
}
