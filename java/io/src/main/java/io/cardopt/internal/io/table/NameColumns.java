package io.cardopt.internal.io.table;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the column that names the rows of a table with a header, which may have a ticker, a name and row numbers. */
public final class NameColumns {
    /** What R, readr and pandas put above row names, also after the file was read and saved again. */
    private static final Pattern UNNAMED = Pattern.compile("|X(\\.\\d+)?|\\.\\.\\.\\d+|Unnamed: [\\d.]+|index|level_0");

    private NameColumns() {}

    /** Returns whether a heading says that names stand below it. */
    public static boolean isHeading(Cell heading) {
        return Heading.of(heading).means(HistoryMeaning.IDENTIFIER, AssetMeaning.NAME);
    }

    /** Returns whether a column has whole numbers below a heading that no person wrote. */
    public static boolean holdsRowNumbers(Table table, int column) {
        return UNNAMED.matcher(table.text(0, column)).matches()
                && below(table, column).stream().allMatch(Cell::isDigits);
    }

    /** Returns whether a column labels the rows in any way, and so holds no values. */
    public static boolean holdsLabels(Table table, int column) {
        return Columns.holdsText(table, column)
                || (column < table.width() - 1 && holdsRowNumbers(table, column))
                || isHeaded(table, column)
                || Heading.of(table.cell(0, column)).means(AssetMeaning.AS_OF);
    }

    /** A column of numbers may be headed "holdings" too. */
    private static boolean isHeaded(Table table, int column) {
        return isHeading(table.cell(0, column))
                && !below(table, column).stream().allMatch(cell -> cell.isQuantity() || cell.isGap());
    }

    /** Returns the cells below a heading. */
    public static List<Cell> below(Table table, int column) {
        return table.column(column).cells().subList(1, table.height());
    }

    /** Returns the column that has most of the wanted names. */
    public static int best(Table table, List<String> wanted) {
        return best(table, names -> Match.count(wanted, names));
    }

    /**
     * Returns the column whose cells fit best, and of equals the first. Any column of text, or the first column, will do
     * if none that is headed as names fits at all.
     */
    public static int best(Table table, ToLongFunction<List<Cell>> fit) {
        int[] headed = IntStream.range(0, table.width())
                .filter(c -> isHeaded(table, c))
                .toArray();
        // Beside real names, a count of the rows must not pass for the names of numbered assets.
        boolean counts = headed.length > 0 && Names.arePositions(Names.texts(below(table, 0)));
        int[] others = IntStream.concat(
                        IntStream.range(0, table.width()).filter(c -> Columns.holdsText(table, c)),
                        counts ? IntStream.empty() : IntStream.of(0))
                .toArray();
        int best = headed.length > 0 ? headed[0] : others[0];
        long most = 0;
        for (int[] columns : List.of(headed, others)) {
            for (int column : most == 0 ? columns : new int[0]) {
                long found = fit.applyAsLong(below(table, column));
                best = found > most ? column : best;
                most = Math.max(most, found);
            }
        }
        return best;
    }
}
