package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds where the table of assets has less effect on a mandate than it seems to, or another. */
record UseNotes(Situation situation, AssetFacts facts) {
    private static final String FIELD_NAMES =
            AssetTable.FIELDS.stream().map(field -> Text.name(field.meaning())).collect(Collectors.joining(", "));

    private Mandate mandate() {
        return situation.mandate();
    }

    private AssetTable table() {
        return situation.table();
    }

    Stream<String> onIdleColumns() {
        if (mandate().isDefaults()) {
            return Stream.empty();
        }
        Set<AssetColumn> limited = situation.limited().collect(Collectors.toSet());
        String idle = facts.further().stream()
                .filter(column -> !limited.contains(column) && !column.isIdentifier())
                .map(column -> column.heading().cell().quoted())
                .collect(Collectors.joining(", "));
        Stream<String> waiting = AssetTable.FIELDS.stream()
                .filter(field -> table().has(field.meaning()) && !situation.isInForce(field))
                .flatMap(field -> table().field(field.meaning()).stream()
                        .filter(column -> !limited.contains(column))
                        .map(column -> "the column \"" + column.name() + "\" of --assets has no effect, as it "
                                + Objects.requireNonNull(field.need())
                                        .complaint()
                                        .apply(situation)));
        return Stream.concat(
                when(
                        !idle.isEmpty(),
                        "no rule uses these columns of --assets: " + idle + "; only " + FIELD_NAMES
                                + " take effect without a --limit"),
                waiting);
    }

    /** Fees that leave the portfolio take its risk with them. */
    Stream<String> onFeesFromBudget() {
        Aim aim = mandate().aim();
        boolean hasFees = mandate().has(Setting.COSTS_FROM_BUDGET)
                && Arrays.stream(facts.values(AssetMeaning.TRADE_FEE, mandate().number(Setting.TRADE_FEE, 0)))
                        .anyMatch(fee -> fee > 0);
        return when(
                hasFees
                        && (aim.isVariance() || aim.isRiskMeasure() || aim.isOnScenarios())
                        && !mandate().has(Setting.MAX_TRADES)
                        && !mandate().isDefaults(),
                "fees from the budget leave less invested, which may lower the risk, so this objective can reward"
                        + " needless trades; add --max-trades, or leave out --costs-from-budget");
    }

    /** Names the assets that can be held and escape a limit on every group. */
    Stream<String> onUngrouped(List<String> excluded) {
        return mandate().limits().stream()
                .filter(limit -> limit.group().equals("*"))
                .map(limit -> table().column(limit.column()))
                .distinct()
                .flatMap(column -> {
                    List<String> free = facts.ungrouped(column, Set.copyOf(excluded));
                    return when(
                            !free.isEmpty(),
                            "a limit on every " + column.name() + " does not hold for assets that have no "
                                    + column.name() + " in --assets: " + Notes.some(free));
                });
    }

    /** Says where "beta:active" is the name of a column. */
    Stream<String> onColumnsNamedActive() {
        return mandate().limits().stream()
                .filter(limit ->
                        limit.asActive().isPresent() && !table().resolve(limit).isActive())
                .map(
                        limit -> "--limit \"" + limit + "\" is on the column \""
                                + table().resolve(limit).column()
                                + "\" of --assets, and the benchmark is not subtracted; rename that column for an active limit");
    }

    /** Returns a note for each set of a column's groups that differ only in case, spacing or dots, as by a slip. */
    Stream<String> onLookalikes(String column) {
        return facts
                .labels(column)
                .collect(Collectors.groupingBy(Names::lookalike, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .map(alike -> "in the column \"" + column + "\" of --assets, these count as different groups: "
                        + Notes.some(alike));
    }

    static Stream<String> when(boolean holds, String note) {
        return holds ? Stream.of(note) : Stream.empty();
    }
}
