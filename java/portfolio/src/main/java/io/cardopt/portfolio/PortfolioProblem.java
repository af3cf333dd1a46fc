package io.cardopt.portfolio;

import io.cardopt.Certificate;
import io.cardopt.Options;
import io.cardopt.Solver;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The best portfolio under a set of rules. It is immutable: each method returns a new problem.
 *
 * <pre>{@code
 * Portfolio best = PortfolioProblem.of(RiskModel.sample(returns)).maxAssets(20).buyIn(0.01).solve();
 * }</pre>
 *
 * An array has an entry for each asset, in the risk model's order. A map or a collection names assets, and a name that
 * the risk model lacks is an error. Returns and volatilities are in the risk model's unit of time.
 */
public final class PortfolioProblem {
    private final RiskModel risk;
    private final Mandate rules;
    private final Goal goal;

    /** The holdings that the goal tracks. One asset that stands for an index has no sectors, so it does not count. */
    private final double @Nullable [] tracked;

    private PortfolioProblem(Mandate rules, Goal goal) {
        this(rules, goal, null);
    }

    private PortfolioProblem(Mandate rules, Goal goal, double @Nullable [] tracked) {
        risk = rules.risk;
        this.rules = rules;
        this.goal = goal;
        this.tracked = tracked;
    }

    /** Returns the problem of least variance whose only rule is that the weights are at least 0 and add up to 1. */
    public static PortfolioProblem of(RiskModel risk) {
        return new PortfolioProblem(new Mandate(risk), new Goal.Variance(null));
    }

    /** Allows at most k assets to be held. */
    public PortfolioProblem maxAssets(int k) {
        return with(next -> next.maxAssets = Arguments.atLeast("maxAssets", k, 1));
    }

    /** Requires at least k assets to be held. Every asset then needs a buy-in. */
    public PortfolioProblem minAssets(int k) {
        return with(next -> next.minAssets = Arguments.atLeast("minAssets", k, 0));
    }

    /** Requires each weight, long or short, to be zero or at least this large. */
    public PortfolioProblem buyIn(double weight) {
        return buyIn(rules.filled(Arguments.nonnegative("buyIn", weight)));
    }

    /** Requires each weight to be zero or at least as large as its entry. An asset whose bounds are less is not held. */
    public PortfolioProblem buyIn(double[] weights) {
        return with(next -> next.buyIn = Arguments.weights("buyIn", weights, risk.size()));
    }

    /** Allows no weight above this one. */
    public PortfolioProblem maxWeight(double weight) {
        return maxWeight(rules.filled(Arguments.nonnegative("maxWeight", weight)));
    }

    /** Allows no weight above its entry, which may be positive infinity. */
    public PortfolioProblem maxWeight(double[] weights) {
        return with(next -> next.maxWeight = Arguments.maxima("maxWeight", weights, risk.size()));
    }

    /** Allows no weight below this one; 0 by default. A negative one allows shorts, and a positive one holds every asset. */
    public PortfolioProblem minWeight(double weight) {
        return minWeight(rules.filled(Arguments.finite("minWeight", weight)));
    }

    /** Allows no weight below its entry. */
    public PortfolioProblem minWeight(double[] weights) {
        return with(next -> next.minWeight = Arguments.perAsset("minWeight", weights, risk.size()));
    }

    /** Keeps these assets out, whatever their bounds, besides any that were excluded before. */
    public PortfolioProblem exclude(Collection<String> assets) {
        boolean[] excluded = rules.excluded.clone();
        Arrays.stream(Arguments.indices("exclude", assets, risk)).forEach(i -> excluded[i] = true);
        return with(next -> next.excluded = excluded);
    }

    /** Limits the sum of the sizes of the weights. */
    public PortfolioProblem maxGross(double gross) {
        return with(next -> next.maxGross = Arguments.nonnegative("maxGross", gross));
    }

    /** Requires at least this mean return, before costs. The risk model must have means. */
    public PortfolioProblem minReturn(double floor) {
        Arguments.finite("minReturn", floor);
        requireMeans("minReturn");
        return with(next -> next.minReturn = floor);
    }

    /** Sets what the weights add up to; {@link Budget#FULL} by default. */
    public PortfolioProblem budget(Budget budget) {
        return with(next -> next.budget = Objects.requireNonNull(budget, "budget"));
    }

