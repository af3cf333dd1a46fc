package io.cardopt.internal.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.IntStream;

/** A file of numbers between blanks, read block by block. A remark runs from {@code //} to the end of its line. */
public final class SpacedFile {
    private final Path file;
    private final List<Row> rows = new ArrayList<>();
    private int next;

    /** Reads the file, or throws {@link InputException}. */
    public SpacedFile(Path file) {
        this.file = file;
        List<String> lines = TextFile.read(file).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String[] cells = split(lines.get(i));
            if (cells.length > 0) {
                rows.add(new Row(i + 1L, cells));
            }
        }
        if (rows.isEmpty()) {
            throw new InputException(file, "the file holds no numbers");
        }
    }

    private static String[] split(String line) {
        int remark = line.indexOf("//");
        StringTokenizer tokens = new StringTokenizer(remark < 0 ? line : line.substring(0, remark), " \t\u00A0");
        return Collections.list(tokens).toArray(new String[0]);
    }

    /** Reads the row that holds the number of assets. */
    public int assetCount() {
        return block(1, 1, "the number of assets").cell(0, 0).ordinal(Integer.MAX_VALUE, "a number of assets");
    }

    /** Reads the next rows, each of which has the given width and holds what the description says. */
    public Table block(long height, int width, String description) {
        int available = (int) Math.min(height, rows.size() - next);
        List<Row> block = rows.subList(next, next + available);
        for (Row row : block) {
            if (row.cells().length != width) {
                throw new InputException(
                        file,
                        row.line(),
                        "the row has " + Row.count(row.cells().length) + ", but must have " + width + ": "
                                + description);
            }
        }
        if (available < height) {
            throw new InputException(
                    file, "the file ends after " + available + " of " + height + " rows with " + description);
        }
        next += available;
        return new Table(file, ' ', block, IntStream.range(0, width).toArray());
    }

    /** Reads the last rows, as {@link #block} does. */
    public Table lastBlock(long height, int width, String description) {
        Table block = block(height, width, description);
        if (next < rows.size()) {
            throw new InputException(file, rows.get(next).line(), "the data should have ended before this row");
        }
        return block;
    }
}
