package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds where the table of assets has less effect on a mandate than it seems to, or another. */
record UseNotes(Mandate mandate, AssetTable table, AssetFacts facts) {
    Stream<String> onIdleColumns() {
        Set<AssetColumn> limited =
                mandate.limits().stream().map(table::columnOf).collect(Collectors.toSet());
        String idle = facts.further().stream()
                .filter(column -> !limited.contains(column) && !column.isIdentifier())
                .map(column -> column.heading().cell().quoted())
                .collect(Collectors.joining(", "));
        boolean idleCosts = table.has(AssetMeaning.COST)
                && !table.has(AssetMeaning.CURRENT)
                && mandate.current().isEmpty();
        return Stream.concat(
                when(
                        !idle.isEmpty() && !mandate.isDefaults(),
                        "no rule uses these columns of --assets: " + idle
                                + "; only min, max, buy_in, mean, current and cost take effect without a --limit"),
                when(idleCosts, "the column \"cost\" of --assets has no effect without a column \"current\""));
    }

    /** Names the assets that can be held and escape a limit on every group. */
    Stream<String> onUngrouped(List<String> excluded) {
        return mandate.limits().stream()
                .filter(limit -> limit.group().equals("*"))
                .map(limit -> table.column(limit.column()))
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
        return mandate.limits().stream()
                .filter(limit ->
                        limit.asActive().isPresent() && !table.resolve(limit).isActive())
                .map(
                        limit -> "--limit \"" + limit + "\" is on the column \""
                                + table.resolve(limit).column()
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
