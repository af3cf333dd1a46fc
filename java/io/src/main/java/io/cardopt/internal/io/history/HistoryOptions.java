package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Names;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read a history.
 *
 * @param column the heading of the values, in a table that has several for an asset
 * @param sheet the sheet of a workbook, or else the first
 * @param percent whether a return of 1.5 means 1.5%
 * @param benchmark a column of the history, a sheet of its workbook or another file, to become the last asset
 * @param excluded lists with commas of the assets that are never held, whose gaps therefore cost nothing
 */
public record HistoryOptions(
        Missing missing,
        @Nullable String column,
        @Nullable String sheet,
        boolean percent,
        @Nullable String benchmark,
        List<String> excluded) {
    public static final HistoryOptions DEFAULT = new HistoryOptions(Missing.DROP_DATES, null, null, false, null);

    public HistoryOptions(
            Missing missing,
            @Nullable String column,
            @Nullable String sheet,
            boolean percent,
            @Nullable String benchmark) {
        this(missing, column, sheet, percent, benchmark, List.of());
    }

    public HistoryOptions withBenchmark(@Nullable String columnOrFile) {
        return new HistoryOptions(missing, column, sheet, percent, columnOrFile, excluded);
    }

    public HistoryOptions excluding(List<String> lists) {
        return new HistoryOptions(missing, column, sheet, percent, benchmark, List.copyOf(lists));
    }

    /** Returns the positions of the excluded assets. A name that is unknown is left for the mandate to refuse. */
    BitSet excludedAmong(List<String> names) {
        Names.Index index = new Names.Index(names);
        BitSet found = new BitSet();
        excluded.stream()
                .flatMap(list -> index.find(list) >= 0
                        ? Stream.of(list)
                        : Stream.of(list.split(",")).map(String::strip))
                .mapToInt(index::find)
                .filter(i -> i >= 0)
                .forEach(found::set);
        return found;
    }
}
