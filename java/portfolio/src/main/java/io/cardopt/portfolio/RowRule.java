package io.cardopt.portfolio;

import io.cardopt.Multipliers;

/** A rule on a sum over the assets, which has a multiplier. */
interface RowRule extends Rule {
    /** Finds a rule's multiplier among those of the problem to which it was stated. */
    interface Handle {
        double in(Multipliers multipliers);
    }

    /** Returns the rule in words, or as it was written. */
    String name();

    /** Returns its key in {@link Assessment#multipliers}. */
    String key();

    Handle stateRow(Statement statement);

    @Override
    default void state(Statement statement) {
        statement.handles.put(this, stateRow(statement));
    }

    @Override
    default void bind(Bindings bindings) {
        bindings.row(this);
    }
}
