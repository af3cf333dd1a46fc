package io.cardopt.portfolio;

import java.util.Optional;

/**
 * Each weight is its current one, or zero, or at least its entry away from the current one.
 *
 * @param areFees whether the sizes are the fees that the budget pays: a vanishing trade would only burn its fee
 */
record MinTrade(double[] sizes, boolean areFees) implements Rule {
    private String name(int asset) {
        return "a trade of at least " + (areFees ? "its fee of " : "") + Figures.exact(sizes[asset]);
    }

    private double[] current(Rules rules) {
        return areFees ? rules.tradedFrom() : rules.tradedFrom("a minimum trade needs");
    }

    @Override
    public void state(Statement statement) {
        statement.builder.reference(current(statement.rules));
        statement.minTrades(sizes);
    }

    @Override
    public void check(Audit audit) {
        double[] current = current(audit.rules);
        for (int i = 0; i < sizes.length; i++) {
            double trade = Math.abs(audit.weights[i] - current[i]);
            if (trade != 0 && audit.weights[i] != 0 && Audit.isAbove(-trade, -sizes[i], Math.abs(current[i]))) {
                audit.breach(name(i), "the trade in " + audit.rules.name(i) + " is", trade, sizes[i]);
            }
        }
    }

    @Override
    public void bind(Bindings bindings) {
        double[] current = current(bindings.rules);
        for (int i : bindings.held) {
            double trade = bindings.weights[i] - current[i];
            if (bindings.pressures[i] * trade < 0 && Audit.isSame(Math.abs(trade), sizes[i])) {
                bindings.asset(i, name(i));
            }
        }
    }

    @Override
    public Optional<String> blame(ConflictWording wording) {
        return wording.conflict.includesMinChanges()
                ? Optional.of(
                        "trades of no less than " + (areFees ? "their fees" : wording.common(sizes, "their minimums")))
                : Optional.empty();
    }

    @Override
    public Optional<String> automaticOnly() {
        return TRADING_GROSS_OR_COUNTS;
    }
}
