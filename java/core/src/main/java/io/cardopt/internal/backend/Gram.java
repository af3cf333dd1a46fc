package io.cardopt.internal.backend;

/** BB' in plain Java. Row i is a combination of the columns of B, a loop that needs no Vector API to be fast. */
public final class Gram {
    /** The tile of B' that serves all the rows of a chunk: 256 KB, to stay in the second-level cache. */
    private static final int TILE_DEPTH = 64;

    private static final int TILE_WIDTH = 512;

    /** The side of the squares in which a matrix is transposed, so that each cache line is fetched once. */
    private static final int SQUARE = 32;

    private Gram() {}

    static double[][] of(double[][] vectors, Team team) {
        int n = vectors.length;
        int length = Arguments.commonLength(vectors);
        double[][] columns = new double[length][n];
        for (int i = 0; i < n; i++) {
            for (int t = 0; t < length; t++) {
                columns[t][i] = vectors[i][t];
            }
        }
        double[][] gram = new double[n][n];
        int count = Chunks.count((long) n * n / 2 * length);
        team.run(
                count,
                (chunk, member) -> fillRows(
                        vectors,
                        columns,
                        gram,
                        Chunks.triangleStart(chunk, count, n),
                        Chunks.triangleStart(chunk + 1, count, n)));
        mirror(gram);
        return gram;
    }

    private static void fillRows(double[][] vectors, double[][] columns, double[][] gram, int from, int to) {
        for (int left = 0; left < to; left += TILE_WIDTH) {
            for (int first = 0; first < columns.length; first += TILE_DEPTH) {
                int last = Math.min(first + TILE_DEPTH, columns.length);
                for (int i = Math.max(from, left); i < to; i++) {
                    Vectors.combine(
                            columns, vectors[i], first, last, gram[i], left, Math.min(left + TILE_WIDTH, i + 1));
                }
            }
        }
    }

    /** Copies the lower triangle of a square matrix over the upper. */
    public static void mirror(double[][] a) {
        for (int top = 0; top < a.length; top += SQUARE) {
            int bottom = Math.min(top + SQUARE, a.length);
            for (int j = 0; j < bottom; j++) {
                copyColumnToRow(a, j, Math.max(top, j + 1), bottom);
            }
        }
    }

    private static void copyColumnToRow(double[][] a, int j, int from, int to) {
        double[] row = a[j];
        for (int i = from; i < to; i++) {
            row[i] = a[i][j];
        }
    }
}
