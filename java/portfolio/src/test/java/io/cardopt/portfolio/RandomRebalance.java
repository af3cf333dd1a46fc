package io.cardopt.portfolio;

import static io.cardopt.portfolio.Cells.vector;
import static io.cardopt.portfolio.RandomMandate.INFINITY;
import static io.cardopt.portfolio.RandomMandate.N;
import static io.cardopt.portfolio.RandomMandate.NAMES;
import static io.cardopt.portfolio.RandomMandate.byName;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A random mandate with the rules for orders besides, again kept as plain numbers. These are mostly round, as people
 * choose them, so that weights land exactly on limits.
 */
final class RandomRebalance {
    static final double CAPITAL = 30_000;

    /** What a comparison of one weight with its limit forgives. */
    static final double ROUNDING = 1e-12;

    enum Rule {
        WHOLE_SHARES,
        BUDGET,
        NEUTRAL,
        AT_MOST,
        MIN_CASH,
        MAX_CASH,
        ROUND_CAP,
        LONGS,
        SHORT_COUNT,
        MAX_ACTIVE,
        RISK_LIMIT,
        MIN_TRADE,
        FEES,
        SIDED_COSTS,
        HOLDING_COST,
        FROM_BUDGET,
        LOCK,
        LARGE
    }

    final RandomMandate base;
    final Set<Rule> rules;
    final double[] benchmark = new double[N];
    final int[] prices = new int[N];
    final int[] lots = new int[N];
    final int[] held = new int[N];
    final double[] minTrade = new double[N];
    double[] fees = new double[N];
    double[] buy;
    double[] sell;
    double[] riskCentre = new double[N];
    double total = 1;
    double minCash;
    double maxCash;
    double holdingCost;
    double maxActive = INFINITY;
    double maxRisk = INFINITY;
    double threshold = INFINITY;
    double maxLarge = INFINITY;
    int maxLongs = N;
    int maxShorts = N;
    int locked = -1;
    PortfolioProblem problem;
    private final Random random;

    RandomRebalance(long seed, Set<RandomMandate.Rule> basic, Set<Rule> rules) {
        this(seed, new RandomMandate(seed, basic), rules);
    }

    RandomRebalance(long seed, RandomMandate base, Set<Rule> rules) {
        this.base = base;
        this.rules = rules;
        random = new Random(seed * 15_485_863 + 5);
        buy = base.costs;
        sell = base.costs;
        int[] twentieths = new int[N];
        IntStream.range(0, 20).forEach(part -> twentieths[random.nextInt(N)]++);
        Arrays.setAll(benchmark, i -> twentieths[i] / 20.0);
        problem = base.problem.benchmark(byName(i -> benchmark[i]));
        rules.stream().sorted().forEach(this::add);
    }

    static RandomRebalance mix(long seed) {
        return mix(seed, null);
    }

    static RandomRebalance mix(long seed, @Nullable RandomScenarios scenarios) {
        Random random = new Random(seed * 32_452_843 + 11);
        double share = random.nextDouble(0.08, 0.3);
        Set<RandomMandate.Rule> basic = EnumSet.allOf(RandomMandate.Rule.class);
        basic.removeIf(rule -> random.nextDouble() > 0.6 * share);
        Set<Rule> rules = EnumSet.allOf(Rule.class);
        rules.removeIf(rule -> random.nextDouble() > share);
        return new RandomRebalance(seed, new RandomMandate(seed, basic, scenarios), rules);
    }

    boolean has(Rule rule) {
        return rules.contains(rule);
    }

    private double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    private void add(Rule rule) {
        problem = switch (rule) {
            case WHOLE_SHARES -> withShares();
            case BUDGET -> {
                total = oneOf(0.7, 0.9, 1.2);
                yield problem.budget(total);
            }
            case NEUTRAL -> {
                total = 0;
                yield withShorts().budget(0);
            }
            case AT_MOST -> {
                total = 1;
                maxCash = INFINITY;
                yield problem.budget(Budget.AT_MOST);
            }
            case MIN_CASH -> {
                minCash = oneOf(0.02, 0.05, 0.1);
                maxCash += minCash;
                yield problem.minCash(minCash);
            }
            case MAX_CASH -> {
                maxCash = minCash + oneOf(0.005, 0.05, 0.2);
                yield problem.maxCash(maxCash);
            }
            case ROUND_CAP -> {
                Arrays.fill(base.upper, oneOf(0.25, 0.3, 0.4, 0.5));
                yield problem.maxWeight(base.upper);
            }
            case LONGS -> {
                maxLongs = 2 + random.nextInt(2);
                yield problem.maxLongs(maxLongs);
            }
            case SHORT_COUNT -> {
                maxShorts = random.nextInt(2);
                yield withShorts().maxShorts(maxShorts);
            }
            case MAX_ACTIVE -> {
                maxActive = oneOf(0.1, 0.15, 0.2, 0.3);
                yield problem.maxActive(maxActive);
            }
            case RISK_LIMIT -> {
                boolean isActive = random.nextBoolean();
                riskCentre = isActive ? benchmark : riskCentre;
                maxRisk = isActive ? random.nextDouble(0.02, 0.1) : random.nextDouble(0.15, 0.25);
                yield isActive ? problem.maxTrackingError(maxRisk) : problem.maxVolatility(maxRisk);
            }
            case MIN_TRADE -> {
                Arrays.setAll(minTrade, i -> oneOf(0, 0.05, 0.1, 0.15, 0.3));
                yield problem.minTrade(minTrade);
            }
            case FEES -> {
                fees = vector(i -> oneOf(0, 0.0005, 0.002, 0.01));
                yield problem.tradeFee(fees);
            }
            case SIDED_COSTS -> withSidedCosts();
            case HOLDING_COST -> {
                holdingCost = oneOf(0.0005, 0.003);
                yield problem.holdingCost(holdingCost);
            }
            case FROM_BUDGET -> (has(Rule.FEES) ? problem : withSidedCosts()).costsFromBudget();
            case LOCK -> {
                locked = random.nextInt(N);
                yield problem.lock(List.of(NAMES.get(locked)));
            }
            case LARGE -> {
                threshold = oneOf(0.15, 0.2, 0.25);
                maxLarge = oneOf(0.3, 0.5, 0.6);
                yield problem.largeHoldings(threshold, maxLarge);
            }
        };
    }

