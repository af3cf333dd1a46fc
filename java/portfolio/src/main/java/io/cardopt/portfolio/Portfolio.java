package io.cardopt.portfolio;

import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.Result;
import io.cardopt.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The immutable answer to a {@link PortfolioProblem}: the weights, or why there are none. Figures are in the risk
 * model's unit of time, but those on scenarios are for one period. Unless the portfolio {@link #exists}, its maps,
 * lists and optional figures are empty, and the other figures throw {@link IllegalStateException}.
 */
public final class Portfolio {
    private final Rules rules;
    private final Goal goal;
    private final Solution solution;
    private final Duration time;
    private final Lazy<Assessment> after;

    private Portfolio(Rules rules, Goal goal, Solution solution, Duration time) {
        this.rules = rules;
        this.goal = goal;
        this.solution = solution;
        this.time = time;
        after = new Lazy<>(() -> new Assessment(rules, goal, x()));
    }

    static Portfolio solve(Rules rules, Goal goal, Options options) {
        if (options.method() != Method.AUTO) {
            requirePublishedMethodTakes(rules, goal);
        }
        Solves solves = new Solves(options);
        Solution solution = goal.solve(rules, solves);
        // A large matrix is tested in full only by a proof. That of scenarios is semidefinite by construction.
        if (!rules.risk.defersCovariance() && !rules.risk.covariance().mayBePositiveSemidefinite()) {
            throw new Entries(rules.risk.covariance()).indefinite("the covariance");
        }
        return new Portfolio(rules, goal, solution, solves.elapsed());
    }

    private static void requirePublishedMethodTakes(Rules rules, Goal goal) {
        Optional<String> refused = goal.automaticOnly()
                .or(() -> rules.all().stream()
                        .flatMap(rule -> rule.automaticOnly().stream())
                        .findFirst());
        if (refused.isPresent()) {
            throw new IllegalArgumentException("only the automatic method takes " + refused.get());
        }
    }

    /** Returns how the solve ended. */
    public Status status() {
        return solution.status();
    }

    /** Returns why the solve ended. If the rules conflict, it says which and how. */
    public String message() {
        return solution.message();
    }

    /** Returns whether there is a portfolio that keeps the rules. */
    public boolean exists() {
        return solution.exists();
    }

    /** Returns the held assets' names and weights, the largest first and so any shorts last. */
    public Map<String, Double> weights() {
        return exists() ? byName(x()) : Map.of();
    }

    /** Returns the changes from the current weights, the largest purchase first; empty if there are no current ones. */
    public Map<String, Double> trades() {
        double[] current = rules.current;
        return current != null && exists() ? byName(difference(current)) : Map.of();
    }

    /** Returns the sum of the sizes of the trades, if there are current weights. */
    public OptionalDouble turnover() {
        double[] current = rules.current;
        return current != null && exists()
                ? OptionalDouble.of(
                        Arrays.stream(difference(current)).map(Math::abs).sum())
                : OptionalDouble.empty();
    }

    /** Returns what the trades cost, with their fees, as a share of the portfolio. */
    public double tradingCost() {
        return rules.costs.ofTrades(x(), rules);
    }

    /** Returns the weight of cash: 1 less the weights and the costs that the budget pays. */
    public double cash() {
        return after.get().cash();
    }

    /** Returns the account's value, if it was given. */
    public OptionalDouble capital() {
        double capital = rules.pricing.capital();
        return Double.isNaN(capital) ? OptionalDouble.empty() : OptionalDouble.of(capital);
    }

    /**
     * Returns the number of shares of each held asset, in the order of {@link #weights}; empty without the capital and
     * a price for each. Under {@link PortfolioProblem#wholeShares} they are exact whole numbers, but for a fraction
     * that was held before.
     */
    public Map<String, Double> shares() {
        return exists() && rules.pricing.isGiven()
                ? new Positions(rules, x()).shares(weights().keySet())
                : Map.of();
    }

    /**
     * Returns the orders that lead here from the current weights, or from no holdings: the sales and then the
     * purchases, each with the largest value first.
     *
     * @throws IllegalArgumentException if the problem lacks the capital, or the price of an asset that is traded
     */
    public List<Order> orders() {
        return exists() ? new Positions(rules, x()).orders() : List.of();
    }

    /** Returns how the current weights fare, if there are any, whether or not the portfolio exists. */
    public Optional<Assessment> before() {
        return Optional.ofNullable(rules.current).map(current -> new Assessment(rules, goal, current));
    }

