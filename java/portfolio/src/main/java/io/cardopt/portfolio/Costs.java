package io.cardopt.portfolio;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What trading and holding cost. Rates and fees that are all zero are null.
 *
 * @param holding what the objective pays for each held asset
 * @param fromBudget whether the budget pays for the trades, and not the objective
 */
record Costs(@Nullable Rates rates, double @Nullable [] fees, double holding, boolean fromBudget) implements Rule {
    static final Costs NONE = new Costs(null, null, 0, false);

    /** The cost of each unit of weight that is bought, and of each that is sold. */
    record Rates(double[] buy, double[] sell) {}

    /** The proportional costs of the weights x, as {@code sizes'|x - current| + slopes'x + constant}. */
    record Proportional(double[] sizes, double[] slopes, double constant) {}

    Costs withRates(double[] buy, double[] sell) {
        return new Costs(isZero(buy) && isZero(sell) ? null : new Rates(buy, sell), fees, holding, fromBudget);
    }

    Costs withFees(double[] amounts) {
        return new Costs(rates, isZero(amounts) ? null : amounts, holding, fromBudget);
    }

    Costs withHolding(double cost) {
        return new Costs(rates, fees, cost, fromBudget);
    }

    Costs paidFromBudget() {
        return new Costs(rates, fees, holding, true);
    }

    /** Returns only what the budget pays. */
    Costs uncharged() {
        return fromBudget ? withHolding(0) : NONE;
    }

    static boolean isZero(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == 0);
    }

    private boolean tradesCost() {
        return rates != null || fees != null;
    }

    boolean areInBudget() {
        return fromBudget && tradesCost();
    }

    @Nullable
    MinTrade leastTrades() {
        return fromBudget && fees != null ? new MinTrade(fees, true) : null;
    }

    /** Returns the proportional costs divided by a unit. */
    Proportional proportional(Rules rules, double unit) {
        double[] sizes = rules.filled(0);
        double[] slopes = rules.filled(0);
        if (rates == null) {
            return new Proportional(sizes, slopes, 0);
        }
        double[] current = rules.tradedFrom();
        double constant = 0;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = (rates.buy[i] + rates.sell[i]) / 2 / unit;
            slopes[i] = (rates.buy[i] - rates.sell[i]) / 2 / unit;
            constant -= slopes[i] * current[i];
        }
        return new Proportional(sizes, slopes, constant);
    }

    /** Returns what the trades to the given weights cost, whoever pays. */
    double ofTrades(double[] weights, Rules rules) {
        if (!tradesCost()) {
            return 0;
        }
        double[] current = rules.tradedFrom();
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double trade = weights[i] - current[i];
            sum += rates == null ? 0 : (trade > 0 ? rates.buy[i] : -rates.sell[i]) * trade;
            sum += fees == null || trade == 0 ? 0 : fees[i];
        }
        return sum;
    }

    /** Returns what the budget pays. */
    double paid(double[] weights, Rules rules) {
        return fromBudget ? ofTrades(weights, rules) : 0;
    }

    /** Returns what the objective pays. */
    double charged(double[] weights, Rules rules) {
        return (fromBudget ? 0 : ofTrades(weights, rules)) + holding * MaxAssets.held(weights);
    }

    @Override
    public void state(Statement statement) {
        statement.builder.nonzeroCost(holding / statement.unit);
        if (rates != null && !fromBudget) {
            Proportional parts = proportional(statement.rules, statement.unit);
            statement.builder.changeCosts(parts.sizes).plusLinear(parts.slopes).plusConstant(parts.constant);
        }
        if (fees != null && !fromBudget) {
            statement
                    .builder
                    .reference(statement.rules.tradedFrom())
                    .changeFees(
                            Arrays.stream(fees).map(fee -> fee / statement.unit).toArray());
        }
    }

    /** No weights break a cost. */
    @Override
    public void check(Audit audit) {}

    @Override
    public Optional<String> automaticOnly() {
        return tradesCost() ? TRADING_GROSS_OR_COUNTS : Optional.empty();
    }
}
