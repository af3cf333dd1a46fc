package io.cardopt.internal.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * The rows of a file that hold something, without padding. A cell costs its characters and one offset: the texts of
 * many rows lie end to end in one string.
 */
final class Grid {
    private static final int PAGE_SIZE = 1 << 20;

    /** Cell i of a page runs from {@code offsets[i]} to {@code offsets[i + 1]}. */
    private record Page(String text, int[] offsets) {}

    private final Path file;
    private final DoubleSupplier shareRead;
    private final List<Page> pages = new ArrayList<>();
    private int height;
    private int[] pageOfRow = new int[16];
    private int[] firstCells = new int[16];
    private int[] widths = new int[16];
    private long[] lines = new long[16];

    private char[] pending = new char[256];
    private int[] pendingOffsets = new int[64];
    private int pendingCells;
    private int rowStart;
    private long characters;
    private long cells;
    private long filledCells;

    /** Starts an empty grid, which asks how much of the file has been read to foresee its own size. */
    Grid(Path file, DoubleSupplier shareRead) {
        this.file = file;
        this.shareRead = shareRead;
    }

    void add(String cell) {
        add(cell.toCharArray(), 0, cell.length());
    }

    /** Adds the next cell of the current row. */
    void add(char[] buffer, int start, int end) {
        int from = start;
        int to = end;
        while (from < to && isPadding(buffer[from])) {
            from++;
        }
        while (from < to && isPadding(buffer[to - 1])) {
            to--;
        }
        int at = pendingOffsets[pendingCells];
        makeRoom(at + to - from);
        for (int i = from; i < to; i++) {
            pending[at++] = buffer[i] == '\u00A0' ? ' ' : buffer[i];
        }
        pendingOffsets[++pendingCells] = at;
        filledCells += from < to ? 1 : 0;
    }

    /** A byte-order mark within a file is what joining files leaves behind. */
    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    private void makeRoom(int length) {
        if (length > pending.length || pendingCells + 2 > pendingOffsets.length) {
            Limits.requireRow(file, pendingCells - rowStart, length - pendingOffsets[rowStart]);
            pending = length > pending.length ? Arrays.copyOf(pending, 2 * length) : pending;
            if (pendingCells + 2 > pendingOffsets.length) {
                pendingOffsets = Arrays.copyOf(pendingOffsets, 2 * pendingOffsets.length);
            }
        }
    }

    /** Ends the current row, which started on this line, and forgets it if it is empty. */
    void endRow(long line) {
        int length = pendingOffsets[pendingCells] - pendingOffsets[rowStart];
        Limits.requireRow(file, pendingCells - rowStart, length);
        if (length == 0) {
            pendingCells = rowStart;
            return;
        }
        if (height == widths.length) {
            int capacity = height + height / 2;
            pageOfRow = Arrays.copyOf(pageOfRow, capacity);
            firstCells = Arrays.copyOf(firstCells, capacity);
            widths = Arrays.copyOf(widths, capacity);
            lines = Arrays.copyOf(lines, capacity);
        }
        pageOfRow[height] = pages.size();
        firstCells[height] = rowStart;
        widths[height] = pendingCells - rowStart;
        lines[height++] = line;
        rowStart = pendingCells;
        if (pendingOffsets[pendingCells] + pendingCells >= PAGE_SIZE) {
            endPage();
            Limits.requireTable(file, characters, (double) cells, filledCells, height, shareRead.getAsDouble());
        }
    }

    /** Makes the rows so far readable. */
    void endPage() {
        int length = pendingOffsets[pendingCells];
        pages.add(new Page(new String(pending, 0, length), Arrays.copyOf(pendingOffsets, pendingCells + 1)));
        characters += length;
        cells += pendingCells;
        pendingCells = 0;
        rowStart = 0;
    }

    Path file() {
        return file;
    }

    int height() {
        return height;
    }

    long line(int row) {
        return lines[row];
    }

    int width(int row) {
        return widths[row];
    }

    /** Returns the number of cells up to the last one that holds something. */
    int filledWidth(int row) {
        int width = widths[row];
        while (isEmpty(row, width - 1)) {
            width--;
        }
        return width;
    }

    private Page page(int row) {
        return pages.get(pageOfRow[row]);
    }

    /** Returns where in the row's page a cell starts. A cell beyond the row's last is empty. */
    private int start(int row, int column) {
        return page(row).offsets[firstCells[row] + Math.min(column, widths[row])];
    }

    boolean isEmpty(int row, int column) {
        return start(row, column) == start(row, column + 1);
    }

    /** Returns the number in a cell, or NaN, without making a string of it. */
    double parse(int row, int column, NumberParser parser) {
        Page page = page(row);
        int cell = firstCells[row] + column;
        return column < widths[row] ? parser.parse(page.text, page.offsets[cell], page.offsets[cell + 1]) : Double.NaN;
    }

    String text(int row, int column) {
        return page(row).text.substring(start(row, column), start(row, column + 1));
    }

    Cell cell(int row, int column) {
        return new Cell(file, lines[row], column + 1, text(row, column));
    }
}
