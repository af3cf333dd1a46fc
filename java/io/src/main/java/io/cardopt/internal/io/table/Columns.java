package io.cardopt.internal.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells what the columns of a table with a header hold. */
public final class Columns {
    /** A price with a unit or a remark is a bad number, not a word. */
    private static final Pattern DECORATED_NUMBER = Pattern.compile("\\D*\\d[\\d,]*[.,]\\d+\\D*|.*\\p{Sc}.*");

    private Columns() {}

    /** Returns whether the cell is a word, and not a number with something beside it. */
    public static boolean isText(Cell cell) {
        return cell.isWord() && !DECORATED_NUMBER.matcher(cell.text()).matches();
    }

    /** Returns whether below the header the column has text, and besides that only gaps. */
    public static boolean holdsText(Table table, int column) {
        boolean text = false;
        for (int r = 1; r < table.height(); r++) {
            if (!Cell.isGap(table.text(r, column))) {
                if (!isText(table.cell(r, column))) {
                    return false;
                }
                text = true;
            }
        }
        return text;
    }

    /** Returns the table without its columns of remarks, and names them in a note. The kept column may hold text. */
    public static Table withoutText(Table table, int kept, Notes notes) {
        int[] others = IntStream.range(0, table.width())
                .filter(c -> c == kept || !holdsText(table, c))
                .toArray();
        if (others.length == table.width() || others.length <= (kept < 0 ? 0 : 1)) {
            return table;
        }
        List<String> headings = IntStream.range(0, table.width())
                .filter(c -> Arrays.binarySearch(others, c) < 0)
                .mapToObj(c -> table.cell(0, c).quoted())
                .toList();
        notes.add(
                table.file(),
                "left out " + Notes.count(headings.size(), "column") + " of text: " + Notes.some(headings));
        return table.withColumns(others);
    }
}
