package io.cardopt.portfolio;

import io.cardopt.Certificate;
import io.cardopt.Options;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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
    private final Rules rules;
    private final Goal goal;

    /** The holdings that the goal tracks. One asset that stands for an index has no sectors, so it does not count. */
    private final double @Nullable [] tracked;

    private final boolean isActive;

    private PortfolioProblem(Rules rules, Goal goal, double @Nullable [] tracked, boolean isActive) {
        risk = rules.risk;
        this.rules = rules;
        this.goal = goal;
        this.tracked = tracked;
        this.isActive = isActive;
    }

    /** Returns the problem of least variance whose only rule is that the weights are at least 0 and add up to 1. */
    public static PortfolioProblem of(RiskModel risk) {
        return new PortfolioProblem(new Rules(risk), Goal.Variance.ABSOLUTE, null, false);
    }

    /** Allows at most k assets to be held. */
    public PortfolioProblem maxAssets(int k) {
        return with(next -> next.maxAssets = new MaxAssets(Arguments.atLeast("maxAssets", k, 1)));
    }

    /** Requires at least k assets to be held. Every asset then needs a buy-in, or {@link #wholeShares}. */
    public PortfolioProblem minAssets(int k) {
        return with(next -> next.minAssets = Arguments.atLeast("minAssets", k, 0) == 0 ? null : new MinAssets(k));
    }

    /** Allows at most k weights above zero. */
    public PortfolioProblem maxLongs(int k) {
        return with(next -> next.maxLongs = new SideCount(true, Arguments.atLeast("maxLongs", k, 0)));
    }

    /** Allows at most k weights below zero. */
    public PortfolioProblem maxShorts(int k) {
        return with(next -> next.maxShorts = new SideCount(false, Arguments.atLeast("maxShorts", k, 0)));
    }

    /** Requires each weight, long or short, to be zero or at least this large. */
    public PortfolioProblem buyIn(double weight) {
        return buyIn(rules.filled(Arguments.nonnegative("buyIn", weight)));
    }

    /** Requires each weight to be zero or at least as large as its entry. An asset whose bounds are less is not held. */
    public PortfolioProblem buyIn(double[] weights) {
        return with(next -> next.buyIn = new BuyIn(Arguments.weights("buyIn", weights, risk.size())));
    }

    /** Allows no weight above this one. */
    public PortfolioProblem maxWeight(double weight) {
        return maxWeight(rules.filled(Arguments.nonnegative("maxWeight", weight)));
    }

    /** Allows no weight above its entry, which may be positive infinity. */
    public PortfolioProblem maxWeight(double[] weights) {
        return with(next -> next.maxWeight = new MaxWeight(Arguments.maxima("maxWeight", weights, risk.size())));
    }

    /** Allows no weight below this one; 0 by default. A negative one allows shorts, and a positive one holds every asset. */
    public PortfolioProblem minWeight(double weight) {
        return minWeight(rules.filled(Arguments.finite("minWeight", weight)));
    }

    /** Allows no weight below its entry. */
    public PortfolioProblem minWeight(double[] weights) {
        return with(next -> next.minWeight = new MinWeight(Arguments.perAsset("minWeight", weights, risk.size())));
    }

    /** Keeps these assets out, whatever their bounds, besides any that were excluded before. */
    public PortfolioProblem exclude(Collection<String> assets) {
        boolean[] excluded = rules.exclusions.assets().clone();
        Arrays.stream(Arguments.indices("exclude", assets, risk)).forEach(i -> excluded[i] = true);
        return with(next -> next.exclusions = new Exclusions(excluded));
    }

    /** Limits the sum of the sizes of the weights. */
    public PortfolioProblem maxGross(double gross) {
        return with(next -> next.maxGross = new MaxGross(Arguments.nonnegative("maxGross", gross)));
    }

    /** Requires the weights that are strictly above a threshold to add up to at most a total. Shorts do not count. */
    public PortfolioProblem largeHoldings(double threshold, double total) {
        Arguments.positive("the threshold of largeHoldings", threshold);
        Arguments.nonnegative("the total of largeHoldings", total);
        return with(next -> next.largeHoldings = new LargeHoldings(threshold, total));
    }

    /** Requires at least this mean return, before costs. The risk model must have means. */
    public PortfolioProblem minReturn(double floor) {
        Arguments.finite("minReturn", floor);
        requireMeans("minReturn");
        return with(next -> next.returnFloor = new ReturnFloor(floor));
    }

    /** Sets what the weights add up to; {@link Budget#FULL} by default. */
    public PortfolioProblem budget(Budget budget) {
        boolean atMost = Objects.requireNonNull(budget, "budget") == Budget.AT_MOST;
        return with(next -> next.budget = rules.budget.withTotal(1, atMost));
    }

    /**
     * Sets what the weights add up to, with the cash that is asked for: any number, and 0 for a market-neutral
     * portfolio.
     */
    public PortfolioProblem budget(double total) {
        return with(next -> next.budget = rules.budget.withTotal(Arguments.finite("budget", total) + 0.0, false));
    }

    /**
     * Leaves at least this much of the budget unspent; 0 by default. Unless {@link #maxCash} allows more, just this
     * much is left.
     */
    public PortfolioProblem minCash(double weight) {
        return with(next -> next.budget = rules.budget.withMinCash(Arguments.finite("minCash", weight)));
    }

    /**
     * Leaves at most this much of the budget unspent. By default that is {@link #minCash}, and 0.01 more with
     * {@link #wholeShares}; with {@link Budget#AT_MOST} there is no limit.
     */
    public PortfolioProblem maxCash(double weight) {
        return with(next -> next.budget = rules.budget.withMaxCash(Arguments.finite("maxCash", weight)));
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
        return with(next -> next.limits = Stream.concat(rules.limits.stream(), LimitParser.parse(limit, rules).stream())
                .toList());
    }

    /**
     * Sets a benchmark's weights, for active {@linkplain #limit limits}, {@link #maxActive} and {@link #active}. Unless
     * the objective tracks a benchmark of its own, the tracking error is measured from them too.
     */
    public PortfolioProblem benchmark(Map<String, Double> weights) {
        double[] holdings = Arguments.byName("benchmark", weights, 0, risk);
        return with(next -> {
            next.benchmark = holdings;
            next.benchmarkHoldings = holdings;
        });
    }

    /**
     * Sets one asset as the benchmark, and excludes it, as {@link #track(String)} does. It serves the tracking error
     * and {@link #active}, and has no weights for active limits.
     */
    public PortfolioProblem benchmark(String series) {
        double[] weights = Arguments.byName("benchmark", Map.of(series, 1.0), 0, risk);
        return excludeSeries(series, weights).with(next -> {
            next.benchmark = weights;
            next.benchmarkHoldings = null;
        });
    }

    /** The model keeps the regression. Like an estimate, it is made before a solve's clock runs. */
    private PortfolioProblem excludeSeries(String series, double[] weights) {
        PortfolioProblem problem = exclude(List.of(series));
        problem.rules.replica(weights);
        return problem;
    }

    /** Allows no weight to differ by more than this from the benchmark's. */
    public PortfolioProblem maxActive(double weight) {
        return with(next -> next.maxActive = new MaxActive(Arguments.nonnegative("maxActive", weight)));
    }

    /**
     * Limits {@link Portfolio#trackingError}. It goes neither with a limit on the volatility nor with the Sharpe ratio.
     */
    public PortfolioProblem maxTrackingError(double error) {
        RiskLimit limit = new RiskLimit(true, Arguments.positive("maxTrackingError", error));
        return with(next -> next.riskLimit = limit.replacing(rules.riskLimit));
    }

    /** Limits sqrt(x'Qx). It goes neither with a limit on the tracking error nor with the Sharpe ratio. */
    public PortfolioProblem maxVolatility(double volatility) {
        RiskLimit limit = new RiskLimit(false, Arguments.positive("maxVolatility", volatility));
        return with(next -> next.riskLimit = limit.replacing(rules.riskLimit));
    }

    /**
     * Limits the {@linkplain ScenarioMeasure#HISTORICAL_CVAR historical CVaR} for one period, before costs. The risk
     * model must have scenarios. It goes neither with the Sharpe ratio nor with a {@link RiskMeasure}.
     */
    public PortfolioProblem maxCvar(double limit, double confidence) {
        requireScenarios("maxCvar");
        CvarLimit rule = CvarLimit.of(Arguments.finite("maxCvar", limit), Arguments.confidence(confidence));
        return with(next -> next.cvarLimit = rule);
    }

    /**
     * Applies the objective, whichever is stated, to the weights less the benchmark's: its return is the active return,
     * and its volatility the tracking error. The Sharpe ratio becomes the information ratio, in which the risk-free
     * rate cancels. {@link #maxCvar} then limits the active CVaR;
     * the other rules stay on the weights themselves.
     */
    public PortfolioProblem active() {
        return new PortfolioProblem(rules, goal, tracked, true);
    }

    /** Sets the weights that are held now, from which trades are measured. An asset that is left out is not held. */
    public PortfolioProblem current(Map<String, Double> weights) {
        return with(next -> next.current = Arguments.byName("current", weights, 0, risk));
    }

    /** Limits the sum of the sizes of the trades: replacing the whole portfolio is a turnover of 2. */
    public PortfolioProblem maxTurnover(double turnover) {
        return with(next -> next.maxTurnover = new MaxTurnover(Arguments.nonnegative("maxTurnover", turnover)));
    }

    /** Allows at most so many weights to differ from the current ones. */
    public PortfolioProblem maxTrades(int trades) {
        Arguments.atLeast("maxTrades", trades, 0);
        return with(next -> next.maxTrades = trades == Rules.UNLIMITED ? null : new MaxTrades(trades));
    }

    /** Requires each trade to be at least this large. A position may always be closed. */
    public PortfolioProblem minTrade(double weight) {
        return minTrade(rules.filled(Arguments.nonnegative("minTrade", weight)));
    }

    /** Gives each asset its own minimum trade. */
    public PortfolioProblem minTrade(double[] weights) {
        double[] sizes = Arguments.weights("minTrade", weights, risk.size());
        return with(next -> next.minTrade = Costs.isZero(sizes) ? null : new MinTrade(sizes, false));
    }

    /**
     * Keeps these assets at their current weights, besides any that were locked before. They must keep the other rules.
     */
    public PortfolioProblem lock(Collection<String> assets) {
        int[] locked = IntStream.concat(
                        rules.locks == null ? IntStream.empty() : Arrays.stream(rules.locks.assets()),
                        Arrays.stream(Arguments.indices("lock", assets, risk)))
                .sorted()
                .distinct()
                .toArray();
        return with(next -> next.locks = locked.length == 0 ? null : new Locks(locked));
    }

    /** Charges the objective this much for each unit of weight that is bought or sold. */
    public PortfolioProblem tradingCost(double cost) {
        return tradingCost(rules.filled(Arguments.nonnegative("tradingCost", cost)));
    }

    /** Charges each asset its own entry. */
    public PortfolioProblem tradingCost(double[] costs) {
        double[] rates = Arguments.weights("tradingCost", costs, risk.size());
        return with(next -> next.costs = rules.costs.withRates(rates, rates));
    }

    /** Charges each asset one rate for what is bought, and another for what is sold. */
    public PortfolioProblem tradingCost(double[] buy, double[] sell) {
        return with(next -> next.costs = rules.costs.withRates(
                Arguments.weights("buy", buy, risk.size()), Arguments.weights("sell", sell, risk.size())));
    }

    /** Charges the objective this much for each weight that differs from the current one. */
    public PortfolioProblem tradeFee(double fee) {
        return tradeFee(rules.filled(Arguments.nonnegative("tradeFee", fee)));
    }

    /** Charges each asset its own fee. */
    public PortfolioProblem tradeFee(double[] fees) {
        return with(next -> next.costs = rules.costs.withFees(Arguments.weights("tradeFee", fees, risk.size())));
    }

    /**
     * Pays the costs and the fees of trading, as shares of the capital, out of the budget and not in the objective. A
     * trade must then be at least as large as its fee, unless it closes a position.
     */
    public PortfolioProblem costsFromBudget() {
        return with(next -> next.costs = rules.costs.paidFromBudget());
    }

    /** Charges the objective this much for each asset that is held. */
    public PortfolioProblem holdingCost(double cost) {
        return with(next -> next.costs = rules.costs.withHolding(Arguments.nonnegative("holdingCost", cost)));
    }

    /** Sets the account's value, in the prices' currency. All weights, the current ones too, are shares of it. */
    public PortfolioProblem capital(double value) {
        Pricing old = rules.pricing;
        return with(next -> next.pricing = new Pricing(Arguments.positive("capital", value), old.prices(), old.lots()));
    }

    /** Sets the price of one share of each asset that may be held or is held now. */
    public PortfolioProblem prices(Map<String, Double> priceOfAsset) {
        double[] prices = Arguments.positiveByName("the price", priceOfAsset, Double.NaN, risk);
        return with(next -> next.pricing = new Pricing(rules.pricing.capital(), prices, rules.pricing.lots()));
    }

    /** Sets the number of shares in a lot, for {@link #wholeShares}. An asset that is left out has lots of 1. */
    public PortfolioProblem lots(Map<String, Double> lotOfAsset) {
        double[] lots = Arguments.positiveByName("the lot", lotOfAsset, 1, risk);
        return with(next -> next.pricing = new Pricing(rules.pricing.capital(), rules.pricing.prices(), lots));
    }

    /**
     * Requires each order to be a whole number of lots, which needs the {@link #capital} and the {@link #prices}. The
     * odd part of a holding may stay or be sold whole: 130 shares in lots of 100 may become 0, 30, 100, 230 and so on.
     */
    public PortfolioProblem wholeShares() {
        return with(next -> next.wholeShares = new WholeShares());
    }

    /** Starts the search from these weights, such as an earlier portfolio's. They need not keep the rules. */
    public PortfolioProblem startFrom(Map<String, Double> weights) {
        return with(next -> next.start = Arguments.byName("startFrom", weights, 0, risk));
    }

    /** States the objective: the variance x'Qx, which is also the default. */
    public PortfolioProblem minimizeVariance() {
        return new PortfolioProblem(rules, Goal.Variance.ABSOLUTE, null, isActive);
    }

    /**
     * States the objective: the variance of the difference from the return of one asset, which is excluded. Shrinkage
     * and principal components give it no specific risk of its own: it is taken as its regression on the other assets,
     * plus what that leaves unexplained. So is any benchmark of which nothing may be held.
     */
    public PortfolioProblem track(String benchmark) {
        double[] weights = new double[risk.size()];
        weights[Arguments.index("exclude", benchmark, risk)] = 1;
        return new PortfolioProblem(
                excludeSeries(benchmark, weights).rules, new Goal.Variance(weights), null, isActive);
    }

    /** States the objective: the variance of the difference from the return of a portfolio with these weights. */
    public PortfolioProblem track(Map<String, Double> benchmark) {
        double[] weights = Arguments.byName("track", benchmark, 0, risk);
        return new PortfolioProblem(rules, new Goal.Variance(weights), weights, isActive);
    }

    /** States the objective: a measure of the loss at the given confidence. The risk model must have means. */
    public PortfolioProblem minimizeRisk(RiskMeasure measure, double confidence) {
        return minimizeRisk(measure.coefficient(confidence));
    }

    /**
     * States the objective: a measure on the risk model's scenarios, which is never annualised. One with no tail needs
     * the confidence only for the other figures of {@link Portfolio#scenarioRisk}.
     */
    public PortfolioProblem minimizeScenarioRisk(ScenarioMeasure measure, double confidence) {
        requireScenarios("minimizeScenarioRisk");
        Goal least = new ScenarioGoal(
                Objects.requireNonNull(measure, "measure"), Arguments.confidence(confidence), Goal.Variance.ABSOLUTE);
        return new PortfolioProblem(rules, least, null, isActive);
    }

    /** States the objective: {@code coefficient * sqrt(x'Qx) - mean'x}. The risk model must have means. */
    public PortfolioProblem minimizeRisk(double coefficient) {
        return aiming(
                "minimizeRisk",
                new Goal.ParametricLoss(Arguments.positive("coefficient", coefficient), Goal.Variance.ABSOLUTE));
    }

    /** States the objective: {@code mean'x - riskAversion * x'Qx}, with no factor of one half. */
    public PortfolioProblem maximizeUtility(double riskAversion) {
        return aiming(
                "maximizeUtility",
                new Goal.Utility(Arguments.positive("riskAversion", riskAversion), Goal.Variance.ABSOLUTE));
    }

    /** States the objective: {@code (mean'x - riskFree) / sqrt(x'Qx)}. */
    public PortfolioProblem maximizeSharpe(double riskFree) {
        return aiming("maximizeSharpe", new MaxSharpe(Arguments.finite("riskFree", riskFree), Goal.Variance.ABSOLUTE));
    }

    /**
     * States the objective: the mean return, at a volatility of at most the given one, which may be infinite. Under
     * {@link #active} that limits the tracking error.
     */
    public PortfolioProblem maximizeReturn(double maxVolatility) {
        boolean unlimited = maxVolatility == Double.POSITIVE_INFINITY;
        return aiming(
                "maximizeReturn",
                new Goal.Return(
                        unlimited ? maxVolatility : Arguments.positive("maxVolatility", maxVolatility),
                        Goal.Variance.ABSOLUTE));
    }

    /** Returns the risk model. */
    public RiskModel risk() {
        return risk;
    }

    /**
     * Tests any weights, in the order of the risk model's assets, against the rules and the objective. The rows of the
     * multipliers are the budget and then, of those that are there, the return floor, the limits that are not counts,
     * the gross exposure, the turnover and the large holdings; a budget that pays costs has a row for each of its ends.
     * {@link Assessment#multipliers} has them by rule. The certificate of a utility or a Sharpe ratio is that of an
     * equivalent problem, and the highest return has none.
     */
    public Certificate certify(double[] weights) {
        return assess(weights)
                .certificate()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "weights cannot be checked against the highest return: check them for the least variance at their own return"));
    }

    /**
     * Returns which rules any weights break, with their risk and return. They come in the order of the risk model's
     * assets. One that is within 1e-9 of its current weight, relative to that, is taken as not traded.
     */
    public Assessment assess(double[] weights) {
        double[] x = Arguments.perAsset("weights", weights, risk.size());
        double[] current = rules.current;
        if (current != null) {
            Arrays.setAll(x, i -> Audit.isSame(x[i], current[i]) ? current[i] : x[i]);
        }
        Goal aim = statedGoal();
        Rules all = aim.completing(statedRules());
        all.feasibility(); // Refuses now the rules that lack something.
        return new Assessment(all, aim, x);
    }

    /** Solves with the default options. */
    public Portfolio solve() {
        return solve(Options.defaults());
    }

    /** Solves with the given options. */
    public Portfolio solve(Options options) {
        Goal aim = statedGoal();
        return Portfolio.solve(aim.completing(statedRules()).preparedFor(aim), aim, options);
    }

    /**
     * Returns the portfolios of least risk for evenly spaced floors, from the return of the least risky one to the
     * highest within reach. The risk is the objective's measure on scenarios, or else the variance or the tracking
     * error. Costs are left out, unless the budget pays them. Each point starts from the one before, and has at most
     * the options' time limit; the search for the two ends takes from the points' time. If the rules conflict, a single
     * point says so.
     */
    public List<FrontierPoint> frontier(int points, Options options) {
        requireMeans("frontier");
        Goal aim = statedGoal().alongFrontier();
        return FrontierPoint.overReturns(
                statedRules().withoutCosts().preparedFor(aim), aim, Arguments.atLeast("points", points, 2), options);
    }

    /** Returns the same for each count up to {@link #maxAssets}, or else up to what the unlimited portfolio holds. */
    public List<FrontierPoint> frontierByCount(Options options) {
        Goal aim = statedGoal().alongFrontier();
        return FrontierPoint.overCounts(statedRules().withoutCosts().preparedFor(aim), aim, options);
    }

    /** The rules and the goal meet their benchmark only here, so that the order of the calls does not matter. */
    private Rules statedRules() {
        return rules.with(next -> {
            next.benchmark = goal.risk().benchmark() != null ? goal.risk().benchmark() : rules.benchmark;
            next.benchmarkHoldings = rules.benchmarkHoldings != null ? rules.benchmarkHoldings : tracked;
            if (isActive && rules.cvarLimit != null) {
                next.cvarLimit = rules.cvarLimit.measuring(new Goal.Variance(next.trackedBy("an active objective")));
            }
        });
    }

    private Goal statedGoal() {
        return isActive ? goal.measuring(new Goal.Variance(statedRules().trackedBy("an active objective"))) : goal;
    }

    private PortfolioProblem with(Consumer<Rules> change) {
        return new PortfolioProblem(rules.with(change), goal, tracked, isActive);
    }

    private PortfolioProblem aiming(String user, Goal onReturns) {
        requireMeans(user);
        return new PortfolioProblem(rules, onReturns, null, isActive);
    }

    private void requireMeans(String user) {
        if (risk.mean().isEmpty()) {
            throw new IllegalArgumentException(user + " needs mean returns, and the risk model has none");
        }
    }

    private void requireScenarios(String user) {
        if (risk.scenarioCount() == 0) {
            throw new IllegalArgumentException(user
                    + " needs scenarios, and the risk model has none: make it from returns, not from a covariance");
        }
    }

    private static <T> Map<String, T> plus(Map<String, T> columns, String name, T column) {
        Map<String, T> more = new LinkedHashMap<>(columns);
        more.put(name, column);
        return Collections.unmodifiableMap(more);
    }
}
