package io.cardopt.portfolio;

import java.util.Optional;

/** At most so many weights differ from the current ones. */
record MaxTrades(int most) implements Rule {
    private String name() {
        return "at most " + Figures.count(most, "trade");
    }

    private static int count(double[] weights, Rules rules) {
        double[] current = rules.tradedFrom();
        int count = 0;
        for (int i = 0; i < weights.length; i++) {
            count += weights[i] != current[i] ? 1 : 0;
        }
        return count;
    }

    @Override
    public void state(Statement statement) {
        statement.builder.reference(statement.rules.tradedFrom()).countChanges(name(), most);
    }

    @Override
    public void check(Audit audit) {
        audit.count(name(), "the number of trades", count(audit.weights, audit.rules), 0, most);
    }

    @Override
    public void bind(Bindings bindings) {
        if (count(bindings.weights, bindings.rules) == most) {
            bindings.count(name());
        }
    }

    @Override
    public Optional<String> automaticOnly() {
        return TRADING_GROSS_OR_COUNTS;
    }
}
