package io.cardopt.portfolio;

import java.util.Optional;

/** The sizes of the trades add up to at most a limit. */
record MaxTurnover(double most) implements RowRule {
    @Override
    public String name() {
        return "a turnover of at most " + Figures.exact(most);
    }

    @Override
    public String key() {
        return "maxTurnover";
    }

    @Override
    public Handle stateRow(Statement statement) {
        Rules rules = statement.rules;
        return statement.row(problem ->
                problem.reference(rules.tradedFrom()).changeRow(name(), rules.filled(0), rules.filled(1), most));
    }

    @Override
    public void check(Audit audit) {
        double[] current = audit.rules.tradedFrom();
        double turnover = 0;
        double terms = 0;
        for (int i = 0; i < current.length; i++) {
            turnover += Math.abs(audit.weights[i] - current[i]);
            terms += Math.abs(audit.weights[i]) + Math.abs(current[i]);
        }
        audit.within(name(), "the turnover is", turnover, terms, Double.NEGATIVE_INFINITY, most);
    }

    @Override
    public Optional<String> automaticOnly() {
        return TRADING_GROSS_OR_COUNTS;
    }
}
