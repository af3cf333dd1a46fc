package io.cardopt.internal.io;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A matrix with a row of the file for each entry.
 *
 * @param body three columns: the names of the entry's row and column, and its value
 * @param heading that of the values
 */
record LongForm(Table body, Heading heading) {
    private static final int VALUE = 2;

    /** Takes the columns of the two names, and finds that of the values. */
    static LongForm of(Table table, int rowNames, int columnNames, Quantity quantity, Notes notes) {
        int values = quantity.column(table, rowNames, columnNames);
        quantity.noteOtherColumns(table, notes, rowNames, columnNames, values);
        Table three = table.withColumns(new int[] {rowNames, columnNames, values});
        return hasHeader(three)
                ? new LongForm(three.withoutFirstRow(), Heading.of(three.cell(0, VALUE)))
                : new LongForm(three, Heading.blank(table.file()));
    }

    /** pandas heads the values of a stacked frame with 0, beside names that no other row has. */
    private static boolean hasHeader(Table table) {
        List<String> names = List.of(table.text(0, 0), table.text(0, 1));
        List<Cell> below = table.withoutFirstRow().withoutColumn(VALUE).cells();
        return table.cell(0, VALUE).isWord()
                || (table.text(0, VALUE).equals("0") && below.stream().noneMatch(cell -> names.contains(cell.text())));
    }

    /** Returns the first cell with each name in these of the two columns. */
    List<Cell> names(int... columns) {
        Set<String> seen = new HashSet<>();
        List<Cell> first = body.withColumns(columns).cells().stream()
                .filter(cell -> seen.add(cell.text()))
                .toList();
        Names.of(first, "name");
        return first;
    }

    Table values() {
        return body.column(VALUE);
    }

    /** Returns for each entry of the matrix its row in the body, or -1. */
    int[][] places(List<Cell> rows, List<Cell> columns) {
        Names.Index rowIndex = new Names.Index(Names.texts(rows));
        Names.Index columnIndex = new Names.Index(Names.texts(columns));
        int[][] places = new int[rows.size()][columns.size()];
        Arrays.stream(places).forEach(row -> Arrays.fill(row, -1));
        for (int r = 0; r < body.height(); r++) {
            int[] row = places[rowIndex.find(body.text(r, 0))];
            int column = columnIndex.find(body.text(r, 1));
            if (row[column] >= 0) {
                Cell name = body.cell(r, 0);
                throw name.error("the pair of " + name.quoted() + " and "
                        + body.cell(r, 1).quoted() + " is a duplicate of row "
                        + body.cell(row[column], 0).row());
            }
            row[column] = r;
        }
        return places;
    }
}
