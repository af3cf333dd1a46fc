package io.cardopt.portfolio;

import io.cardopt.Result;
import io.cardopt.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** The immutable answer to a {@link PortfolioProblem}: the weights, or why there are none. */
public final class Portfolio {
    private final RiskModel risk;
    private final Goal goal;
    private final Result result;
    private final String message;

    Portfolio(RiskModel risk, Goal goal, Result result, String message) {
        this.goal = goal;
        this.risk = risk;
        this.result = result;
        this.message = message;
    }

    /** Returns how the solve ended. */
    public Status status() {
        return result.status();
    }

    /** Returns why the solve ended. If the rules conflict, it says which and how. */
    public String message() {
        return message;
    }

    /** Returns whether there is a portfolio that keeps the rules. */
    public boolean exists() {
        return result.hasSolution();
    }

    /** Returns the held assets' names and weights, the largest first; empty unless the portfolio {@link #exists}. */
    public Map<String, Double> weights() {
        if (!exists()) {
            return Map.of();
        }
        double[] x = result.x();
        Map<String, Double> weights = new LinkedHashMap<>();
        Arrays.stream(result.support())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -x[i]))
                .forEachOrdered(i -> weights.put(risk.names().get(i), x[i]));
        return Collections.unmodifiableMap(weights);
    }

    /**
     * Returns the variance of a period's return, x'Qx.
     *
     * @throws IllegalStateException unless the portfolio {@link #exists}
     */
    public double variance() {
        if (goal.equals(Goal.VARIANCE)) {
            return Math.max(0, result.objective());
        }
        double[] x = result.x();
        int[] held = result.support();
        double variance = 0;
        for (int i : held) {
            for (int j : held) {
                variance += x[i] * x[j] * risk.covariance().get(i, j);
            }
        }
        return Math.max(0, variance);
    }

    /**
     * Returns what was minimised: the variance or the measure of risk, plus the holding cost.
     *
     * @throws IllegalStateException unless the portfolio {@link #exists}
     */
    public double objective() {
        return goal.equals(Goal.VARIANCE) ? variance() : result.objective();
    }

    /** Returns the mean return of a period, if the portfolio exists and the risk model has means. */
    public OptionalDouble meanReturn() {
        double[] mean = risk.mean().orElse(null);
        if (mean == null || !exists()) {
            return OptionalDouble.empty();
        }
        double[] x = result.x();
        return OptionalDouble.of(
                Arrays.stream(result.support()).mapToDouble(i -> mean[i] * x[i]).sum());
    }

    /** Returns the solver's result, with the bound, the gap, the certificate and the times. */
    public Result result() {
        return result;
    }

    @Override
    public String toString() {
        return status() + ": " + (exists() ? weights() : message);
    }
}
