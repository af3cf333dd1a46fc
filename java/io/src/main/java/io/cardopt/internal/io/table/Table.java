package io.cardopt.internal.io.table;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A rectangle of a file's cells, indexed from 0. Its parts share the cells, and know their places in the file. */
public final class Table {
    /** What all parts of a table share. */
    record Origin(Grid grid, char separator, String remarks) {}

    private final Origin origin;
    private final int[] rows;
    private final int[] columns;

    /** Whether its rows are the grid's columns. */
    private final boolean transposed;

    Table(Origin origin, int[] rows, int[] columns, boolean transposed) {
        this.origin = origin;
        this.rows = rows;
        this.columns = columns;
        this.transposed = transposed;
    }

    public Path file() {
        return origin.grid.file();
    }

    char separator() {
        return origin.separator;
    }

    /** Returns the text of the titles above the table, and of a last line below it. */
    public String remarks() {
        return origin.remarks;
    }

    /** Returns the rows above the table, in its columns. */
    public Table titles() {
        return new Table(origin, IntStream.range(0, transposed ? 0 : rows[0]).toArray(), columns, transposed);
    }

    /** Returns the same rows of the file with all their cells. */
    Table withNeighbours(int mostRows) {
        int[] lines = transposed ? columns : rows;
        int[] first = Arrays.copyOf(lines, Math.min(mostRows, lines.length));
        return new Table(
                origin, first, IntStream.range(0, origin.grid.width(first[0])).toArray(), false);
    }

    public int height() {
        return rows.length;
    }

    public int width() {
        return columns.length;
    }

    private int gridRow(int row, int column) {
        return transposed ? columns[column] : rows[row];
    }

    private int gridColumn(int row, int column) {
        return transposed ? rows[row] : columns[column];
    }

    public String text(int row, int column) {
        return origin.grid.text(gridRow(row, column), gridColumn(row, column));
    }

    public boolean isEmpty(int row, int column) {
        return origin.grid.isEmpty(gridRow(row, column), gridColumn(row, column));
    }

    public Cell cell(int row, int column) {
        return origin.grid.cell(gridRow(row, column), gridColumn(row, column));
    }

    double parse(int row, int column, NumberParser parser) {
        return origin.grid.parse(gridRow(row, column), gridColumn(row, column), parser);
    }

    /** Returns a view of all cells, row by row, which makes each when it is asked for. */
    public List<Cell> cells() {
        return new AbstractList<>() {
            @Override
            public Cell get(int index) {
                return cell(index / width(), index % width());
            }

            @Override
            public int size() {
                return Math.multiplyExact(height(), width());
            }
        };
    }

    public Table row(int row) {
        return withRows(new int[] {row});
    }

    public Table column(int column) {
        return withColumns(new int[] {column});
    }

    public Table withoutFirstRow() {
        return new Table(origin, Arrays.copyOfRange(rows, 1, height()), columns, transposed);
    }

    public Table withoutColumn(int column) {
        return withColumns(IntStream.range(0, width()).filter(c -> c != column).toArray());
    }

    /** Returns the given columns, in the given order. */
    public Table withColumns(int[] chosen) {
        return new Table(origin, rows, pick(columns, chosen), transposed);
    }

    /** Returns the given rows, in the given order. */
    public Table withRows(int[] chosen) {
        return new Table(origin, pick(rows, chosen), columns, transposed);
    }

    private static int[] pick(int[] indices, int[] chosen) {
        int[] picked = new int[chosen.length];
        Arrays.setAll(picked, k -> indices[chosen[k]]);
        return picked;
    }

    public Table transposed() {
        return new Table(origin, columns, rows, !transposed);
    }

    /** Returns the value of every cell, or throws {@link InputException} for the first that has no finite one. */
    public double[][] numbers() {
        return new Numbers(this, text -> false).rows();
    }

    /** Returns the {@link #numbers}, with NaN for each cell that is a {@link Cell#isGap gap}. */
    public double[][] numbersOrGaps() {
        return numbersOrGaps(text -> false);
    }

    /** Does the same for a file that has further codes for a missing value. */
    public double[][] numbersOrGaps(Predicate<String> isCode) {
        return new Numbers(this, text -> Cell.isGap(text) || isCode.test(text)).rows();
    }

    /** Returns the {@link #numbers}, row by row. */
    public double[] vector() {
        return new Numbers(this, text -> false).vector();
    }

    /** Returns the {@link #numbersOrGaps}, row by row. */
    public double[] vectorOrGaps() {
        return vectorOrGaps(text -> false);
    }

    /** Does the same for a file that has further codes for a missing value. */
    public double[] vectorOrGaps(Predicate<String> isCode) {
        return new Numbers(this, text -> Cell.isGap(text) || isCode.test(text)).vector();
    }
}
