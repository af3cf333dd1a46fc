package io.cardopt.portfolio;

import io.cardopt.Options;
import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.Solver;
import java.util.Objects;

/**
 * The long-only portfolio of least variance under a set of rules. It is immutable: each method returns a new problem.
 *
 * <pre>{@code
 * Portfolio best = PortfolioProblem.of(RiskModel.sample(returns)).maxAssets(20).buyIn(0.01).solve();
 * }</pre>
 */
public final class PortfolioProblem {
    private final RiskModel risk;
    private final Mandate rules;

    private PortfolioProblem(RiskModel risk, Mandate rules) {
        this.risk = risk;
        this.rules = rules;
    }

    /** Returns the problem whose only rule is that the weights are at least 0 and add up to 1. */
    public static PortfolioProblem of(RiskModel risk) {
        return new PortfolioProblem(risk, Mandate.unrestricted(risk.size()));
    }

    /** Allows at most k assets to be held. */
    public PortfolioProblem maxAssets(int k) {
        if (k < 1) {
            throw new IllegalArgumentException("maxAssets is " + k + ", but must be at least 1");
        }
        return with(new Mandate(k, rules.buyIn(), rules.maxWeight(), rules.minReturn(), rules.budget()));
    }

    /** Requires each weight to be zero or at least this much. */
    public PortfolioProblem buyIn(double weight) {
        return buyIn(Arguments.weights("buyIn", weight, risk.size()));
    }

    /** Requires each weight to be zero or at least its entry. An asset whose maximum is less cannot be held. */
    public PortfolioProblem buyIn(double[] weights) {
        double[] buyIn = Arguments.weights("buyIn", weights, risk.size());
        return with(new Mandate(rules.maxAssets(), buyIn, rules.maxWeight(), rules.minReturn(), rules.budget()));
    }

    /** Allows no weight above this one. */
    public PortfolioProblem maxWeight(double weight) {
        return maxWeight(Arguments.weights("maxWeight", weight, risk.size()));
    }

    /** Allows no weight above its entry. */
    public PortfolioProblem maxWeight(double[] weights) {
        double[] maxima = Arguments.weights("maxWeight", weights, risk.size());
        return with(new Mandate(rules.maxAssets(), rules.buyIn(), maxima, rules.minReturn(), rules.budget()));
    }

    /** Requires at least this mean return a period. The risk model must have means. */
    public PortfolioProblem minReturn(double floor) {
        if (!Double.isFinite(floor)) {
            throw new IllegalArgumentException("minReturn is " + floor + ", but must be finite");
        }
        if (risk.mean().isEmpty()) {
            throw new IllegalArgumentException("minReturn needs mean returns, and the risk model has none");
        }
        return with(rules.withMinReturn(floor));
    }

    /** Sets what the weights add up to; {@link Budget#FULL} by default. */
    public PortfolioProblem budget(Budget budget) {
        Objects.requireNonNull(budget, "budget");
        return with(new Mandate(rules.maxAssets(), rules.buyIn(), rules.maxWeight(), rules.minReturn(), budget));
    }

    /** States the objective: the variance x'Qx, which is also the default. */
    public PortfolioProblem minimizeVariance() {
        return this;
    }

    private PortfolioProblem with(Mandate changed) {
        return new PortfolioProblem(risk, changed);
    }

    /** Solves with the default options. */
    public Portfolio solve() {
        return solve(Options.defaults());
    }

    /** Solves with the given options. */
    public Portfolio solve(Options options) {
        Result result = Solver.create(options).solve(rules.constrain(Problem.minimize(risk.covariance()), risk));
        String message = result.conflict()
                .map(conflict -> new ConflictWording(risk, rules, conflict).explain(options, result))
                .orElse(result.message());
        return new Portfolio(risk, result, message);
    }
}
