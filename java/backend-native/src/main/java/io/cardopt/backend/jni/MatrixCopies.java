package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Matrix;
import java.lang.ref.Cleaner;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** One native copy of each matrix, shared by all operators and threads, and let go when the matrix is collected. */
final class MatrixCopies {
    private static final Cleaner CLEANER = Cleaner.create();
    private static final Map<Matrix, Slot> SLOTS = new WeakHashMap<>();

    private MatrixCopies() {}

    /** Returns the entries of a dense matrix, or the loadings of a factor form, padded both ways. Nobody writes it. */
    static Block of(Matrix matrix) {
        return slotOf(matrix).fill(matrix);
    }

    /** Returns the number of columns that the copy has before padding. */
    static int width(Matrix matrix) {
        return matrix instanceof Matrix.Factor factor ? factor.rank() : matrix.size();
    }

    private static synchronized Slot slotOf(Matrix matrix) {
        Slot slot = SLOTS.get(matrix);
        if (slot == null) {
            slot = new Slot();
            SLOTS.put(matrix, slot);
            // The map alone would hold a dead matrix's copy until it is next used.
            CLEANER.register(matrix, slot::empty);
        }
        return slot;
    }

    /** Has its own lock, so that copying one matrix does not hold up solves on another. */
    private static final class Slot {
        private @Nullable Block copy;

        synchronized Block fill(Matrix matrix) {
            if (copy == null) {
                double[][] rows =
                        matrix instanceof Matrix.Factor factor ? factor.loadings() : ((Matrix.Dense) matrix).rows();
                copy = Block.copyOf(rows, Block.padded(rows.length), width(matrix));
            }
            return copy;
        }

        synchronized void empty() {
            copy = null;
        }
    }
}
