package io.cardopt.internal.io.history;

import static io.cardopt.internal.io.table.HistoryMeaning.CRSP_PRICE;
import static io.cardopt.internal.io.table.HistoryMeaning.DATE;
import static io.cardopt.internal.io.table.HistoryMeaning.IDENTIFIER;
import static io.cardopt.internal.io.table.HistoryMeaning.PERMNO;
import static io.cardopt.internal.io.table.HistoryMeaning.SPLIT_FACTOR;
import static io.cardopt.internal.io.table.HistoryMeaning.TICKER;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Columns;
import io.cardopt.internal.io.table.DateOrder;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.HistoryMeaning;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A table with a header, and a row for each date and asset in any order. */
record LongTable(Table table, int dateColumn, int tickerColumn) {
    /** No long table has this many columns, and a wide one is spared the search. */
    private static final int WIDEST = 200;

    /** The distinct cells of a column in the order in which they first appear, and which of them each row has. */
    private record Distinct(List<Cell> cells, int[] ofRow) {
        static Distinct of(Table column) {
            Map<String, Integer> numbers = new HashMap<>();
            Distinct distinct = new Distinct(new ArrayList<>(), new int[column.height()]);
            for (int r = 0; r < column.height(); r++) {
                String text = column.text(r, 0);
                Integer number = numbers.get(text);
                if (number == null) {
                    // An accent may be encoded in two ways.
                    number = numbers.computeIfAbsent(
                            Normalizer.normalize(text, Normalizer.Form.NFC), key -> distinct.cells.size());
                    numbers.put(text, number);
                }
                if (number == distinct.cells.size()) {
                    distinct.cells.add(column.cell(r, 0));
                }
                distinct.ofRow[r] = number;
            }
            return distinct;
        }
    }

    /** Returns the table if it has a column of dates and a column of tickers. */
    static Optional<LongTable> of(Table table) {
        if (table.height() < 2
                || table.width() < 3
                || table.width() > WIDEST
                || !Names.areEvident(table.row(0).cells())) {
            return Optional.empty();
        }
        Table body = table.withoutFirstRow();
        int dates = dateColumn(table, body);
        int tickers = dates < 0 ? -1 : tickerColumn(table, body, dates);
        return tickers < 0 ? Optional.empty() : Optional.of(new LongTable(table, dates, tickers));
    }

    /** Other dates may come first, such as the day from which a name holds, and so may a year or a month. */
    private static int dateColumn(Table table, Table body) {
        List<Cell> header = table.row(0).cells();
        IntPredicate dated = c -> Chronology.areDates(body.column(c).cells());
        IntStream any = IntStream.range(0, table.width())
                .filter(c -> LabelColumn.isDateHeading(header.get(c)) || dated.test(c));
        return IntStream.concat(Heading.findAll(header, DATE).filter(dated), any)
                .findFirst()
                .orElse(-1);
    }

    /** A column with no telling heading, or of whole numbers, holds tickers only if the dates repeat. */
    private static int tickerColumn(Table table, Table body, int dates) {
        List<Cell> header = table.row(0).cells();
        int permno = Heading.find(header, PERMNO);
        int headed = Heading.find(header, IDENTIFIER);
        if (permno >= 0) {
            return permno;
        }
        if (headed >= 0
                && Columns.isText(body.cell(0, headed))
                && body.row(0).cells().stream().anyMatch(Cell::isNumber)) {
            return headed == dates ? -1 : headed;
        }
        int column = headed >= 0 && headed != dates && isCode(body.cell(0, headed))
                ? headed
                : IntStream.range(0, table.width())
                        .filter(c -> c != dates && Columns.holdsText(table, c))
                        .filter(c -> !LabelColumn.mentionsDate(header.get(c)) && !DateOrder.isDate(body.cell(0, c)))
                        .findFirst()
                        .orElse(-1);
        return column >= 0 && repeats(body.column(dates)) ? column : -1;
    }

    /** A CUSIP such as 12345E10 reads as a number. */
    private static boolean isCode(Cell cell) {
        return !cell.isQuantity() || cell.text().matches("\\d+E\\d+");
    }

    private static boolean repeats(Table column) {
        Distinct dates = Distinct.of(column);
        boolean[] gaps = new boolean[dates.cells.size()];
        IntStream.range(0, gaps.length)
                .forEach(k -> gaps[k] = dates.cells.get(k).isGap());
        // The empty cells below a short block are no dates.
        return 4L * gaps.length
                <= 3L * IntStream.of(dates.ofRow).filter(k -> !gaps[k]).count();
    }

