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
}
