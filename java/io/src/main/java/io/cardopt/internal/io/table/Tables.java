package io.cardopt.internal.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of tables, from text, gzip or a workbook. It returns the first table, header included, as a rectangle
 * without the rows and columns that hold nothing, or throws {@link InputException}.
 */
public final class Tables {
    /** The lengths that rows may have. A workbook stores no empty cells, not even below a heading that spans them. */
    private enum Rows {
        EQUAL,
        WITHIN_HEADER,
        FREE
    }

    private Tables() {}

    /** Reads a file, or standard input for "-". */
    public static Table read(Path file, Notes notes) {
        return read(file, null, notes);
    }

    /** Reads a file, and of a workbook the sheet with this name, or else the first. */
    public static Table read(Path file, @Nullable String sheet, Notes notes) {
        return Source.read(file, source -> read(source, sheet, notes));
    }

    /** Reads a file whose rows are dates, so that rows of numbers above their header are summaries. */
    public static Table readDated(Path file, @Nullable String sheet, Notes notes) {
        return Source.read(file, source -> read(source, sheet, true, notes));
    }

    /** Reads a source that is open. */
    public static Table read(Source source, @Nullable String sheet, Notes notes) throws IOException {
        return read(source, sheet, false, notes);
    }

    private static Table read(Source source, @Nullable String sheet, boolean dated, Notes notes) throws IOException {
        if (isWorkbook(source)) {
            return first(Workbook.read(source, sheet, notes), dated, notes);
        }
        if (sheet != null) {
            throw new InputException(source.file(), "this is not a workbook, so it has no sheet \"" + sheet + '"');
        }
        return first(split(new TextFile(source), notes), dated, notes);
    }

    /** Reads a text of which only the head has been seen. */
    public static Table read(TextFile text, Notes notes) throws IOException {
        return first(split(text, notes), false, notes);
    }

    static CsvFile split(TextFile text, Notes notes) throws IOException {
        Format.refuseJson(text);
        CsvFile csv = CsvFile.read(text);
        if (text.isGuessed()) {
            notes.add(
                    csv.grid().file(),
                    "it is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8");
        }
        return csv;
    }

    static Table first(CsvFile csv, boolean dated, Notes notes) {
        return first(new Frame(csv.grid(), dated), csv.separator(), Rows.EQUAL, notes);
    }

    static Table first(Sheet cells, boolean dated, Notes notes) {
        Table table = first(new Frame(cells.grid(), dated), ',', dated ? Rows.FREE : Rows.WITHIN_HEADER, notes);
        cells.requireCalculated(
                table.cell(0, 0).row(), table.cell(table.height() - 1, 0).row(), notes);
        return table;
    }

    /** Returns whether the source is a zip archive, as a workbook is. */
    public static boolean isWorkbook(Source source) throws IOException {
        return source.startsWith('P', 'K', 3, 4);
    }

    /** Returns the names of the sheets of a workbook on disk, and none for any other file. */
    public static List<String> sheets(Path file) {
        return Source.isRegularFile(file)
                ? Source.read(file, source -> isWorkbook(source) ? Workbook.sheets(source) : List.of())
                : List.of();
    }

    private static Table first(Frame frame, char separator, Rows lengths, Notes notes) {
        Grid grid = frame.grid();
        frame.describe(notes);
        int[] rows = IntStream.range(frame.top(), frame.bottom()).toArray();
        int[] columns = IntStream.range(0, width(grid, rows, lengths))
                .filter(c -> isFilled(grid, rows, c))
                .toArray();
        return new Table(new Table.Origin(grid, separator, frame.remarks()), rows, columns, false);
    }

    private static boolean isFilled(Grid grid, int[] rows, int column) {
        for (int row : rows) {
            if (!grid.isEmpty(row, column)) {
                return true;
            }
        }
        return false;
    }

    /** Of series side by side, each with its dates, those on the right may end early. */
    private static boolean endsWithBlock(Grid grid, int header, int row) {
        IntPredicate dates = c -> Heading.of(grid.cell(header, c)).means(HistoryMeaning.DATE);
        return IntStream.range(0, grid.width(row)).anyMatch(dates)
                && IntStream.range(grid.width(row), grid.width(header))
                        .filter(c -> !grid.isEmpty(header, c))
                        .limit(1)
                        .anyMatch(dates);
    }

    /** A row that is too short may have lost any of its cells, or the end of a file that was cut off. */
    private static int width(Grid grid, int[] rows, Rows lengths) {
        int width = grid.filledWidth(rows[0]);
        for (int row : rows) {
            int found = grid.filledWidth(row);
            // A first row may end with gaps, or with the empty corner above names.
            if (found > width && (found <= grid.width(rows[0]) || lengths == Rows.FREE)) {
                width = found;
            }
            if (found > width
                    || (lengths == Rows.EQUAL && grid.width(row) < width && !endsWithBlock(grid, rows[0], row))) {
                String advice = found > width && row == rows[1] ? "; the header must name every column" : "";
                throw grid.cell(row, Math.min(found, width))
                        .error("the row has " + Notes.count(found, "cell") + ", but row " + grid.line(rows[0]) + " has "
                                + width + advice);
            }
        }
        return width;
    }
}
