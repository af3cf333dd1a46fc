package io.cardopt.portfolio;

import java.util.Optional;

/** The sizes of the weights add up to at most a limit. */
record MaxGross(double most) implements RowRule {
    @Override
    public String name() {
        return "a gross exposure of at most " + Figures.exact(most);
    }

    @Override
    public String key() {
        return "maxGross";
    }

    @Override
    public Handle stateRow(Statement statement) {
        return statement.row(problem -> problem.sizeRow(name(), statement.rules.filled(1), most));
    }

    @Override
    public void check(Audit audit) {
        double gross = 0;
        for (double weight : audit.weights) {
            gross += Math.abs(weight);
        }
        audit.atMost(name(), "the gross exposure is", gross, most);
    }

    @Override
    public Optional<String> automaticOnly() {
        return TRADING_GROSS_OR_COUNTS;
    }
}
