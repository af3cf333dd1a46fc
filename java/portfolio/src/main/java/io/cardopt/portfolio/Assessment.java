package io.cardopt.portfolio;

import io.cardopt.Certificate;
import io.cardopt.Multipliers;
import io.cardopt.Solver;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How some weights fare under the rules and the risk model of a {@link PortfolioProblem}. It is immutable, and each
 * part is computed when it is asked for. Figures are in the risk model's unit of time.
 */
public final class Assessment {
    /** Cash within this share of the weights' sizes is the rounding of their sum. */
    private static final double ROUNDING = 1e-13;

    private final Rules rules;
    private final Goal goal;
    private final double[] weights;

    /** Each may take a pass over many scenarios. */
    private final Lazy<Double> variance;

    private final Lazy<OptionalDouble> trackingError;
    private final Lazy<Optional<ScenarioRisk>> scenarioRisk;
    private volatile @Nullable Certified certified;

    private record Certified(Certificate certificate, Map<String, Double> multipliers) {}

    Assessment(Rules rules, Goal goal, double[] weights) {
        this.rules = rules;
        this.goal = goal;
        this.weights = weights;
        double[] benchmark = rules.benchmark;
        variance = new Lazy<>(() -> varianceFrom(null));
        trackingError = new Lazy<>(() ->
                benchmark == null ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(varianceFrom(benchmark))));
        scenarioRisk = new Lazy<>(() -> onScenarios().map(measure -> measure.at(weights, rules)));
    }

    private double varianceFrom(double @Nullable [] benchmark) {
        return new Goal.Variance(benchmark).at(weights, rules, rules.needCovariance(goal));
    }

    private Optional<ScenarioGoal> onScenarios() {
        return goal instanceof ScenarioGoal own
                ? Optional.of(own)
                : Optional.ofNullable(rules.cvarLimit).map(CvarLimit::cvar);
    }

    /**
     * Returns each way in which the weights break a rule. A rule may be missed by 1e-9 of the sum of the sizes of its
     * terms and its limit, and only an exact zero is not held.
     */
    public List<Breach> breaches() {
        Audit audit = new Audit(rules, weights);
        rules.all().forEach(rule -> rule.check(audit));
        return List.copyOf(audit.breaches);
    }

    /** Returns the standard deviation of the return. */
    public double volatility() {
        return Math.sqrt(variance());
    }

    double variance() {
        return variance.get();
    }

    /** Returns the mean return before costs, if the risk model has means. */
    public OptionalDouble meanReturn() {
        double[] mean = rules.risk.mean().orElse(null);
        return mean == null ? OptionalDouble.empty() : OptionalDouble.of(Goal.dot(mean, weights));
    }

    /** Returns the standard deviation of the difference from the benchmark's return, if there is a benchmark. */
    public OptionalDouble trackingError() {
        return trackingError.get();
    }

    /** Returns the figures on the scenarios, if the objective or {@link PortfolioProblem#maxCvar} uses them. */
    public Optional<ScenarioRisk> scenarioRisk() {
        return scenarioRisk.get();
    }

    /** Returns the number of assets that are held. */
    public int assets() {
        return MaxAssets.held(weights);
    }

    /** Returns the weight of cash: 1 less the weights and the costs that the budget pays. */
    public double cash() {
        double cash = 1 - rules.costs.paid(weights, rules);
        double terms = 1;
        for (double weight : weights) {
            cash -= weight;
            terms += Math.abs(weight);
        }
        return Math.abs(cash) <= ROUNDING * terms ? 0 : cash;
    }

    /** Returns what {@link PortfolioProblem#certify} does. The highest return has no certificate. */
    public Optional<Certificate> certificate() {
        return certified().map(Certified::certificate);
    }

    /**
     * Returns the certificate's multipliers of the rules on sums that are there, or none if there is no certificate. A
     * {@linkplain PortfolioProblem#limit limit} has its own text as key, with the group in place of a {@code *}. Any
     * other rule has the name of its method: {@code budget}, {@code minReturn}, {@code maxGross}, {@code maxTurnover},
     * {@code largeHoldings}, {@code maxVolatility}, {@code maxTrackingError} or {@code maxCvar}.
     */
    public Map<String, Double> multipliers() {
        return certified().map(Certified::multipliers).orElse(Map.of());
    }

    private Optional<Certified> certified() {
        Certified known = certified;
        if (known == null && goal.kind() != Objective.MAX_RETURN) {
            Statement statement = goal.stateAt(rules, weights);
            Certificate certificate = Solver.create().certify(statement.problem(), weights);
            Multipliers all = certificate.multipliers();
            Map<String, Double> byRule = new LinkedHashMap<>();
            statement.handles.forEach((rule, handle) -> byRule.merge(rule.key(), handle.in(all), Double::sum));
            known = new Certified(certificate, Collections.unmodifiableMap(byRule));
            certified = known;
        }
        return Optional.ofNullable(known);
    }

    @Override
    public String toString() {
        List<Breach> breaches = breaches();
        return breaches.isEmpty() ? "keeps the rules" : breaches.toString();
    }
}
