package io.cardopt.portfolio;

import io.cardopt.Problem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rules that a portfolio must keep. Only {@link #with} changes one, and that on a copy; nobody changes an array. */
final class Mandate implements Cloneable {
    static final String BUDGET_ROW = "budget";
    static final String RETURN_ROW = "return floor";
    static final int UNLIMITED = Integer.MAX_VALUE;

    final RiskModel risk;
    int minAssets;
    int maxAssets = UNLIMITED;
    double[] buyIn;
    double[] minWeight;
    double[] maxWeight;
    boolean[] excluded;
    double minReturn = Double.NEGATIVE_INFINITY;
    Budget budget = Budget.FULL;
    double maxGross = Double.POSITIVE_INFINITY;
    Map<String, List<String>> groups = Map.of();
    Map<String, double[]> exposures = Map.of();
    List<Limit> limits = List.of();
    double @Nullable [] benchmark;
    double @Nullable [] current;
    double[] costs;
    double holdingCost;
    double maxTurnover = Double.POSITIVE_INFINITY;
    int maxTrades = UNLIMITED;
    double @Nullable [] start;

    Mandate(RiskModel risk) {
        this.risk = risk;
        buyIn = filled(0);
        minWeight = buyIn;
        costs = buyIn;
        maxWeight = filled(Double.POSITIVE_INFINITY);
        excluded = new boolean[risk.size()];
    }

    Mandate with(Consumer<Mandate> change) {
        try {
            Mandate copy = (Mandate) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    double[] filled(double value) {
        double[] values = new double[risk.size()];
        Arrays.fill(values, value);
        return values;
    }

    /** Returns the rules that leave a convex problem: no counts and no buy-ins. */
    Mandate relaxed() {
        return with(rules -> {
            rules.minAssets = 0;
            rules.maxAssets = UNLIMITED;
            rules.maxTrades = UNLIMITED;
            rules.buyIn = filled(0);
            rules.limits = limits.stream().filter(limit -> !limit.isCount()).toList();
        });
    }

    Mandate withoutCosts() {
        return with(rules -> {
            rules.costs = filled(0);
            rules.holdingCost = 0;
        });
    }

    Mandate startingAt(double[] weights) {
        return with(rules -> rules.start = weights);
    }

    /** A benchmark of which nothing may be held, such as a column for an index, is a series of its own. */
    Replica replica(double[] weights) {
        boolean isSeries = IntStream.range(0, weights.length).allMatch(i -> weights[i] == 0 || isBarred(i));
        return isSeries ? risk.replicaOfSeries(weights) : new Replica(weights, 0);
    }

    private boolean isBarred(int asset) {
        return excluded[asset] || (minWeight[asset] == 0 && maxWeight[asset] == 0);
    }

    boolean hasTradingCosts() {
        return Arrays.stream(costs).anyMatch(cost -> cost > 0);
    }

    /** Returns whether a rule is there that only the automatic method can keep. */
    boolean needsAutomaticMethod() {
        return minAssets > 0
                || hasTradingCosts()
                || maxTrades != UNLIMITED
                || Double.isFinite(maxTurnover)
                || Double.isFinite(maxGross)
                || limits.stream().anyMatch(Limit::isCount);
    }

    /** Returns what the trades to the given weights cost. */
    double tradingCost(double[] weights) {
        double[] from = current;
        return from == null
                ? 0
                : IntStream.range(0, from.length)
                        .mapToDouble(i -> costs[i] * Math.abs(weights[i] - from[i]))
                        .sum();
    }

    /** Returns that and the holding cost. */
    double allCosts(double[] weights) {
        return tradingCost(weights)
                + holdingCost
                        * Arrays.stream(weights).filter(weight -> weight != 0).count();
    }

    /** Adds these rules to an objective, and their costs divided by its unit. */
    Problem.Builder constrain(Problem.Builder objective, double unit) {
        double[] lower = allowed(minWeight);
        double[] upper = allowed(maxWeight);
        requireSense(lower, upper);
        objective.bounds(lower, upper).buyIn(buyIn).maxNonzeros(maxAssets).nonzeroCost(holdingCost / unit);
        objective.row(BUDGET_ROW, filled(1), budget == Budget.FULL ? 1 : Double.NEGATIVE_INFINITY, 1);
        if (minReturn > Double.NEGATIVE_INFINITY) {
            objective.row(RETURN_ROW, risk.mean().orElseThrow(), minReturn, Double.POSITIVE_INFINITY);
        }
        limits.forEach(limit -> limit.addTo(objective));
        if (Double.isFinite(maxGross)) {
            objective.sizeRow(grossRule(), filled(1), maxGross);
        }
        if (minAssets > 0) {
            objective.countNonzeros(
                    minAssetsRule(), IntStream.range(0, lower.length).toArray(), minAssets, UNLIMITED);
        }
        double[] first = start != null ? start : current;
        return addTrading(first == null ? objective : objective.start(first), unit);
    }

    private Problem.Builder addTrading(Problem.Builder objective, double unit) {
        if (current == null) {
            return objective;
        }
        objective
                .reference(current)
                .changeCosts(Arrays.stream(costs).map(cost -> cost / unit).toArray());
        if (Double.isFinite(maxTurnover)) {
            objective.changeRow(turnoverRule(), filled(0), filled(1), maxTurnover);
        }
        return maxTrades == UNLIMITED ? objective : objective.countChanges(tradesRule(), maxTrades);
    }

    /** Returns the names of the rows, in the order in which {@link #constrain} adds them. */
    List<String> rowNames() {
        List<String> names = new ArrayList<>(List.of(BUDGET_ROW));
        if (minReturn > Double.NEGATIVE_INFINITY) {
            names.add(RETURN_ROW);
        }
        limits.stream().filter(limit -> !limit.isCount()).forEach(limit -> names.add(limit.name()));
        if (Double.isFinite(maxGross)) {
            names.add(grossRule());
        }
        if (Double.isFinite(maxTurnover)) {
            names.add(turnoverRule());
        }
        return names;
    }

    private double[] allowed(double[] bounds) {
        double[] allowed = new double[bounds.length];
        Arrays.setAll(allowed, i -> excluded[i] ? 0 : bounds[i]);
        return allowed;
    }

    private void requireSense(double[] lower, double[] upper) {
        if (current == null && (Double.isFinite(maxTurnover) || maxTrades != UNLIMITED || hasTradingCosts())) {
            throw new IllegalArgumentException(
                    "a limit on turnover or trades, and a cost of trading, need the current weights");
        }
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] > upper[i]) {
                throw new IllegalArgumentException(
                        "the minimum weight of \"" + risk.names().get(i) + "\", " + exact(lower[i])
                                + ", is above its maximum, " + exact(upper[i]));
            }
            if (buyIn[i] == 0 && lower[i] <= 0 && upper[i] >= 0 && lower[i] < upper[i]) {
                requireNoFloorOnCount(i);
            }
        }
    }

    private void requireNoFloorOnCount(int asset) {
        String rule = minAssets > 0 ? minAssetsRule() : null;
        for (Limit limit : limits) {
            rule = rule == null && limit.needsBuyIn(asset) ? limit.name() : rule;
        }
        if (rule != null) {
            throw new IllegalArgumentException("the rule \"" + rule + "\" needs a buy-in, and \""
                    + risk.names().get(asset) + "\" has none: any tiny weight would count as an asset");
        }
    }

    String minAssetsRule() {
        return "at least " + assets(minAssets);
    }

    String maxAssetsRule() {
        return "at most " + assets(maxAssets);
    }

    String returnRule() {
        return "a return of at least " + exact(minReturn);
    }

    String grossRule() {
        return "a gross exposure of at most " + exact(maxGross);
    }

    String turnoverRule() {
        return "a turnover of at most " + exact(maxTurnover);
    }

    String tradesRule() {
        return "at most " + maxTrades + (maxTrades == 1 ? " trade" : " trades");
    }

    static String assets(int count) {
        return count + (count == 1 ? " asset" : " assets");
    }

    static String exact(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
