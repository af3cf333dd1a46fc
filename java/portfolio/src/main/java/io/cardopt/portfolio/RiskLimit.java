package io.cardopt.portfolio;

import io.cardopt.Result;
import io.cardopt.Status;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The volatility, or the tracking error, is at most a limit. */
record RiskLimit(boolean isActive, double most) implements RowRule, ConflictWording.Speaker {
    private String measure() {
        return isActive ? "tracking error" : "volatility";
    }

    @Override
    public String name() {
        return "a " + measure() + " of at most " + Figures.exact(most);
    }

    @Override
    public String key() {
        return isActive ? "maxTrackingError" : "maxVolatility";
    }

    /** Returns this limit in place of an earlier one. The solver takes one quadratic. */
    RiskLimit replacing(@Nullable RiskLimit earlier) {
        if (earlier != null && earlier.isActive != isActive) {
            throw new IllegalArgumentException(
                    "a limit on the volatility does not go with one on the tracking error: give one of them");
        }
        return this;
    }

    private Goal.Variance variance(Rules rules) {
        return new Goal.Variance(isActive ? rules.trackedBy("a limit on the tracking error") : null);
    }

    /** The solver limits the square, whose slope is twice the limit. */
    @Override
    public Handle stateRow(Statement statement) {
        Rules rules = statement.rules;
        Replica centre = variance(rules).centre(rules);
        double room = most * most - centre.residualVariance();
        statement.builder.limitQuadratic(name(), rules.risk.covariance(), centre.weights(), room);
        return multipliers -> 2 * most * multipliers.constraints()[0];
    }

    @Override
    public void check(Audit audit) {
        double risk = Math.sqrt(variance(audit.rules).at(audit.weights, audit.rules));
        audit.atMost(name(), "the " + measure() + " is", risk, most);
    }

    @Override
    public Optional<String> explain(ConflictWording wording) {
        return wording.includes(this) ? outOfReach("cannot be", wording.rules, wording.solves) : Optional.empty();
    }

    /** Says why a solve may have ended with neither a portfolio nor a proof that there is none. */
    Optional<String> explainFailure(Rules rules, Solves solves) {
        return outOfReach("was not", rules, solves);
    }

    /** It rounds up, so that the figure works as a limit. */
    private Optional<String> outOfReach(String verb, Rules rules, Solves solves) {
        Rules others = rules.withoutCosts().with(next -> next.riskLimit = null);
        Result lowest = solves.search(variance(rules).state(others).problem());
        if (lowest.status() == Status.INFEASIBLE) {
            return ConflictWording.explain(lowest, others, solves);
        }
        double risk = lowest.hasSolution() ? Math.sqrt(variance(rules).at(lowest.x(), rules)) : 0;
        return risk <= most
                ? Optional.empty()
                : Optional.of("a " + measure() + " of " + Figures.exact(most) + " " + verb
                        + " met under these rules: the lowest found is " + Figures.rounded(risk, RoundingMode.CEILING));
    }

    @Override
    public Optional<String> automaticOnly() {
        return Optional.of("a limit on the " + measure());
    }
}