    private PortfolioProblem withShorts() {
        Arrays.fill(base.lower, -oneOf(0.2, 0.3));
        return problem.minWeight(base.lower);
    }

    private PortfolioProblem withSidedCosts() {
        buy = vector(i -> oneOf(0, 0.002, 0.02));
        sell = vector(i -> oneOf(0, 0.005, 0.03));
        return problem.tradingCost(buy, sell);
    }

    /** A lot is 5% to 20% of the capital. Some holdings have an odd part, and a few are short. */
    private PortfolioProblem withShares() {
        for (int i = 0; i < N; i++) {
            lots[i] = (int) oneOf(1, 10, 100);
            prices[i] =
                    (random.nextBoolean() ? 1500 * (1 + random.nextInt(4)) : 100 * random.nextInt(20, 60)) / lots[i];
            held[i] = (int) (base.current[i] * CAPITAL / prices[i]);
            held[i] -= random.nextBoolean() ? held[i] % lots[i] : 0;
            held[i] = held[i] == 0 && random.nextInt(4) == 0 ? -random.nextInt(2 * lots[i]) : held[i];
            base.current[i] = weight(i, held[i]);
        }
        maxCash = 0.01;
        return problem.current(byName(i -> base.current[i]))
                .capital(CAPITAL)
                .prices(byName(i -> (double) prices[i]))
                .lots(byName(i -> (double) lots[i]))
                .wholeShares();
    }

    double weight(int asset, int shares) {
        return shares * prices[asset] / CAPITAL;
    }

    /** Returns whether an order of whole lots, perhaps with the odd part, leads to so many shares. */
    boolean allowsShares(int i, int shares) {
        int side = held[i] < 0 ? -1 : 1;
        boolean keepsOddPart = side * shares > 0 && (shares - held[i]) % lots[i] == 0;
        return keepsOddPart || (shares % lots[i] == 0 && side * shares <= side * held[i]);
    }

    double leastTrade(int i) {
        return Math.max(minTrade[i], has(Rule.FROM_BUDGET) ? fees[i] : 0);
    }

    /** Returns whether the rules on one weight allow it, whole shares apart. */
    boolean allows(int i, double weight) {
        double trade = Math.abs(weight - base.current[i]);
        return weight >= base.lower[i] - ROUNDING
                && weight <= base.upper[i] + ROUNDING
                && (weight == 0 || Math.abs(weight) >= base.buyIn - ROUNDING)
                && Math.abs(weight - benchmark[i]) <= maxActive + ROUNDING
                && (trade == 0 || (i != locked && (weight == 0 || trade >= leastTrade(i) - ROUNDING)));
    }

    boolean keepsCounts(double[] x) {
        int longs = 0;
        int shorts = 0;
        for (double weight : x) {
            longs += weight > 0 ? 1 : 0;
            shorts += weight < 0 ? 1 : 0;
        }
        return longs <= maxLongs && shorts <= maxShorts && base.keepsCounts(x);
    }

    /** Returns the largest amount by which weights break a rule on a sum. */
    double violation(double[] x) {
        double cash = total - Arrays.stream(x).sum() - (has(Rule.FROM_BUDGET) ? costOfTrades(x) : 0);
        double[] excesses = {
            base.violation(x),
            minCash - cash,
            cash - maxCash,
            Arrays.stream(x).filter(weight -> weight > threshold + ROUNDING).sum() - maxLarge,
            Math.sqrt(base.variance(vector(i -> x[i] - riskCentre[i]))) - maxRisk
        };
        return Arrays.stream(excesses).max().orElseThrow();
    }

    boolean keeps(double[] x) {
        return keepsCounts(x) && IntStream.range(0, N).allMatch(i -> allows(i, x[i])) && violation(x) <= 1e-9;
    }

    double costOfTrades(double[] x) {
        double cost = 0;
        for (int i = 0; i < N; i++) {
            double trade = x[i] - base.current[i];
            cost += trade == 0 ? 0 : fees[i] + (trade > 0 ? buy[i] * trade : sell[i] * -trade);
        }
        return cost;
    }

    /** Returns what the objective pays. */
    double cost(double[] x) {
        return (has(Rule.FROM_BUDGET) ? 0 : costOfTrades(x))
                + holdingCost * Arrays.stream(x).filter(weight -> weight != 0).count();
    }

    @Override
    public String toString() {
        return base.rules + " and " + rules;
    }
}
