package io.cardopt.internal.backend;

/** How work is cut into tasks. No cut depends on the team, so neither does the order of any sum. */
public final class Chunks {
    /** Every cut falls on a multiple of this: the doubles in a cache line, and in the widest vector. */
    public static final int BLOCK = 8;

    /** The fewest multiply-adds that repay handing a task to another thread. */
    private static final long MIN_WORK = 1 << 16;

    /** Each chunk of a product has a partial result to clear and add, which must stay small beside the matrix. */
    private static final int MAX_COUNT = 32;

    private Chunks() {}

    /** Returns the number of chunks for so many multiply-adds: a power of two, which most teams share evenly. */
    public static int count(long work) {
        return Integer.highestOneBit((int) Math.max(1, Math.min(MAX_COUNT, work / MIN_WORK)));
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
}
