package io.cardopt.internal.backend;

import java.nio.DoubleBuffer;

/**
 * Products with a matrix A that is read where it lies, on the processor and the calling thread. Its rows fill a buffer
 * from index 0 to its limit, with no padding. Threads may share the kernels.
 */
public interface SlabKernels {
    /** Returns Ax. The length of x is that of a row. */
    double[] times(DoubleBuffer rows, double[] x);

    /** Returns A' weights, with a weight for each row. Rows of weight zero are not read. */
    double[] transposeTimes(DoubleBuffer rows, double[] weights);

    /** Returns the other dimension of a matrix, given one. */
    static int across(DoubleBuffer rows, int length) {
        if (length == 0 || rows.limit() % length != 0) {
            throw new IllegalArgumentException(rows.limit() + " entries are no matrix with a side of " + length);
        }
        return rows.limit() / length;
    }
}
