package io.cardopt.portfolio;

import io.cardopt.Certificate;
import io.cardopt.Options;
import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.Solver;
import java.util.Objects;

/**
 * The long-only portfolio of least risk under a set of rules. It is immutable: each method returns a new problem.
 *
 * <pre>{@code
 * Portfolio best = PortfolioProblem.of(RiskModel.sample(returns)).maxAssets(20).buyIn(0.01).solve();
 * }</pre>
 */
public final class PortfolioProblem {
    private final RiskModel risk;
    private final Mandate rules;
    private final Goal goal;

    private PortfolioProblem(RiskModel risk, Mandate rules, Goal goal) {
        this.goal = goal;
        this.risk = risk;
        this.rules = rules;
    }

    /** Returns the problem whose only rule is that the weights are at least 0 and add up to 1. */
    public static PortfolioProblem of(RiskModel risk) {
        return new PortfolioProblem(risk, Mandate.unrestricted(risk.size()), Goal.VARIANCE);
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
        requireMeans("minReturn");
        return with(rules.withMinReturn(floor));
    }

    /** Sets what the weights add up to; {@link Budget#FULL} by default. */
    public PortfolioProblem budget(Budget budget) {
        Objects.requireNonNull(budget, "budget");
        return with(new Mandate(rules.maxAssets(), rules.buyIn(), rules.maxWeight(), rules.minReturn(), budget));
    }

    /** States the objective: the variance x'Qx, which is also the default. */
    public PortfolioProblem minimizeVariance() {
        return new PortfolioProblem(risk, rules, new Goal(0, goal.holdingCost()));
    }

    /** States the objective: a measure of the loss at the given confidence. The risk model must have means. */
    public PortfolioProblem minimizeRisk(RiskMeasure measure, double confidence) {
        return minimizeRisk(measure.coefficient(confidence));
    }

    /** States the objective: {@code coefficient * sqrt(x'Qx) - mean'x}. The risk model must have means. */
    public PortfolioProblem minimizeRisk(double coefficient) {
        if (!(coefficient > 0 && Double.isFinite(coefficient))) {
            throw new IllegalArgumentException("coefficient is " + coefficient + ", but must be finite and above 0");
        }
        requireMeans("minimizeRisk");
        return new PortfolioProblem(risk, rules, new Goal(coefficient, goal.holdingCost()));
    }

    /** Adds this much to the objective for each asset that is held. */
    public PortfolioProblem holdingCost(double cost) {
        return new PortfolioProblem(
                risk, rules, new Goal(goal.riskCoefficient(), Arguments.nonnegative("holdingCost", cost)));
    }

    private void requireMeans(String user) {
        if (risk.mean().isEmpty()) {
            throw new IllegalArgumentException(user + " needs mean returns, and the risk model has none");
        }
    }

    /** Returns the risk model. */
    public RiskModel risk() {
        return risk;
    }

    /**
     * Tests any weights, in the order of the risk model's assets, against the rules and the objective. The rows of the
     * multipliers are the budget and then, if there is one, the return floor.
     */
    public Certificate certify(double[] weights) {
        return Solver.create().certify(problem(), Arguments.perAsset("weights", weights, risk.size()));
    }

    private Problem problem() {
        return rules.constrain(goal.objective(risk), risk);
    }

    private PortfolioProblem with(Mandate changed) {
        return new PortfolioProblem(risk, changed, goal);
    }

    /** Solves with the default options. */
    public Portfolio solve() {
        return solve(Options.defaults());
    }

    /** Solves with the given options. */
    public Portfolio solve(Options options) {
        Result result = Solver.create(options).solve(problem());
        String message = result.conflict()
                .map(conflict -> new ConflictWording(risk, rules, conflict).explain(options, result))
                .orElse(result.message());
        return new Portfolio(risk, goal, result, message);
    }
}
