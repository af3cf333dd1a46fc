package io.cardopt.internal.io.history;

import static io.cardopt.internal.io.table.HistoryMeaning.DATE;
import static io.cardopt.internal.io.table.HistoryMeaning.IDENTIFIER;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.DateOrder;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The parts of a table with a row for each period and a column for each asset.
 *
 * @param headers the rows of headings, or none
 * @param columns the columns of values
 */
record HistoryLayout(Table titles, Table headers, Blocks blocks, int[] columns) {
    private static final int MOST_HEADERS = 6;

    /** Dates stand in one of the first columns, or in the last. */
    private static final int PROBED = 8;

    static HistoryLayout of(Table table, Notes notes) {
        int count = headerRows(table);
        Table headers = table.withRows(IntStream.range(0, count).toArray());
        Table body = table.withRows(IntStream.range(count, table.height()).toArray());
        if (body.height() == 0) {
            throw new InputException(table.file(), "there is a header, but no rows of numbers");
        }
        DateColumns dateColumns = DateColumns.of(headers, body);
        int[] dates = dateColumns.find();
        int[] columns = new ValueColumns(table, dateColumns, notes).besides(dates);
        Blocks blocks = Blocks.of(dateColumns, dates, columns);
        List<String> unused = IntStream.of(dates)
                .filter(c -> !blocks.startsAt(c))
                .mapToObj(c -> table.cell(0, c).quoted())
                .toList();
        ValueColumns.note(table, unused, "dates", notes);
        return new HistoryLayout(table.titles(), headers, blocks, columns);
    }

    /** Further headers, such as tickers or units, have no quantity, and no date where the rows below them have one. */
    private static int headerRows(Table table) {
        Table probes = table.withColumns(IntStream.range(0, table.width())
                .filter(c -> c < PROBED || c == table.width() - 1)
                .toArray());
        for (int r = 1; r <= MOST_HEADERS && r < table.height(); r++) {
            List<Cell> above = table.row(r - 1).cells();
            List<Cell> labels = probes.row(r - 1).cells();
            if (above.stream().anyMatch(Cell::isQuantity) || labels.stream().anyMatch(DateOrder::isDate)) {
                break;
            }
            List<Cell> row = probes.row(r).cells();
            boolean names = above.stream().noneMatch(Cell::isDigits) || Heading.find(labels, IDENTIFIER) >= 0;
            boolean dated = row.stream().anyMatch(DateOrder::isDate)
                    || (Heading.find(labels, DATE) >= 0 && row.stream().anyMatch(Cell::isNumber));
            if (r > 1 && names && dated) {
                return r;
            }
        }
        return hasHeader(table) ? 1 : 0;
    }

    private static boolean hasHeader(Table table) {
        Cell corner = table.cell(0, 0);
        if (table.height() == 1 || DateOrder.isDate(corner)) {
            return corner.isWord() && !DateOrder.isDate(corner);
        }
        boolean labelled = table.width() > 1 && table.cell(1, 0).isWord();
        Table top = labelled ? table.row(0).withoutColumn(0) : table.row(0);
        List<Cell> first = top.cells();
        if (first.stream().anyMatch(cell -> cell.isQuantity() || (cell.isWord() && DateOrder.isDate(cell)))) {
            return LabelColumn.isDateHeading(corner);
        }
        return Names.areEvident(first)
                || DateOrder.isDate(table.cell(1, 0))
                || LabelColumn.isHeading(corner)
                || isHeaderOfNumbers(first, table.row(1).cells());
    }

    /** Whole numbers above fractions are the numbering of a data frame's columns, or else cannot be told from data. */
    private static boolean isHeaderOfNumbers(List<Cell> first, List<Cell> second) {
        if (first.size() < 2 || !Names.arePossible(first) || second.stream().noneMatch(Cell::isQuantity)) {
            return false;
        }
        if (isNumbering(first)) {
            return true;
        }
        throw first.get(0)
                .error("this row of whole numbers may be names or data; start the file with a header that has"
                        + " a name with a letter in it");
    }

    /** Returns whether the headings count from 0, as a data frame's do that has no names. */
    static boolean isNumbering(List<Cell> row) {
        return IntStream.range(0, row.size()).allMatch(c -> row.get(c).text().equals(String.valueOf(c)));
    }

    /** Returns the headings of the values as they are written, without the rows that have none. */
    List<List<Cell>> headings() {
        return IntStream.range(0, headers.height())
                .mapToObj(r -> headers.row(r).withColumns(columns).cells())
                .filter(row -> row.stream().anyMatch(cell -> !cell.text().isEmpty()))
                .toList();
    }

    /**
     * Returns the headers and then the titles as a spreadsheet shows them: a heading also stands above the empty cells
     * to its right, up to the end of its block. That is how merged cells and Bloomberg's tickers are written.
     */
    List<List<Cell>> spanningHeadings() {
        return Stream.concat(rows(headers), rows(titles).filter(this::mayHeadColumns))
                .map(this::spanning)
                .filter(row -> filled(row) > 0)
                .toList();
    }

    private static Stream<List<Cell>> rows(Table table) {
        return IntStream.range(0, table.height()).mapToObj(r -> table.row(r).cells());
    }

    /** A title that commas broke into cells has no gaps between them. */
    private boolean mayHeadColumns(List<Cell> title) {
        long filled = filled(title);
        return filled > 1 && (blocks.areSeveral() || filled(title.subList(0, (int) filled)) < filled);
    }

    private static long filled(List<Cell> row) {
        return row.stream().filter(cell -> !cell.text().isEmpty()).count();
    }

    private List<Cell> spanning(List<Cell> row) {
        List<Cell> cells = new ArrayList<>(row);
        for (int c = 1; c < cells.size(); c++) {
            Cell left = cells.get(c - 1);
            boolean spans = blocks.startsAt(c - 1)
                    ? blocks.areSeveral() && !LabelColumn.mentionsDate(left)
                    : !blocks.startsAt(c);
            if (spans && cells.get(c).text().isEmpty()) {
                cells.set(c, cells.get(c).withText(left.text()));
            }
        }
        return IntStream.of(columns).mapToObj(cells::get).toList();
    }
}
