package io.cardopt.internal.io;

import io.cardopt.SymmetricMatrix;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Source;
import java.io.IOException;

/** A covariance in NumPy's .npy format. */
final class NpyCovariance {
    /** The asymmetry that single precision explains, relative to the two standard deviations. */
    private static final double FLOAT_ROUNDING = 1e-5;

    private static final int TILE = 64;

    private NpyCovariance() {}

    static SymmetricMatrix read(Source source) throws IOException {
        return read(source, Integer.MAX_VALUE);
    }

    /** The matrix must be symmetric, so its columns can be mapped as its rows. */
    static SymmetricMatrix read(Source source, int slabBytes) throws IOException {
        NpyHeader header = NpyHeader.read(source);
        if (!header.isMatrix() || header.rows() != header.columns()) {
            throw new InputException(
                    source.file(), "a covariance must be square, but the array's shape is " + header.shape());
        }
        NpyMatrix matrix = NpyMatrix.read(source, header.byRows(), slabBytes);
        if (header.entryBytes() != Double.BYTES) {
            evenOutRounding(matrix, header.rows());
        }
        try {
            return SymmetricMatrix.wrap(header.rows(), matrix.slabs());
        } catch (IllegalArgumentException e) {
            throw new InputException(source.file(), String.valueOf(e.getMessage()));
        }
    }

    /** A product in single precision is symmetric to about seven digits, which a matrix of doubles may not be. */
    private static void evenOutRounding(NpyMatrix matrix, int size) {
        double[] deviation = new double[size];
        for (int i = 0; i < size; i++) {
            deviation[i] = Math.sqrt(matrix.get(i, i));
        }
        for (int left = 0; left < size; left += TILE) {
            for (int i = left; i < size; i++) {
                for (int j = left; j < Math.min(i, left + TILE); j++) {
                    double below = matrix.get(i, j);
                    double above = matrix.get(j, i);
                    if (Math.abs(below - above) <= FLOAT_ROUNDING * deviation[i] * deviation[j]) {
                        matrix.put(i, j, (below + above) / 2);
                        matrix.put(j, i, (below + above) / 2);
                    }
                }
            }
        }
    }
}