    /** Adds a column, such as the sector, that puts assets into groups. An asset that is left out is in none. */
    public PortfolioProblem groups(String column, Map<String, String> groupOfAsset) {
        Arguments.indices(column, groupOfAsset.keySet(), risk);
        List<String> labels = risk.names().stream()
                .map(name -> groupOfAsset.getOrDefault(name, ""))
                .toList();
        return with(next -> next.groups = plus(rules.groups, column, labels));
    }

    /** Adds a column of numbers, such as the beta. A limit on it needs one for each asset that is not excluded by then. */
    public PortfolioProblem exposures(String column, Map<String, Double> exposureOfAsset) {
        double[] values = Arguments.byName(column, exposureOfAsset, Double.NaN, risk);
        return with(next -> next.exposures = plus(rules.exposures, column, values));
    }

    /**
     * Adds a limit on a column that was added before, with {@code <=}, {@code >=} or {@code =}:
     *
     * <ul>
     *   <li>{@code "sector=Tech:weight<=0.3"} on the net weight of a group;
     *   <li>{@code "sector=*:count<=3"} on the number of its held assets, here for every group;
     *   <li>{@code "beta>=0.9"} on the sum of the weights times their exposures;
     *   <li>{@code "sector=*:active<=0.01"} and {@code "beta:active>=-0.05"} on a group's weight, or on that sum, less
     *       the benchmark's.
     * </ul>
     *
     * An active limit needs the weights of {@link #benchmark}, or else those of an objective {@link #track(Map)}. They
     * may be given before or after it, and a solve without them throws {@link IllegalArgumentException}.
     */
    public PortfolioProblem limit(String limit) {
        return with(next -> next.limits = Stream.concat(rules.limits.stream(), Limit.parse(limit, rules).stream())
                .toList());
    }

    /**
     * Sets a benchmark's weights for active {@linkplain #limit limits}, whatever the objective. Unless the objective
     * tracks a benchmark of its own, {@link Portfolio#trackingError} is measured from them too.
     */
    public PortfolioProblem benchmark(Map<String, Double> weights) {
        return with(next -> next.benchmark = Arguments.byName("benchmark", weights, 0, risk));
    }

    /** Sets the weights that are held now, from which trades are measured. An asset that is left out is not held. */
    public PortfolioProblem current(Map<String, Double> weights) {
        return with(next -> next.current = Arguments.byName("current", weights, 0, risk));
    }

    /** Limits the sum of the sizes of the trades: replacing the whole portfolio is a turnover of 2. */
    public PortfolioProblem maxTurnover(double turnover) {
        return with(next -> next.maxTurnover = Arguments.nonnegative("maxTurnover", turnover));
    }

    /** Allows at most so many weights to differ from the current ones. */
    public PortfolioProblem maxTrades(int trades) {
        return with(next -> next.maxTrades = Arguments.atLeast("maxTrades", trades, 0));
    }

    /** Charges the objective this much for each unit of weight that is bought or sold. */
    public PortfolioProblem tradingCost(double cost) {
        return tradingCost(rules.filled(Arguments.nonnegative("tradingCost", cost)));
    }

    /** Charges each asset its own entry. */
    public PortfolioProblem tradingCost(double[] costs) {
        return with(next -> next.costs = Arguments.weights("tradingCost", costs, risk.size()));
    }

    /** Charges the objective this much for each asset that is held. */
    public PortfolioProblem holdingCost(double cost) {
        return with(next -> next.holdingCost = Arguments.nonnegative("holdingCost", cost));
    }

    /** Starts the search from these weights, such as an earlier portfolio's. They need not keep the rules. */
    public PortfolioProblem startFrom(Map<String, Double> weights) {
        return with(next -> next.start = Arguments.byName("startFrom", weights, 0, risk));
    }

    /** States the objective: the variance x'Qx, which is also the default. */
    public PortfolioProblem minimizeVariance() {
        return new PortfolioProblem(rules, new Goal.Variance(null));
    }

    /**
     * States the objective: the variance of the difference from the return of one asset, which is excluded. Shrinkage
     * and principal components give it no specific risk of its own: it is taken as its regression on the other assets,
     * plus what that leaves unexplained. So is any benchmark of which nothing may be held.
     */
    public PortfolioProblem track(String benchmark) {
        PortfolioProblem held = exclude(List.of(benchmark)).track(Map.of(benchmark, 1.0));
        // The model keeps the regression. Like an estimate, it is made before a solve's clock runs.
        held.rules.replica(Objects.requireNonNull(held.tracked));
        return new PortfolioProblem(held.rules, held.goal);
    }