    Extract extract(Fields fields) {
        Table body = table.withoutFirstRow();
        int chosen = valueColumn(body, fields);
        Heading field = Fields.heading(table.cell(0, chosen));
        Distinct tickers = Distinct.of(body.column(tickerColumn));
        Distinct dates = Distinct.of(body.column(dateColumn));
        List<String> keys = Names.of(tickers.cells, "name");
        Chronology chronology = Chronology.ofAnyOrder(dates.cells, fields.notes());
        Table column = body.column(chosen);
        double[] numbers = fields.vector(column);
        if (field.means(CRSP_PRICE)) {
            adjustForSplits(numbers, body, fields.notes());
        }
        double[][] values = Join.gaps(table.file(), dates.cells.size(), keys.size());
        int[][] rows = spread(numbers, values, periods(dates, chronology), tickers.ofRow);
        int symbols = isCrsp() ? find(TICKER) : -1;
        return new Extract(
                symbols < 0 ? keys : Crsp.names(keys, body.column(symbols), rows, fields.notes()),
                chronology.timeline(),
                values,
                (t, i) -> rows[t][i] < 0 ? null : column.cell(rows[t][i], 0),
                Optional.of(field),
                Collections.nCopies(keys.size(), field.unit()));
    }

    private int find(HistoryMeaning meaning) {
        return Heading.find(table.row(0).cells(), meaning);
    }

    private boolean isCrsp() {
        return find(PERMNO) >= 0;
    }

    private int valueColumn(Table body, Fields fields) {
        int[] others = IntStream.range(0, table.width())
                .filter(c -> c != dateColumn && c != tickerColumn && !table.isEmpty(0, c))
                .filter(c -> !Columns.holdsText(table, c))
                .filter(c -> !LabelColumn.isHeading(table.cell(0, c))
                        || !LabelColumn.numbersRows(
                                table.cell(0, c), body.column(c).cells(), c == 0))
                .toArray();
        if (others.length == 0) {
            throw table.cell(0, 0).error("besides dates and names, the table has no column of numbers");
        }
        List<Cell> headings = table.row(0).withColumns(others).cells();
        int chosen = fields.choose(headings);
        // A second table beside this one would be lost.
        Names.of(
                headings.stream()
                        .filter(cell -> cell.text().equals(headings.get(chosen).text()))
                        .toList(),
                "heading");
        return others[chosen];
    }

    private void adjustForSplits(double[] prices, Table body, Notes notes) {
        int factors = find(SPLIT_FACTOR);
        if (factors >= 0) {
            Crsp.adjustForSplits(prices, body.column(factors).vectorOrGaps());
        }
        String state = factors < 0
                ? "CRSP's prices are not adjusted for splits or dividends"
                : "the prices were divided by " + table.cell(0, factors).quoted() + " for splits, but lack dividends";
        notes.add(table.file(), state + "; its returns, RET, include both");
    }

    /** Returns the period of each row. */
    private static int[] periods(Distinct dates, Chronology chronology) {
        int[] periodOfDate = new int[dates.cells.size()];
        for (int t = 0; t < periodOfDate.length; t++) {
            periodOfDate[chronology.order()[t]] = t;
        }
        return Arrays.stream(dates.ofRow).map(date -> periodOfDate[date]).toArray();
    }

    /** Puts each number in its place, and returns the row that each place has it from, or -1. */
    private int[][] spread(double[] numbers, double[][] values, int[] periods, int[] assets) {
        int[][] rows = new int[values.length][values[0].length];
        Arrays.stream(rows).forEach(period -> Arrays.fill(period, -1));
        boolean mayRepeat = isCrsp(); // It has a row for each distribution of a day.
        for (int r = 0; r < numbers.length; r++) {
            int earlier = rows[periods[r]][assets[r]];
            if (earlier >= 0 && !(mayRepeat && Double.compare(numbers[earlier], numbers[r]) == 0)) {
                Cell date = table.cell(r + 1, dateColumn);
                throw date.error(
                        "the date " + date.quoted() + " of " + table.text(r + 1, tickerColumn) + " is a duplicate of "
                                + table.cell(earlier + 1, dateColumn).place());
            }
            rows[periods[r]][assets[r]] = r;
            values[periods[r]][assets[r]] = numbers[r];
        }
        return rows;
    }
}
