package io.cardopt.internal.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A rectangle of a file's cells, indexed from 0. Its parts share the cells, and know their places in the file. */
public final class Table {
    private final Path file;
    private final char separator;
    private final List<Row> rows;
    private final int[] columns;

    Table(Path file, char separator, List<Row> rows, int[] columns) {
        this.file = file;
        this.separator = separator;
        this.rows = rows;
        this.columns = columns;
    }

    public Path file() {
        return file;
    }

    char separator() {
        return separator;
    }

    public int height() {
        return rows.size();
    }

    public int width() {
        return columns.length;
    }

    String text(int row, int column) {
        return rows.get(row).cells()[columns[column]];
    }

    public Cell cell(int row, int column) {
        return new Cell(file, rows.get(row).line(), columns[column] + 1, text(row, column));
    }

    /** Returns all cells, row by row. */
    public List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        for (int r = 0; r < height(); r++) {
            for (int c = 0; c < width(); c++) {
                cells.add(cell(r, c));
            }
        }
        return cells;
    }

    public Table row(int row) {
        return new Table(file, separator, rows.subList(row, row + 1), columns);
    }

    public Table column(int column) {
        return new Table(file, separator, rows, new int[] {columns[column]});
    }

    public Table withoutFirstRow() {
        return new Table(file, separator, rows.subList(1, height()), columns);
    }

    public Table withoutColumn(int column) {
        return withColumns(IntStream.range(0, width()).filter(c -> c != column).toArray());
    }

    /** Returns the given columns, in the given order. */
    public Table withColumns(int[] chosen) {
        return new Table(
                file,
                separator,
                rows,
                Arrays.stream(chosen).map(c -> columns[c]).toArray());
    }

    /** Returns the given rows, in the given order. */
    public Table withRows(int[] chosen) {
        return new Table(
                file, separator, Arrays.stream(chosen).mapToObj(rows::get).toList(), columns);
    }

    public Table upsideDown() {
        return withRows(IntStream.range(0, height()).map(r -> height() - 1 - r).toArray());
    }

    /** Returns the value of every cell, or throws {@link InputException} for the first that has no finite one. */
    public double[][] numbers() {
        return Numbers.of(this);
    }

    /** Returns the {@link #numbers}, row by row. */
    public double[] vector() {
        return Arrays.stream(numbers()).flatMapToDouble(Arrays::stream).toArray();
    }
}
