package io.cardopt.internal.io.table;

import java.io.IOException;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** All rows of a file, for a reader that finds its own way among several tables and rows of any length. */
public final class WholeFile {
    private final Grid grid;
    private final Table cells;
    private final Supplier<Table> first;

    /** A workbook stores no empty cells, so its rows may end early. */
    private final boolean isWorkbook;

    private WholeFile(Grid grid, char separator, boolean isWorkbook, Supplier<Table> first) {
        this.grid = grid;
        this.isWorkbook = isWorkbook;
        this.first = first;
        int[] rows = IntStream.range(0, grid.height()).toArray();
        int width = IntStream.of(rows).map(grid::filledWidth).max().orElse(0);
        cells = new Table(
                new Table.Origin(grid, separator, ""),
                rows,
                IntStream.range(0, width).toArray(),
                false);
    }

    public static WholeFile ofWorkbook(Source source, Notes notes) throws IOException {
        Sheet sheet = Workbook.read(source, null, notes);
        sheet.requireCalculated(0, Integer.MAX_VALUE, notes);
        return new WholeFile(sheet.grid(), ',', true, () -> Tables.first(sheet, false, notes));
    }

    public static WholeFile ofText(TextFile text, Notes notes) throws IOException {
        CsvFile csv = Tables.split(text, notes);
        return new WholeFile(csv.grid(), csv.separator(), false, () -> Tables.first(csv, false, notes));
    }

    /** Returns the rows that hold something, filled up with empty cells. */
    public Table cells() {
        return cells;
    }

    /** Returns what {@link Tables} would have read. */
    public Table firstTable() {
        return first.get();
    }

    /** Refuses a row with more cells than its header, as from an unquoted comma, or with fewer unless it may. */
    public void requireWidth(int row, int header, boolean mayEndEarly) {
        int width = grid.filledWidth(header);
        int found = grid.filledWidth(row);
        if (found > width || (!mayEndEarly && !isWorkbook && grid.width(row) < width)) {
            throw grid.cell(row, Math.min(found, width))
                    .error("the row has " + Notes.count(found, "cell") + ", but row " + grid.line(header) + " has "
                            + width);
        }
    }
}
