package io.cardopt.portfolio;

import java.util.Optional;

/**
 * One rule that a portfolio must keep. It states itself to the solver, checks given weights with no help from the
 * solver, and words itself. It is immutable, and nobody changes its arrays.
 */
interface Rule {
    /** Completes "only the automatic method takes ..." for the rules and objectives that it lists. */
    Optional<String> TRADING_GROSS_OR_COUNTS = Optional.of(
            "the highest return or Sharpe ratio, rules on trading, a gross limit, or counts other than the most assets");

    /** Adds the rule to a problem, or throws {@link IllegalArgumentException} if it lacks what it needs. */
    void state(Statement statement);

    /** Reports each way in which some weights break the rule. */
    void check(Audit audit);

    /** Reports where an answer meets the rule with no room to spare. */
    default void bind(Bindings bindings) {}

    /** Returns the rule in words if it takes part in a conflict. A row or a count needs none: it comes by its name. */
    default Optional<String> blame(ConflictWording wording) {
        return Optional.empty();
    }

    /** Returns what to call the rule, if the published methods cannot keep it. */
    default Optional<String> automaticOnly() {
        return Optional.empty();
    }
}
