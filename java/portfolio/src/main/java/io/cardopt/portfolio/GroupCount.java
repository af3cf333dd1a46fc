package io.cardopt.portfolio;

import java.util.Optional;

/** A range for the number of held assets in a group. Its name is its subject and then its relation, as written. */
record GroupCount(String subject, String relation, int[] members, int fewest, int most) implements Rule {
    private String name() {
        return subject + relation;
    }

    private int held(double[] weights) {
        int held = 0;
        for (int i : members) {
            held += weights[i] != 0 ? 1 : 0;
        }
        return held;
    }

    @Override
    public void state(Statement statement) {
        statement.count(name(), members, fewest, most);
    }

    @Override
    public void check(Audit audit) {
        audit.count(name(), subject, held(audit.weights), fewest, most);
    }

    @Override
    public void bind(Bindings bindings) {
        int held = held(bindings.weights);
        if (held == most || (held > 0 && held == fewest)) {
            bindings.groupCount(name());
        }
    }

    @Override
    public Optional<String> automaticOnly() {
        return TRADING_GROSS_OR_COUNTS;
    }
}
