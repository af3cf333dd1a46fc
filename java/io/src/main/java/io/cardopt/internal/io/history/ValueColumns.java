package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Columns;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells the columns of a wide table that hold values from those that only go with them, which a note names. */
record ValueColumns(Table table, DateColumns dateColumns, Notes notes) {
    int[] besides(int[] dates) {
        int[] columns = IntStream.range(0, table.width())
                .filter(c -> Arrays.binarySearch(dates, c) < 0)
                .toArray();
        Cell first = dateColumns.body().cell(0, 0);
        if (columns.length == 0) {
            throw first.error(first.quoted() + " is not a number, and there is no other column for an asset");
        }
        columns = without(columns, c -> isRowNumbers(c, dates.length > 0), "row numbers");
        columns = without(columns, holdsText(dates.length > 0), "text");
        return without(columns, dateColumns::isAboutTime, "dates");
    }

    private boolean isRowNumbers(int column, boolean dated) {
        Cell heading = dateColumns.headers().height() > 0 ? table.cell(0, column) : null;
        return LabelColumn.numbersRows(
                heading, dateColumns.body().column(column).cells(), column == 0 && dated);
    }

    /** With no header, text is a bad number unless it labels the rows. */
    private IntPredicate holdsText(boolean dated) {
        int headers = dateColumns.headers().height();
        Table headed = table.withRows(
                IntStream.range(Math.max(0, headers - 1), table.height()).toArray());
        return c -> (c == 0
                        && dated
                        && LabelColumn.areWords(dateColumns.body().column(0).cells()))
                || (headers > 0 && Columns.holdsText(headed, c));
    }

    /** If no column would be left they all stay, so that the refusal can name a cell. */
    private int[] without(int[] columns, IntPredicate test, String what) {
        int[] kept = IntStream.of(columns)
                .filter(c -> !(dateColumns.isCandidate(c) && test.test(c)))
                .toArray();
        if (kept.length == 0) {
            return columns;
        }
        List<String> headings = IntStream.of(columns)
                .filter(c -> Arrays.binarySearch(kept, c) < 0)
                .filter(c -> c > 0 || !table.isEmpty(0, 0)) // A data frame's index needs no mention.
                .mapToObj(c -> table.cell(0, c).quoted())
                .toList();
        note(table, headings, what, notes);
        return kept;
    }

    static void note(Table table, List<String> headings, String what, Notes notes) {
        if (!headings.isEmpty()) {
            notes.add(
                    table.file(),
                    "left out " + Notes.count(headings.size(), "column") + " of " + what + ": " + Notes.some(headings));
        }
    }
}
