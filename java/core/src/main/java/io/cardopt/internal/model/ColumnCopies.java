package io.cardopt.internal.model;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns that were wanted of a table, but never more than a small share of a large one. Threads may share it. */
final class ColumnCopies {
    /** Copies may take so many entries, or else this share of the table. */
    static final double FREELY_COPIED = 2.5e6;

    private static final double COPIED_SHARE = 0.06;

    private final int most;
    private final AtomicReferenceArray<double @Nullable []> copies;
    private int count;

    ColumnCopies(int rows, int columns) {
        most = (int) Math.min(columns, Math.max(FREELY_COPIED / rows, COPIED_SHARE * columns));
        copies = new AtomicReferenceArray<>(columns);
    }

    boolean hasRoomFor(int columns) {
        return columns <= most;
    }

    double[] get(int i, IntFunction<double[]> copier) {
        double[] column = copies.get(i);
        if (column == null) {
            column = copier.apply(i);
            keep(i, column);
        }
        return column;
    }

    private synchronized void keep(int i, double[] column) {
        if (count >= most) {
            IntStream.range(0, copies.length()).forEach(j -> copies.set(j, null));
            count = 0;
        }
        count += copies.getAndSet(i, column) == null ? 1 : 0;
    }
}
