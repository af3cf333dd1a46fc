package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Unit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row for each period. Its columns are assets, or one asset's quotes, or the quotes of several.
 *
 * @param headers the rows of headings above the layout's columns
 */
record WideTable(HistoryLayout layout, List<List<Cell>> headers, Fields fields) {
    /** In an asset's name a unit comes last, or is a sign after no number: "Top 30%" and "PCT LN" state none. */
    private static final Pattern UNIT_IN_NAME =
            Pattern.compile("(?i)(?<!\\d|\\d )%|([ _(\\[](pct|bps?)|per ?cent(age)?|basis points)\\W*$");

    static Extract read(Table table, Fields fields) {
        boolean across = table.width() > 2
                && Chronology.areDates(table.row(0).withoutColumn(0).cells());
        HistoryLayout layout = HistoryLayout.of(across ? table.transposed() : table, fields.notes());
        return new WideTable(layout, headers(layout, fields), fields).extract();
    }

    /** Headings that do not tell the columns apart are completed by those that span several. */
    private static List<List<Cell>> headers(HistoryLayout layout, Fields fields) {
        List<List<Cell>> written = layout.headings();
        boolean complete = written.stream()
                .anyMatch(row -> areNames(row) && !(layout.blocks().areSeveral() && Fields.areQuotes(row)));
        List<List<Cell>> spanning = complete || layout.headers().height() == 0 ? written : layout.spanningHeadings();
        List<List<Cell>> rows = spanning.size() > 1 || layout.blocks().areSeveral() ? spanning : written;
        return rows.size() == 1 ? JoinedHeadings.split(rows.get(0), fields) : rows;
    }

    private static boolean areNames(List<Cell> cells) {
        Set<String> seen = new HashSet<>();
        return cells.stream().allMatch(cell -> !cell.text().isEmpty() && seen.add(cell.text()));
    }

    private Extract extract() {
        int[] all = IntStream.range(0, layout.columns().length).toArray();
        if (headers.isEmpty()) {
            return of(all, Timeline.numbered(all.length).labels(), null);
        }
        List<Cell> fieldRow = fieldRow().orElse(null);
        if (fieldRow == null) {
            return ofAssets(all);
        }
        Cell field = fieldRow.get(fields.choose(fieldRow));
        int[] chosen = IntStream.of(all)
                .filter(c -> fieldRow.get(c).text().equalsIgnoreCase(field.text()))
                .toArray();
        Optional<List<Cell>> tickers = tickerRow(fieldRow, chosen);
        if (tickers.isPresent()) {
            return of(chosen, tickers(tickers.get(), chosen, field), field);
        }
        noteOtherHeaders(fieldRow);
        Names.of(fieldRow, "name"); // Fields that repeat are those of several assets.
        return of(new int[] {chosen[0]}, List.of(Folders.ticker(field.file())), field);
    }

    /** Fields that are not known show by a row whose headings repeat below each ticker. */
    private Optional<List<Cell>> fieldRow() {
        boolean asked = fields.column() != null && !fields.eitherKind();
        boolean unnamed = headers.size() > 1 && headers.stream().noneMatch(WideTable::areNames);
        return headers.stream()
                .filter(row -> headers.size() > 1 && fields.named(row) >= 0)
                .findFirst()
                .or(() -> headers.stream().filter(Fields::areQuotes).findFirst())
                .or(() -> Optional.of(headers.get(0)).filter(row -> asked || (unnamed && isToldApart(row))));
    }

    private boolean isToldApart(List<Cell> row) {
        return headers.stream()
                .anyMatch(other -> row.size()
                        == IntStream.range(0, row.size())
                                .mapToObj(c ->
                                        List.of(row.get(c).text(), other.get(c).text()))
                                .distinct()
                                .count());
    }

