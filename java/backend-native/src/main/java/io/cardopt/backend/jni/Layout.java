package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Chunks;

/** Places arrays of doubles one after the other in a {@link Region}, each at the start of a cache line. */
final class Layout {
    /** A buffer holds less than 2 GB. */
    private static final long MAX_ENTRIES = (1L << 28) - 64;

    private long entries;

    /** Returns the offset of a new array, which means nothing unless the layout {@link #fits} in the end. */
    int add(long length) {
        int offset = (int) entries;
        entries += (length + Chunks.BLOCK - 1) & -Chunks.BLOCK;
        return offset;
    }

    boolean fits() {
        return entries <= MAX_ENTRIES;
    }

    long entries() {
        return entries;
    }
}
