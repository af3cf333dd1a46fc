package io.cardopt.portfolio;

import io.cardopt.Conflict;
import io.cardopt.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts the rules' own words together into a sentence on why no portfolio keeps them. */
final class ConflictWording {
    /** A rule that can say more about a conflict than that it takes part. */
    interface Speaker {
        Optional<String> explain(ConflictWording wording);
    }

    final Rules rules;
    final Conflict conflict;
    final Solves solves;

    private ConflictWording(Rules rules, Conflict conflict, Solves solves) {
        this.rules = rules;
        this.conflict = conflict;
        this.solves = solves;
    }

    /** Returns the sentence, if a solve under these rules ended in a conflict. */
    static Optional<String> explain(Result result, Rules rules, Solves solves) {
        return result.conflict().map(conflict -> new ConflictWording(rules, conflict, solves).sentence());
    }

    /** The rules that give a figure within reach come first, as it must hold under all the others. */
    private String sentence() {
        return Stream.concat(
                        rules.ceilings(),
                        Stream.<Speaker>of(rules.returnFloor, rules.locks, rules.maxActive, rules.budget))
                .filter(Objects::nonNull)
                .flatMap(speaker -> speaker.explain(this).stream())
                .findFirst()
                .orElseGet(this::listing);
    }

    private String listing() {
        List<String> parts = circumstances();
        if (includes(rules.budget)) {
            parts.add(rules.budget.words(rules));
        }
        if (rules.minWeight.blamesBanOnShorts(this)) {
            parts.add("no shorts");
        }
        return (parts.size() == 1 ? "this rule cannot be met: " : "these rules conflict: ")
                + String.join("; ", parts)
                + hints();
    }

    /** Returns the rules that take part, besides the budget and the ban on shorts. */
    List<String> circumstances() {
        List<String> parts = new ArrayList<>(conflict.rows());
        parts.removeIf(rules.budget.name()::equals);
        parts.addAll(conflict.counts());
        rules.all().forEach(rule -> rule.blame(this).ifPresent(parts::add));
        return parts;
    }

    String hints() {
        return rules.minWeight.hint(this) + (rules.wholeShares == null ? "" : rules.wholeShares.hint(this));
    }

    boolean includes(RowRule rule) {
        return conflict.rows().contains(rule.name());
    }

    boolean includesBounds() {
        return conflict.includesLowerBounds() || conflict.includesUpperBounds();
    }

    /** Returns whether one row takes part, and beside it no rule but perhaps the given ones. */
    boolean blamesOnly(RowRule row, List<Rule> others) {
        long among =
                others.stream().filter(rule -> rule.blame(this).isPresent()).count();
        return includes(row) && circumstances().size() == among;
    }

    /**
     * The solver blames the bounds as a whole. So a rule that narrows them is left out, and if the others still
     * conflict, this returns the sentence on those.
     */
    Optional<String> explainWithout(Consumer<Rules> removal) {
        Rules others = rules.with(removal);
        return explain(solves.search(others.withoutCosts().feasibility()), others, solves);
    }

    /** Returns the assets that are not excluded. */
    IntStream assets() {
        return IntStream.range(0, rules.risk.size()).filter(i -> !rules.isExcluded(i));
    }

    /** Returns the value that they all have, if there is one. */
    String common(double[] values, String otherwise) {
        double[] distinct =
                assets().mapToDouble(i -> values[i]).distinct().limit(2).toArray();
        return distinct.length == 1 && Double.isFinite(distinct[0]) ? Figures.exact(distinct[0]) : otherwise;
    }
}
