package io.cardopt.internal.io.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the first table in a grid: below any titles, and above any remarks and further tables. */
final class Frame {
    private static final int MOST_TITLES = 100;
    private static final int MOST_SUMMARIES = 20;

    /** The cells of a row that show what kind of row it is. */
    private static final int SAMPLE = 50;

    private static final Pattern REMARK = Pattern.compile("(?s)(#|```|//).*|.*: .*|\\[End of File]");
    private static final Pattern SENTENCE = Pattern.compile("(?s)\\S+\\s+\\S+\\s.*");

    private final Grid grid;
    private final int top;
    private final int bottom;

    /** Takes a grid in which, if it is dated, the table is the one with a date in each row. */
    Frame(Grid grid, boolean dated) {
        if (grid.height() == 0) {
            throw new InputException(grid.file(), "the file is empty");
        }
        this.grid = grid;
        top = belowLoneTitles(header(dated ? belowSummaries() : 0));
        bottom = end();
    }

    Grid grid() {
        return grid;
    }

    int top() {
        return top;
    }

    /** Returns the row after the table's last. */
    int bottom() {
        return bottom;
    }

    /**
     * Returns the row after the few rows of figures, such as means or a start date, above the header of dated rows; or
     * 0.
     */
    private int belowSummaries() {
        int dated = IntStream.range(0, Math.min(MOST_TITLES, grid.height() - 1))
                .filter(r -> (isDated(r) && isDated(r + 1)) || isNumberedDate(r))
                .findFirst()
                .orElse(0);
        int first = dated;
        while (first > 0 && !isSummary(first - 1, dated - 1)) {
            first--;
        }
        boolean headed = IntStream.range(first, dated)
                .anyMatch(r -> isNames(r)
                        && sample(r).stream().filter(cell -> !cell.isGap()).count() > 1);
        return headed && IntStream.range(0, first).filter(this::hasNumber).count() <= MOST_SUMMARIES ? first : 0;
    }

    /** A spreadsheet's days and months like 202401 are dates only by their heading. */
    private boolean isNumberedDate(int row) {
        return row > 0
                && grid.cell(row, 0).isDigits()
                && Heading.of(grid.cell(row - 1, 0)).means(HistoryMeaning.DATE);
    }

    /** Only a row number may come before the date, as "Start" does in a title. */
    private boolean isDated(int row) {
        return sample(row).stream()
                .filter(cell -> !cell.isGap() && (!cell.isDigits() || DateOrder.isDate(cell)))
                .limit(1)
                .anyMatch(DateOrder::isDate);
    }

    /** Whole numbers may be tickers, unless they are called otherwise and the header proper follows. */
    private boolean isSummary(int row, int header) {
        Cell label = grid.cell(row, 0);
        return hasQuantity(row)
                || sample(row).stream().anyMatch(DateOrder::isDate)
                || (hasNumber(row)
                        && label.isWord()
                        && !Heading.of(label).means(HistoryMeaning.IDENTIFIER, HistoryMeaning.DATE)
                        && Heading.of(grid.cell(header, 0)).means(HistoryMeaning.DATE));
    }

    /**
     * Returns the last row of names above which there are only titles, or the first. Two rows of quantities end the
     * search.
     */
    private int header(int first) {
        int header = first;
        for (int r = first + 1; r < Math.min(MOST_TITLES, grid.height() - 1); r++) {
            if (hasQuantity(r) && hasQuantity(r - 1)) {
                break;
            }
            int row = r;
            if (isNames(r)
                    && grid.filledWidth(r) >= grid.filledWidth(r + 1)
                    && IntStream.range(first, r).allMatch(above -> isTitle(above, row))) {
                header = r;
            }
        }
        return header;
    }

    /** A title has fewer cells than the header, or is marked as a remark, or is words set off from a table of numbers. */
    private boolean isTitle(int row, int header) {
        if (size(row) < size(header) || grid.text(row, 0).startsWith("# ")) {
            return true;
        }
        return grid.line(header) - grid.line(row) > header - row
                && !hasNumber(row)
                && sample(header).stream().skip(grid.isEmpty(header, 0) ? 1 : 0).allMatch(Cell::isWord)
                && hasNumber(header + 1);
    }

    /** A table with no header may have titles too. */
    private int belowLoneTitles(int first) {
        int row = first;
        while (row < grid.height() - 1 && row < MOST_TITLES && grid.filledWidth(row) == 1 && isNames(row)) {
            row++;
        }
        return grid.filledWidth(row) > 1 ? row : first;
    }

