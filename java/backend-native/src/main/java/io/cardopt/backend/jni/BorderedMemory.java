package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Chunks;

/** The arrays of a {@link NativeBorderedFactor}, as {@code struct bordered} in native/src/kernels.h names them. */
final class BorderedMemory {
    private static final int FIELDS = 12;

    final Region region;
    final long state;
    final int capacity;
    final int stride;
    final int columns;
    final int reduced;
    final int trial;
    final int border;
    final int vector;
    final int residual;
    final int multipliers;

    private final int rows;
    private final int inversePivots;

    /** Throws {@link IllegalArgumentException} if there is no room for so many rows and variables. */
    BorderedMemory(int rows, int variables) {
        this.rows = rows;
        capacity = Block.padded(variables);
        stride = (int) Block.strideFor(variables);
        long paddedRows = Block.padded(rows);
        Layout layout = new Layout();
        int fields = layout.add(FIELDS);
        border = layout.add(rows);
        residual = layout.add(rows);
        multipliers = layout.add(rows);
        trial = layout.add(stride);
        vector = layout.add(stride);
        inversePivots = layout.add(stride);
        int rotations = layout.add(3L * stride);
        int schur = layout.add(paddedRows * paddedRows);
        reduced = layout.add(paddedRows * stride);
        columns = layout.add((long) capacity * stride);
        region = take(layout, variables);
        state = region.address(fields);
        region.setFields(fields, stride, rows);
        region.setAddresses(
                fields + 2,
                columns,
                inversePivots,
                reduced,
                trial,
                border,
                vector,
                residual,
                multipliers,
                schur,
                rotations);
        region.keep();
    }

    private static Region take(Layout layout, int variables) {
        if (!layout.fits()) {
            throw new IllegalArgumentException(
                    refusal(layout, variables) + "holds at most 2 GB in one piece; choose the back end 'java'");
        }
        try {
            return RegionPool.take(layout);
        } catch (OutOfMemoryError e) {
            throw new IllegalArgumentException(refusal(layout, variables) + "could not allocate them", e);
        }
    }

    private static String refusal(Layout layout, int variables) {
        return "a solve with " + variables + " nonzeros at once needs about "
                + (layout.entries() * Double.BYTES / 1_000_000 + 1) + " MB of memory, but the native back end ";
    }

    /** Copies a factor of so many variables, and the one prepared, from smaller arrays. */
    void copyFrom(BorderedMemory old, int size) {
        int length = Block.padded(size);
        for (int j = 0; j < length; j++) {
            int top = j & -Chunks.BLOCK;
            region.copy(columns + j * stride + top, old.region, old.columns + j * old.stride + top, length - top);
        }
        for (int r = 0; r < Block.padded(rows); r++) {
            region.copy(reduced + r * stride, old.region, old.reduced + r * old.stride, length);
        }
        region.copy(inversePivots, old.region, old.inversePivots, length);
        region.copy(trial, old.region, old.trial, length);
        region.copy(border, old.region, old.border, rows);
    }
}
