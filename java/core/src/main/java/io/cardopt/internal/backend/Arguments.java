package io.cardopt.internal.backend;

/** The checks that every back end makes before it touches an argument. */
public final class Arguments {
    private Arguments() {}

    /** Requires exactly {@code length} entries. */
    static void requireLength(String name, double[] array, int length) {
        if (array.length != length) {
            throw new IllegalArgumentException(name + " has " + array.length + " entries, not " + length);
        }
    }

    /** Requires exactly {@code width} entries in every row. */
    static void requireWidth(double[][] rows, int width) {
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != width) {
                throw new IllegalArgumentException("row " + i + " has " + rows[i].length + " entries, not " + width);
            }
        }
    }

    /** Returns the length that all the vectors must share, which is 0 if there are none. */
    public static int commonLength(double[][] vectors) {
        int length = vectors.length == 0 ? 0 : vectors[0].length;
        requireWidth(vectors, length);
        return length;
    }

    /** Requires room for a lower triangle of the given size. */
    public static void requireTriangle(double[][] a, int size) {
        if (size < 0 || size > a.length) {
            throw new IllegalArgumentException("a triangle of size " + size + " does not fit " + a.length + " rows");
        }
        for (int i = 0; i < size; i++) {
            if (a[i].length <= i) {
                throw new IllegalArgumentException("row " + i + " ends before the diagonal");
            }
        }
    }

    /** Requires room for a triangular factor and a right-hand side of the given size. */
    public static void requireSystem(double[][] factor, int size, double[] b) {
        requireTriangle(factor, size);
        if (b.length < size) {
            throw new IllegalArgumentException("b has " + b.length + " entries, fewer than " + size);
        }
    }

    /** Requires at least {@code needed} entries of an array that has {@code length}. */
    static void requireRoom(String name, int length, int needed) {
        if (length < needed) {
            throw new IllegalArgumentException(name + " has " + length + " entries, fewer than " + needed);
        }
    }

    /** Requires at least so many rows, the first {@code height} with at least so many entries. */
    static void requireRoom(String name, double[][] rows, int height, int width) {
        requireRoom(name, rows.length, height);
        for (int i = 0; i < height; i++) {
            requireRoom(name, rows[i].length, width);
        }
    }

    /** Checks the arguments of {@link Backend#exposures}, and returns the number of columns. */
    public static int exposureColumns(double[][] loadings, double[] scales, double[][] rows) {
        if (loadings.length == 0) {
            throw new IllegalArgumentException("exposures need at least one variable");
        }
        requireRoom("scales", scales.length, loadings.length);
        requireRoom("rows", rows, rows.length, loadings.length);
        return commonLength(loadings) + rows.length;
    }

    /** Requires that the parts of a table agree in their numbers of pieces, kinks and variables. */
    public static void requireTable(PieceTable table) {
        int pieces = table.from().length;
        if (pieces < 1 || pieces > PieceTable.MAX_PIECES) {
            throw new IllegalArgumentException("a table has 1 to " + PieceTable.MAX_PIECES + " pieces, not " + pieces);
        }
        int size = table.size();
        int kinks = table.kinks().length;
        requireRoom("from", table.from(), pieces, size);
        requireRoom("to", table.to(), pieces, size);
        requireRoom("costs", table.costs(), pieces, size);
        requireRoom("kinks", table.kinks(), kinks, size);
        requireRoom("kinkCosts", table.kinkCosts(), kinks, size);
        for (double[][] row : table.kinkedRows()) {
            requireRoom("kinkedRows", row, kinks, size);
        }
        for (int[] count : table.counts()) {
            requireRoom("counts", count.length, size);
        }
    }
}
