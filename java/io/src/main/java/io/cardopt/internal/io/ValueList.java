package io.cardopt.internal.io;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Columns;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Match;
import io.cardopt.internal.io.table.NameColumns;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A number for each asset from a column or a row, with or without names beside them and a heading before them.
 *
 * @param header empty if the file has none
 * @param body a row for each asset, also where the file has a column for each
 * @param nameColumn {@link #NONE} if the file has no names
 */
record ValueList(List<Cell> header, Table body, int nameColumn, int valueColumn) {
    private static final int NONE = -1;

    /**
     * Finds the values and their names. The assets tell names from headings, and a row of two from a name and a value.
     */
    static ValueList of(Table whole, List<String> assets, Quantity quantity, Notes notes) {
        Table table = upright(whole, assets, quantity, notes);
        int names = table.width() > 2 ? NameColumns.best(table, assets) : nameColumnOfNarrow(table, quantity);
        int values = table.width() > 2 ? quantity.column(table, names) : names == 0 ? 1 : 0;
        quantity.noteOtherColumns(table, notes, names, values);
        if (!hasHeader(table, names, values, assets)) {
            return new ValueList(List.of(), table, names, values);
        }
        quantity.noteOtherMeaning(Heading.of(table.cell(0, values)), notes);
        return new ValueList(table.row(0).cells(), table.withoutFirstRow(), names, values);
    }

    private static Table upright(Table table, List<String> assets, Quantity quantity, Notes notes) {
        if (table.height() > 2 || table.width() == 1) {
            return table;
        }
        if (table.width() == 2) {
            return isRowOfTwo(table, assets) ? table.transposed() : table;
        }
        List<Cell> first = table.row(0).cells();
        if (table.height() == 1 || !Names.areEvident(first)) {
            return table.transposed();
        }
        boolean oneAsset = Match.count(assets, first) == 0 && quantity.hasColumnIn(table);
        return oneAsset ? table : Columns.withoutText(table, 0, notes).transposed();
    }

    private static boolean isRowOfTwo(Table table, List<String> assets) {
        if (table.height() == 1) {
            return assets.size() == 2 && !table.cell(0, 0).isWord();
        }
        return !table.cell(0, 0).isQuantity()
                && !table.cell(0, 1).isQuantity()
                && table.cell(1, 0).isQuantity()
                && !table.cell(1, 1).isWord();
    }

    private static int nameColumnOfNarrow(Table table, Quantity quantity) {
        if (table.width() == 1) {
            return NONE;
        }
        Table bottom = table.row(table.height() - 1);
        boolean headedLast = quantity.heads(table.cell(0, 0)) && NameColumns.isHeading(table.cell(0, 1));
        return headedLast || (bottom.cell(0, 1).isWord() && bottom.cell(0, 0).isQuantity()) ? 1 : 0;
    }

    /** pandas heads a series that has no name with 0, beside the name of its index if that has one. */
    private static boolean hasHeader(Table table, int names, int values, List<String> assets) {
        Cell value = table.cell(0, values);
        boolean spare = value.text().equals("0") && table.height() == assets.size() + 1;
        if (!value.isDigits() || names == NONE) {
            return value.isWord() || spare;
        }
        Cell name = table.cell(0, names);
        return name.text().isEmpty()
                || (Match.count(assets, List.of(name)) == 0 && (spare || NameColumns.isHeading(name)));
    }

    Path file() {
        return body.file();
    }

    /** Returns the heading of the values, which may be blank. R's write.table puts it on a line like a title's. */
    Heading heading() {
        if (!header.isEmpty()) {
            return Heading.of(header.get(valueColumn));
        }
        return body.remarks()
                .lines()
                .map(title -> Heading.of(new Cell(file(), 1, 1, title)))
                .filter(title -> title.means(AssetMeaning.values()))
                .findFirst()
                .orElseGet(() -> Heading.blank(file()));
    }

    /** Returns the column with one of the meanings, or -1. */
    int column(AssetMeaning meaning) {
        return Heading.find(header, meaning);
    }

    /** Returns none if the file has none. */
    List<Cell> names() {
        return nameColumn == NONE ? List.of() : body.column(nameColumn).cells();
    }

    /** Returns the value of every row, as a fraction. */
    double[] values() {
        return heading()
                .toFractions(body.column(valueColumn), body.column(valueColumn).vector());
    }

    /** Returns the {@link #values}, with NaN for a gap in any row but those given. */
    double[] values(int[] needed) {
        Table column = body.column(valueColumn);
        double[] values = heading().toFractions(column, column.vectorOrGaps());
        for (int row : needed) {
            if (row >= 0 && Double.isNaN(values[row])) {
                throw column.cell(row, 0).error(names().get(row).quoted() + " has no value, and needs a number");
            }
        }
        return values;
    }

    /**
     * Returns whether the names are only the numbers that R and pandas give to rows, one for each of the assets, and
     * notes it if so.
     */
    boolean namesArePositions(List<String> assets, Notes notes) {
        boolean unheaded = header.isEmpty() || (nameColumn != NONE && !NameColumns.isHeading(header.get(nameColumn)));
        boolean positions = unheaded && Names.standFor(names(), assets);
        if (positions) {
            notes.add(file(), Names.BY_POSITION);
        }
        return positions;
    }

    /** Returns the row of each asset, which must have one. There may be further rows. */
    int[] rowsOf(List<String> assets, String owner, Quantity quantity, Notes notes) {
        if (nameColumn == NONE) {
            throw new InputException(
                    file(), "each " + quantity.noun + " needs the name of its asset, in a first column");
        }
        return namesArePositions(assets, notes)
                ? IntStream.range(0, assets.size()).toArray()
                : new Match(assets, names()).requireAll(file(), owner + " has no asset", quantity.noun + " for", notes);
    }

    /** Returns the values of these rows. */
    double[] valuesOf(int[] rows) {
        double[] values = values(rows);
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