    /** States the objective: the variance of the difference from the return of a portfolio with these weights. */
    public PortfolioProblem track(Map<String, Double> benchmark) {
        double[] weights = Arguments.byName("track", benchmark, 0, risk);
        return new PortfolioProblem(rules, new Goal.Variance(weights), weights);
    }

    /** States the objective: a measure of the loss at the given confidence. The risk model must have means. */
    public PortfolioProblem minimizeRisk(RiskMeasure measure, double confidence) {
        return minimizeRisk(measure.coefficient(confidence));
    }

    /** States the objective: {@code coefficient * sqrt(x'Qx) - mean'x}. The risk model must have means. */
    public PortfolioProblem minimizeRisk(double coefficient) {
        return aiming("minimizeRisk", new Goal.Loss(Arguments.positive("coefficient", coefficient)));
    }

    /** States the objective: {@code mean'x - riskAversion * x'Qx}, with no factor of one half. */
    public PortfolioProblem maximizeUtility(double riskAversion) {
        return aiming("maximizeUtility", new Goal.Utility(Arguments.positive("riskAversion", riskAversion)));
    }

    /** States the objective: {@code (mean'x - riskFree) / sqrt(x'Qx)}. */
    public PortfolioProblem maximizeSharpe(double riskFree) {
        return aiming("maximizeSharpe", new MaxSharpe(Arguments.finite("riskFree", riskFree)));
    }

    /** States the objective: the mean return, at a volatility of at most the given one, which may be infinite. */
    public PortfolioProblem maximizeReturn(double maxVolatility) {
        boolean unlimited = maxVolatility == Double.POSITIVE_INFINITY;
        return aiming(
                "maximizeReturn",
                new MaxReturn(unlimited ? maxVolatility : Arguments.positive("maxVolatility", maxVolatility)));
    }

    /** Returns the risk model. */
    public RiskModel risk() {
        return risk;
    }

    /**
     * Tests any weights, in the order of the risk model's assets, against the rules and the objective. The rows of the
     * multipliers are the budget and then, of those that are there, the return floor, the limits that are not counts,
     * the gross exposure and the turnover. The certificate of a utility or a Sharpe ratio is that of an equivalent
     * problem, and the highest return within a volatility has none.
     */
    public Certificate certify(double[] weights) {
        double[] x = Arguments.perAsset("weights", weights, risk.size());
        return Solver.create().certify(goal.problemAt(absoluteRules(), x), x);
    }

    /** Solves with the default options. */
    public Portfolio solve() {
        return solve(Options.defaults());
    }

    /** Solves with the given options. */
    public Portfolio solve(Options options) {
        return Portfolio.solve(absoluteRules(), goal, options);
    }

    /**
     * Returns the portfolios of least variance, or least tracking error, for evenly spaced floors from the return of the
     * minimum-variance one to the highest within reach. Costs are left out. Each point starts from the one before, and
     * has at most the options' time limit; the search for the two ends takes from the points' time. If the rules
     * conflict, a single point says so.
     */
    public List<FrontierPoint> frontier(int points, Options options) {
        requireMeans("frontier");
        return FrontierPoint.overReturns(
                absoluteRules().withoutCosts(),
                new Goal.Variance(goal.benchmark()),
                Arguments.atLeast("points", points, 2),
                options);
    }

    /** Returns the same for each count up to {@link #maxAssets}, or else up to what the unlimited portfolio holds. */
    public List<FrontierPoint> frontierByCount(Options options) {
        return FrontierPoint.overCounts(absoluteRules().withoutCosts(), new Goal.Variance(goal.benchmark()), options);
    }

    /** Active limits meet their benchmark only here, so that the order of the calls does not matter. */
    private Mandate absoluteRules() {
        double[] benchmark = rules.benchmark != null ? rules.benchmark : tracked;
        return rules.with(next -> next.limits = rules.limits.stream()
                .map(limit -> limit.against(benchmark, risk.names()))
                .toList());
    }

    private PortfolioProblem with(Consumer<Mandate> change) {
        return new PortfolioProblem(rules.with(change), goal, tracked);
    }

    private PortfolioProblem aiming(String user, Goal onReturns) {
        requireMeans(user);
        return new PortfolioProblem(rules, onReturns);
    }

    private void requireMeans(String user) {
        if (risk.mean().isEmpty()) {
            throw new IllegalArgumentException(user + " needs mean returns, and the risk model has none");
        }
    }

    private static <T> Map<String, T> plus(Map<String, T> columns, String name, T column) {
        Map<String, T> more = new LinkedHashMap<>(columns);
        more.put(name, column);
        return Collections.unmodifiableMap(more);
    }
}
