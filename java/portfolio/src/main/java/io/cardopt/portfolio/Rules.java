package io.cardopt.portfolio;

import io.cardopt.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules that a portfolio must keep, of which those that are absent are null, and the facts that they refer to. Only
 * {@link #with} changes anything, and that on a copy; nobody changes an array.
 */
final class Rules implements Cloneable {
    static final int UNLIMITED = Integer.MAX_VALUE;

    final RiskModel risk;
    Map<String, List<String>> groups = Map.of();
    Map<String, double[]> exposures = Map.of();
    double @Nullable [] current;
    double @Nullable [] start;
    Pricing pricing = Pricing.NONE;

    /** The benchmark that the tracking error is measured from. It may be a series: one asset that is never held. */
    double @Nullable [] benchmark;

    /** The holdings that active weights count from. A series has none. */
    double @Nullable [] benchmarkHoldings;

    MaxAssets maxAssets = new MaxAssets(UNLIMITED);
    BuyIn buyIn;
    MinWeight minWeight;
    MaxWeight maxWeight;
    Exclusions exclusions;
    Costs costs = Costs.NONE;
    BudgetRule budget = BudgetRule.FULL;
    List<Rule> limits = List.of();

    @Nullable
    MaxActive maxActive;

    @Nullable
    Locks locks;

    @Nullable
    MinTrade minTrade;

    @Nullable
    WholeShares wholeShares;

    @Nullable
    ReturnFloor returnFloor;

    @Nullable
    MaxGross maxGross;

    @Nullable
    MinAssets minAssets;

    @Nullable
    MaxTurnover maxTurnover;

    @Nullable
    MaxTrades maxTrades;

    @Nullable
    SideCount maxLongs;

    @Nullable
    SideCount maxShorts;

    @Nullable
    LargeHoldings largeHoldings;

    @Nullable
    RiskLimit riskLimit;

    @Nullable
    CvarLimit cvarLimit;

    Rules(RiskModel risk) {
        this.risk = risk;
        double[] zeros = filled(0);
        buyIn = new BuyIn(zeros);
        minWeight = new MinWeight(zeros);
        maxWeight = new MaxWeight(filled(Double.POSITIVE_INFINITY));
        exclusions = new Exclusions(new boolean[risk.size()]);
    }

    /**
     * Returns the rules that are there. The bounds come before what narrows them, and the rows in their promised order.
     */
    List<Rule> all() {
        List<@Nullable Rule> all = new ArrayList<>();
        Collections.addAll(all, maxAssets, buyIn, minWeight, maxWeight, exclusions, maxActive, locks);
        Collections.addAll(all, costs, minTrade, costs.leastTrades(), wholeShares, budget, returnFloor);
        all.addAll(limits);
        Collections.addAll(all, maxGross, minAssets, maxTurnover, maxTrades, maxLongs, maxShorts);
        Collections.addAll(all, largeHoldings, riskLimit, cvarLimit);
        return all.stream().filter(Objects::nonNull).toList();
    }

    boolean needCovariance(Goal goal) {
        return riskLimit != null || goal.needsCovariance();
    }

    /**
     * Makes a covariance that was deferred, if it is needed. Like an estimate, that comes before a solve's clock runs.
     */
    Rules preparedFor(Goal goal) {
        if (needCovariance(goal)) {
            risk.covariance();
        }
        return this;
    }

    Stream<RiskCeiling> ceilings() {
        return Stream.concat(Stream.ofNullable(riskLimit), Stream.ofNullable(cvarLimit));
    }

    /** Adds these rules to an objective, and their costs divided by its unit. */
    Statement state(Problem.Builder objective, double unit) {
        return new Statement(this, objective, unit);
    }

    /** Returns the problem of keeping these rules, with no objective but their costs. */
    Problem feasibility() {
        return state(Problem.minimize(filled(0)), 1).problem();
    }

    Rules with(Consumer<Rules> change) {
        try {
            Rules copy = (Rules) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /**
     * Returns looser rules, with no counts, buy-ins, minimum trades, lots or limit on large holdings. The budget stays
     * as it is, with the cash that the lots allow and the costs that it pays.
     */
    Rules relaxed() {
        return with(rules -> {
            rules.budget = budget.withMaxCash(budget.maxCash(this));
            rules.maxAssets = new MaxAssets(UNLIMITED);
            rules.buyIn = new BuyIn(filled(0));
            rules.limits = limits.stream()
                    .filter(limit -> !(limit instanceof GroupCount))
                    .toList();
            rules.minAssets = null;
            rules.maxTrades = null;
            rules.maxLongs = null;
            rules.maxShorts = null;
            rules.minTrade = null;
            rules.wholeShares = null;
            rules.largeHoldings = null;
        });
    }

    /** Returns rules that allow the same portfolios, and charge the objective nothing. */
    Rules withoutCosts() {
        return with(rules -> rules.costs = costs.uncharged());
    }

    Rules startingAt(double[] weights) {
        return with(rules -> rules.start = weights);
    }

    String name(int asset) {
        return risk.names().get(asset);
    }

    double[] filled(double value) {
        double[] values = new double[risk.size()];
        Arrays.fill(values, value);
        return values;
    }

    /** Returns the current weights, for a rule that measures trades. */
    double[] tradedFrom() {
        return tradedFrom("a limit on turnover or trades, and a cost of trading, need");
    }

    double[] tradedFrom(String whoNeeds) {
        if (current == null) {
            throw new IllegalArgumentException(whoNeeds + " the current weights");
        }
        return current;
    }

    double[] activeFrom(String user) {
        if (benchmarkHoldings == null) {
            throw new IllegalArgumentException(
                    user + " needs a benchmark's weights: give them to benchmark or to track");
        }
        return benchmarkHoldings;
    }

    double[] trackedBy(String user) {
        if (benchmark == null) {
            throw new IllegalArgumentException(user + " needs a benchmark: give one to benchmark or to track");
        }
        return benchmark;
    }

    /** A benchmark of which nothing may be held, such as a column for an index, is a series of its own. */
    Replica replica(double[] weights) {
        boolean isSeries = IntStream.range(0, weights.length).allMatch(i -> weights[i] == 0 || isBarred(i));
        return isSeries ? risk.replicaOfSeries(weights) : new Replica(weights, 0);
    }

    boolean isExcluded(int asset) {
        return exclusions.assets()[asset];
    }

    private boolean isBarred(int asset) {
        return isExcluded(asset)
                || (minWeight.weights()[asset] == 0 && maxWeight.weights()[asset] == 0);
    }

    /** Returns whether a holding of the asset cannot be as small as it likes. */
    boolean hasLeastSize(int asset) {
        return buyIn.weights()[asset] > 0 || wholeShares != null;
    }
}