    /**
     * Several tickers make the fields repeat or have a block each, and a single one stands above all. Units do neither.
     */
    private Optional<List<Cell>> tickerRow(List<Cell> fieldRow, int[] chosen) {
        List<List<Cell>> others =
                headers.stream().filter(row -> !row.equals(fieldRow)).toList();
        Optional<List<Cell>> naming = others.stream()
                .filter(row -> areNames(pick(row, chosen)))
                .findFirst()
                .or(() -> others.stream().findFirst());
        boolean joined = layout.headings().size() == 1
                && areNames(layout.headings().get(0))
                && !layout.blocks().areSeveral();
        return naming.filter(row -> joined
                || !areNames(fieldRow)
                || (row.stream().noneMatch(Cell::isGap)
                        && (layout.blocks().areSeveral()
                                || row.stream().map(Cell::text).distinct().count() == 1)));
    }

    private static List<String> tickers(List<Cell> row, int[] chosen, Cell field) {
        List<String> names = Names.of(pick(row, chosen), "name");
        Names.Index read = new Names.Index(names);
        for (Cell ticker : row) {
            if (!ticker.text().isEmpty() && read.find(ticker.text()) < 0) {
                throw ticker.error(
                        ticker.quoted() + " has no column " + field.quoted() + "; name another with --column");
            }
        }
        return names;
    }

    private Extract ofAssets(int[] all) {
        List<Cell> names = headers.stream()
                .filter(WideTable::areNames)
                .min(Comparator.comparing(HistoryLayout::isNumbering))
                .orElse(headers.get(0));
        noteOtherHeaders(names);
        int[] assets = IntStream.of(all).filter(c -> !isSize(names.get(c), c)).toArray();
        int[] kept = assets.length > 0 ? assets : all;
        List<String> sizes = IntStream.of(all)
                .filter(c -> Arrays.binarySearch(kept, c) < 0)
                .mapToObj(c -> names.get(c).quoted())
                .toList();
        ValueColumns.note(layout.headers(), sizes, "volumes or sizes", fields.notes());
        return of(kept, Names.of(pick(names, kept), "name"), null);
    }

    /** "Shares" and "Market cap" may also name an asset class or a factor, whose numbers are small and not whole. */
    private boolean isSize(Cell heading, int column) {
        return JoinedHeadings.mentions(heading, Fields::isSize)
                && Looks.likeAmounts(
                        layout.blocks().body().column(layout.columns()[column]).cells());
    }

    private void noteOtherHeaders(List<Cell> used) {
        for (List<Cell> row : headers) {
            if (!row.equals(used)) {
                fields.notes()
                        .add(
                                row.get(0).file(),
                                "left out a second header, from " + row.get(0).place());
            }
        }
    }

    private static List<Cell> pick(List<Cell> row, int[] columns) {
        return IntStream.of(columns).mapToObj(row::get).toList();
    }

    private Extract of(int[] chosen, List<String> names, @Nullable Cell field) {
        int[] columns = IntStream.of(chosen).map(c -> layout.columns()[c]).toArray();
        Blocks.Aligned aligned = layout.blocks().read(columns, fields);
        Optional<Heading> heading = Optional.ofNullable(field).map(Fields::heading);
        Unit ofField = heading.map(Heading::unit).orElse(Unit.PLAIN);
        List<Unit> units = fields.kind() == Kind.PRICES && !fields.eitherKind()
                ? List.of()
                : IntStream.of(chosen)
                        .mapToObj(c -> ofField == Unit.PLAIN ? unitAbove(c) : ofField)
                        .toList();
        return new Extract(names, aligned.timeline(), aligned.values(), aligned.source(), heading, units);
    }

    /** Any heading above the column may state it, or the corner above the dates. */
    private Unit unitAbove(int column) {
        Stream<Cell> corner = layout.headers().height() > 0 && layout.blocks().startsAt(0)
                ? Stream.of(layout.headers().cell(0, 0))
                : Stream.empty();
        return Stream.concat(headers.stream().map(row -> row.get(column)), corner)
                .filter(cell -> UNIT_IN_NAME.matcher(cell.text()).find())
                .map(cell -> Heading.of(cell.withText(" " + cell.text())).unit())
                .filter(unit -> unit != Unit.PLAIN)
                .findFirst()
                .orElse(Unit.PLAIN);
    }
}
