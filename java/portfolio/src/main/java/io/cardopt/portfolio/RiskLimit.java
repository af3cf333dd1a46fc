package io.cardopt.portfolio;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The volatility, or the tracking error, is at most a limit. */
record RiskLimit(boolean isActive, double most) implements RiskCeiling {
    private String measure() {
        return isActive ? "tracking error" : "volatility";
    }

    @Override
    public String subject() {
        return "a " + measure();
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

    @Override
    public Goal.Variance least(Rules rules) {
        return new Goal.Variance(isActive ? rules.trackedBy("a limit on the tracking error") : null);
    }

    @Override
    public double value(double[] weights, Rules rules) {
        return Math.sqrt(least(rules).at(weights, rules));
    }

    @Override
    public Rules lifted(Rules rules) {
        return rules.with(next -> next.riskLimit = null);
    }

    /** The solver limits the square, whose slope is twice the limit. */
    @Override
    public Handle stateRow(Statement statement) {
        Rules rules = statement.rules;
        Replica centre = least(rules).centre(rules);
        double room = most * most - centre.residualVariance();
        Handle square = statement.constraint(
                problem -> problem.limitQuadratic(name(), rules.risk.covariance(), centre.weights(), room));
        return multipliers -> 2 * most * square.in(multipliers);
    }

    @Override
    public void check(Audit audit) {
        audit.atMost(name(), "the " + measure() + " is", value(audit.weights, audit.rules), most);
    }

    @Override
    public Optional<String> automaticOnly() {
        return Optional.of("a limit on the " + measure());
    }
}
