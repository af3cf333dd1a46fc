package io.cardopt.portfolio;

import java.util.Optional;
import java.util.stream.IntStream;

/** At least so many assets are held, and that is more than none. */
record MinAssets(int fewest) implements Rule {
    private String name() {
        return "at least " + Figures.count(fewest, "asset");
    }

    @Override
    public void state(Statement statement) {
        statement.count(name(), IntStream.range(0, statement.lower.length).toArray(), fewest, Rules.UNLIMITED);
    }

    @Override
    public void check(Audit audit) {
        audit.count(name(), "the number of assets", MaxAssets.held(audit.weights), fewest, Rules.UNLIMITED);
    }

    @Override
    public void bind(Bindings bindings) {
        if (bindings.held.length == fewest) {
            bindings.count(name());
        }
    }

    @Override
    public Optional<String> automaticOnly() {
        return TRADING_GROSS_OR_COUNTS;
    }
}
