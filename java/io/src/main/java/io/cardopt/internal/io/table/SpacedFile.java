package io.cardopt.internal.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.StringTokenizer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A file of numbers between blanks, read block by block. A remark runs from {@code //} to the end of its line. */
public final class SpacedFile {
    private final Path file;
    private final Grid grid;
    private int next;
    private int column;

    /** Reads the file, or throws {@link InputException}. */
    public SpacedFile(Path file) {
        this.file = file;
        grid = Source.read(file, SpacedFile::split);
        if (grid.height() == 0) {
            throw new InputException(file, "the file holds no numbers");
        }
    }

    private static Grid split(Source source) throws IOException {
        Grid grid = new Grid(source.file(), source::shareRead);
        TextFile text = new TextFile(source);
        Format.refuseJson(text);
        BufferedReader lines = new BufferedReader(text);
        long number = 0;
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            int remark = line.indexOf("//");
            StringTokenizer tokens = new StringTokenizer(remark < 0 ? line : line.substring(0, remark), " \t\u00A0");
            while (tokens.hasMoreTokens()) {
                grid.add(tokens.nextToken());
            }
            grid.endRow(++number);
        }
        grid.endPage();
        return grid;
    }

    /** Reads the row that holds the number of assets. */
    public int assetCount() {
        return assetCount(block(1, 1, "the number of assets").cell(0, 0));
    }

    /** Returns the number of assets that a cell holds. */
    public static int assetCount(Cell cell) {
        return cell.ordinal(Integer.MAX_VALUE, "a number of assets");
    }

    /** Reads the next rows, each of which has the given width and holds what the description says. */
    public Table block(long height, int width, String description) {
        int available = (int) Math.min(height, grid.height() - next);
        int[] rows = IntStream.range(next, next + available).toArray();
        for (int row : rows) {
            if (grid.width(row) != width) {
                throw new InputException(
                        file,
                        grid.line(row),
                        "the row has " + Notes.count(grid.width(row), "cell") + ", but must have " + width + ": "
                                + description);
            }
        }
        if (available < height) {
            throw new InputException(
                    file, "the file ends after " + available + " of " + height + " rows with " + description);
        }
        next += available;
        return new Table(
                new Table.Origin(grid, ' ', ""), rows, IntStream.range(0, width).toArray(), false);
    }

    /** Returns the number of cells in a row, counted from 0 at the next one, or 0 beyond the end. */
    public int widthAhead(int rows) {
        return next + rows < grid.height() ? grid.width(next + rows) : 0;
    }

    /** Reads the next cell of a file whose lines may break anywhere, as {@link #positiveRest} goes on to do. */
    public Cell nextCell(String description) {
        if (next == grid.height()) {
            throw new InputException(file, "the file ends before " + description);
        }
        Cell cell = grid.cell(next, column++);
        if (column == grid.width(next)) {
            next++;
            column = 0;
        }
        return cell;
    }

    /** Reads all that is left, wherever its lines break: numbers above 0. */
    public double[] positiveRest() {
        DoubleStream.Builder numbers = DoubleStream.builder();
        while (next < grid.height()) {
            Cell cell = nextCell("a number");
            double value = Notation.POINT.parse(cell.text());
            if (!(value > 0 && Double.isFinite(value))) {
                throw cell.error(cell.quoted() + " is not a number above 0");
            }
            numbers.add(value);
        }
        return numbers.build().toArray();
    }

    /** Reads the last rows, as {@link #block} does. */
    public Table lastBlock(long height, int width, String description) {
        Table block = block(height, width, description);
        if (next < grid.height()) {
            throw new InputException(file, grid.line(next), "the data should have ended before this row");
        }
        return block;
    }
}
