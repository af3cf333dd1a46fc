package io.cardopt.portfolio;

import java.util.Optional;

/** At most so many weights are above zero, or below it. */
record SideCount(boolean isLong, int most) implements Rule {
    private String noun() {
        return isLong ? "long position" : "short position";
    }

    private String name() {
        return "at most " + Figures.count(most, noun());
    }

    private int count(double[] weights) {
        int count = 0;
        for (double weight : weights) {
            count += (isLong ? weight > 0 : weight < 0) ? 1 : 0;
        }
        return count;
    }

    @Override
    public void state(Statement statement) {
        if (isLong) {
            statement.builder.countPositives(name(), most);
        } else {
            statement.builder.countNegatives(name(), most);
        }
    }

    @Override
    public void check(Audit audit) {
        audit.count(name(), "the number of " + noun() + "s", count(audit.weights), 0, most);
    }

    @Override
    public void bind(Bindings bindings) {
        if (count(bindings.weights) == most) {
            bindings.count(name());
        }
    }

    @Override
    public Optional<String> automaticOnly() {
        return TRADING_GROSS_OR_COUNTS;
    }
}
