package io.cardopt.internal.backend;

/** How work is cut into tasks. No cut depends on the team, so neither does the order of any sum. */
public final class Chunks {
    /** Every cut falls on a multiple of this: the doubles in a cache line, and in the widest vector. */
    public static final int BLOCK = 8;

    /** The fewest multiply-adds that repay handing a task to another thread. */
    private static final long MIN_WORK = 1 << 16;

    /** Each chunk of a product has a partial result to clear and add, which must stay small beside the matrix. */
    private static final int MAX_COUNT = 32;

    /** The same for several vectors at once, each of which has its own partial results. */
    private static final int MAX_BATCH_COUNT = 8;

    /** A Gram matrix does its multiply-adds in registers, several times as fast as a product. */
    private static final long MIN_GRAM_WORK = 8 * MIN_WORK;

    /** The fewest rows beside which clearing and adding a chunk's triangle is cheap. */
    private static final int MIN_GRAM_ROWS = 256;

    private Chunks() {}

    /** Returns the number of chunks for so many multiply-adds: a power of two, which most teams share evenly. */
    public static int count(long work) {
        return Integer.highestOneBit((int) Math.max(1, Math.min(MAX_COUNT, work / MIN_WORK)));
    }

    /** Returns the number of chunks for the Gram matrix of so many rows, each of which has a triangle to add. */
    public static int gramCount(int rows, int columns) {
        long count = Math.min((long) rows * columns * columns / 2 / MIN_GRAM_WORK, rows / MIN_GRAM_ROWS);
        return Integer.highestOneBit((int) Math.max(1, Math.min(MAX_BATCH_COUNT, count)));
    }

    /** Returns the same for the rows of nonzero weight among the first {@code size}. */
    public static int gramCount(double[] weights, int size, int columns) {
        return gramCount(size, columns) == 1 ? 1 : gramCount(Vectors.nonzeros(weights, size), columns);
    }

    /** Returns where a chunk starts when {@code length} items cost the same. Chunk {@code count} starts at the end. */
    public static int start(int chunk, int count, int length) {
        return chunk == count ? length : (int) ((long) length * chunk / count) & -BLOCK;
    }

    /** Returns the same for the rows of a lower triangle, which cost in proportion to their number. */
    public static int triangleStart(int chunk, int count, int rows) {
        return chunk == count ? rows : (int) (rows * Math.sqrt((double) chunk / count)) & -BLOCK;
    }

    /**
     * Returns the number of chunks of columns for a dense product that reads the rows where x is not zero, or 0 if
     * these hold more entries than a triangle does.
     */
    public static int sparseCount(double[] x) {
        int nonzeros = 0;
        for (double entry : x) {
            if (entry != 0 && ++nonzeros > x.length / 2) {
                return 0;
            }
        }
        return count((long) nonzeros * x.length);
    }

    /**
     * Returns the number of chunks for one pass over a triangle that serves all the vectors, or 0 if taking them one by
     * one reads no more.
     */
    public static int batchCount(double[][] vectors, int size) {
        long nonzeros = 0;
        for (double[] vector : vectors) {
            for (double entry : vector) {
                nonzeros += entry == 0 ? 0 : 1;
            }
        }
        boolean together = vectors.length > 1 && nonzeros > size / 2;
        return together ? Math.min(MAX_BATCH_COUNT, count((long) size * size / 2 * vectors.length)) : 0;
    }
}