    private int end() {
        int width = grid.filledWidth(top);
        for (int r = top + 2; r < grid.height(); r++) {
            boolean last = r >= grid.height() - MOST_TITLES;
            if ((last || followsBlank(r) || grid.width(r) < width) && endsBefore(r, width)) {
                return r;
            }
        }
        return grid.height();
    }

    /** Remarks end a table if nothing or another header follows them, and so does its own header after a blank. */
    private boolean endsBefore(int row, int width) {
        if (!isRemark(row, width)) {
            boolean titled = row + 1 < grid.height() && repeatsHeader(row + 1) && isProse(row, width);
            return followsBlank(row) && (repeatsHeader(row) || titled);
        }
        int next = row + 1;
        while (next < grid.height() && next < row + MOST_TITLES && isProse(next, width)) {
            next++;
        }
        return next == grid.height()
                || (isNames(next) && next + 1 < grid.height() && (hasNumber(next + 1) || followsBlank(next)));
    }

    private boolean isRemark(int row, int width) {
        String text = grid.text(row, 0);
        boolean setOff = followsBlank(row) || grid.width(row) < width;
        boolean standsAlone = followsBlank(row) && row + 1 < grid.height() && followsBlank(row + 1);
        return (REMARK.matcher(text).matches()
                        || standsAlone
                        || (setOff && SENTENCE.matcher(text).matches()))
                && isProse(row, width);
    }

    private boolean isProse(int row, int width) {
        return size(row) <= Math.max(1, width / 2) && grid.cell(row, 0).isWord() && isNames(row);
    }

    private boolean repeatsHeader(int row) {
        return isNames(top)
                && IntStream.range(0, grid.filledWidth(top))
                        .allMatch(c -> grid.text(row, c).equals(grid.text(top, c)));
    }

    private boolean followsBlank(int row) {
        return grid.line(row) > grid.line(row - 1) + 1;
    }

    /** Tickers may be whole numbers, but only beside a corner that no row of data would have. */
    private boolean isNames(int row) {
        List<Cell> cells = sample(row);
        if (cells.stream().anyMatch(cell -> cell.isQuantity() || DateOrder.isDate(cell))) {
            return false;
        }
        return cells.stream().anyMatch(Cell::isDigits)
                ? grid.isEmpty(row, 0) || grid.text(row, 0).equalsIgnoreCase("date")
                : cells.stream().anyMatch(Cell::isWord);
    }

    private boolean hasNumber(int row) {
        return sample(row).stream().anyMatch(Cell::isNumber);
    }

    private boolean hasQuantity(int row) {
        return sample(row).stream().anyMatch(Cell::isQuantity);
    }

    private List<Cell> sample(int row) {
        return IntStream.range(0, Math.min(SAMPLE, grid.filledWidth(row)))
                .mapToObj(c -> grid.cell(row, c))
                .toList();
    }

    /** Counts the cells that hold something, and the corner, which a header may leave empty. */
    private long size(int row) {
        return IntStream.range(0, grid.width(row))
                .filter(c -> c == 0 || !grid.isEmpty(row, c))
                .count();
    }

    /** Returns the words of the rows above the table, and of the file's last row if that is below it. */
    String remarks() {
        return IntStream.concat(
                        IntStream.range(0, top), IntStream.range(Math.max(bottom, grid.height() - 1), grid.height()))
                .filter(row -> !hasQuantity(row)) // A summary's unit is its own.
                .mapToObj(this::words)
                .collect(Collectors.joining("\n"));
    }

    private String words(int row) {
        return sample(row).stream()
                .map(Cell::text)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** Says what was left out. */
    void describe(Notes notes) {
        if (top > 0) {
            notes.add(
                    grid.file(),
                    "the table starts in row " + grid.line(top) + ", below the title "
                            + Cell.quoted(words(top - 1), 60));
        }
        if (bottom < grid.height()) {
            boolean more = IntStream.range(bottom, grid.height()).anyMatch(this::hasNumber);
            notes.add(
                    grid.file(),
                    (more ? "only the first table is read" : "the table ends before the file") + ": row "
                            + grid.line(bottom) + ", " + Cell.quoted(words(bottom), 60)
                            + ", and all below it are left out");
        }
    }
}