    /** Returns the variance of the return, x'Qx. */
    public double variance() {
        return after.get().variance();
    }

    /** Returns the model's standard deviation of the difference from the benchmark's return, if there is a benchmark. */
    public OptionalDouble trackingError() {
        return exists() ? after.get().trackingError() : OptionalDouble.empty();
    }

    /**
     * Returns the same as it was over the returns that the model was {@linkplain RiskModel#estimate estimated} from, if
     * it was: with divisor T - 1, and the weights restored every period. They were chosen with these returns, so expect
     * more in later ones.
     */
    public OptionalDouble realizedTrackingError() {
        double[] benchmark = rules.benchmark;
        return benchmark != null && exists()
                ? rules.risk.realizedVolatility(difference(benchmark))
                : OptionalDouble.empty();
    }

    /** Returns the mean return before costs, if the risk model has means. */
    public OptionalDouble meanReturn() {
        return exists() ? after.get().meanReturn() : OptionalDouble.empty();
    }

    /** Returns what {@link Assessment#scenarioRisk} does. */
    public Optional<ScenarioRisk> scenarioRisk() {
        return exists() ? after.get().scenarioRisk() : Optional.empty();
    }

    /** Returns each held asset's weight times its covariance with the portfolio. They add up to the variance. */
    public Map<String, Double> riskContributions() {
        if (!exists()) {
            return Map.of();
        }
        double[] x = x();
        double[] covariances = rules.risk.covariances(x, rules.needCovariance(goal));
        Arrays.setAll(covariances, i -> covariances[i] * x[i]);
        return byName(covariances);
    }

    /** Returns, for each column of {@link PortfolioProblem#groups}, the weight of every group that holds an asset. */
    public Map<String, Map<String, Double>> groupWeights() {
        Map<String, Map<String, Double>> columns = new LinkedHashMap<>();
        if (exists()) {
            double[] x = x();
            rules.groups.forEach((column, labels) -> {
                Map<String, Double> weights = new TreeMap<>();
                Arrays.stream(solution.result().support())
                        .forEach(i -> weights.merge(labels.get(i), x[i], Double::sum));
                columns.put(column, Collections.unmodifiableMap(weights));
            });
        }
        return Collections.unmodifiableMap(columns);
    }

    /** Returns the rules that are at their limits, with their prices. */
    public List<BindingRule> bindingRules() {
        return exists() ? Bindings.of(rules, solution) : List.of();
    }

    /** Returns what {@link #objective} measures. */
    public Objective objectiveKind() {
        return goal.kind();
    }

    /** Returns the value that was minimised or maximised. */
    public double objective() {
        double[] x = x();
        return goal instanceof Goal.Variance variance
                ? variance.at(x, rules) + rules.costs.charged(x, rules)
                : solution.objective();
    }

    /** Returns a proven limit on the objective of every portfolio that keeps the rules, if one was sought and found. */
    public OptionalDouble bound() {
        if (!Double.isFinite(solution.bound())) {
            return OptionalDouble.empty();
        }
        boolean isLower = exists() && !goal.kind().isMaximized();
        return OptionalDouble.of(isLower ? Math.min(solution.bound(), objective()) : solution.bound());
    }

    /** Returns the distance between the objective and the bound, relative to the objective, if there are both. */
    public OptionalDouble gap() {
        return Double.isFinite(solution.gap()) ? OptionalDouble.of(solution.gap()) : OptionalDouble.empty();
    }

    /** Returns the wall time of all the solves behind this portfolio. */
    public Duration time() {
        return time;
    }

    /** Returns the risk model. */
    public RiskModel risk() {
        return rules.risk;
    }

    /**
     * Returns the solve that the weights came from, with its certificate and its counts of work. For an objective that is
     * maximised, its own objective, bound and status are those of an auxiliary problem.
     */
    public Result result() {
        return solution.result();
    }

    @Override
    public String toString() {
        return status() + ": " + (exists() ? weights() : message());
    }

    private double[] x() {
        if (!exists()) {
            throw new IllegalStateException("there is no solution: " + message());
        }
        return solution.result().x();
    }

    private double[] difference(double[] other) {
        double[] x = x();
        Arrays.setAll(x, i -> x[i] - other[i]);
        return x;
    }

    private Map<String, Double> byName(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, values.length)
                .filter(i -> values[i] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .forEachOrdered(i -> named.put(rules.risk.names().get(i), values[i]));
        return Collections.unmodifiableMap(named);
    }
}
