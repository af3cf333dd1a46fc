package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Chunks;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;

/**
 * Memory outside the heap for the arrays of a {@link Layout}, with offsets in doubles. It starts with any contents.
 * The collector frees a region that is dropped, so a caller of a kernel ends with {@link #keep}.
 */
final class Region implements AutoCloseable {
    private static final int LINE_BYTES = Chunks.BLOCK * Double.BYTES;

    /** So few entries are copied sooner one by one. */
    private static final int SHORT = 4;

    private final Arena arena = new Arena();
    private final ByteBuffer bytes;
    private final DoubleBuffer doubles;
    private final IntBuffer integers;
    private final long base;

    Region(int entries) {
        bytes = arena.allocate(entries * Double.BYTES + 2 * LINE_BYTES)
                .alignedSlice(LINE_BYTES)
                .limit(entries * Double.BYTES)
                .order(ByteOrder.nativeOrder());
        doubles = bytes.asDoubleBuffer();
        integers = bytes.asIntBuffer();
        base = Jni.address(bytes);
    }

    int capacity() {
        return doubles.capacity();
    }

    long address(int offset) {
        return base + (long) offset * Double.BYTES;
    }

    /** Writes fields of a C structure that point to the arrays at the given offsets. */
    void setAddresses(int offset, int... arrays) {
        for (int k = 0; k < arrays.length; k++) {
            bytes.putLong((offset + k) * Long.BYTES, address(arrays[k]));
        }
    }

    /** Writes fields of a C structure that are sizes. */
    void setFields(int offset, long... fields) {
        for (int k = 0; k < fields.length; k++) {
            bytes.putLong((offset + k) * Long.BYTES, fields[k]);
        }
    }

    double get(int offset) {
        return doubles.get(offset);
    }

    void set(int offset, double value) {
        doubles.put(offset, value);
    }

    void write(int offset, double[] values, int length) {
        if (length > SHORT) {
            doubles.put(offset, values, 0, length);
            return;
        }
        for (int i = 0; i < length; i++) {
            doubles.put(offset + i, values[i]);
        }
    }

    /** Writes the first values, and {@code padding} to the end of their last line. */
    void write(int offset, double[] values, int length, double padding) {
        write(offset, values, length);
        for (int i = length; i < Block.padded(length); i++) {
            doubles.put(offset + i, padding);
        }
    }

    /** Does the same for integers, from integer {@code at} of the array at the offset. */
    void write(int offset, int at, int[] values, int length, int padding) {
        integers.put(2 * offset + at, values, 0, length);
        for (int i = length; i < Block.padded(length); i++) {
            integers.put(2 * offset + at + i, padding);
        }
    }

    void read(int offset, double[] values, int length) {
        if (length > SHORT) {
            doubles.get(offset, values, 0, length);
            return;
        }
        for (int i = 0; i < length; i++) {
            values[i] = doubles.get(offset + i);
        }
    }

    void writeTriangle(int offset, int stride, double[][] rows, int size) {
        for (int i = 0; i < size; i++) {
            doubles.put(offset + i * stride, rows[i], 0, i + 1);
        }
    }

    void readTriangle(int offset, int stride, double[][] rows, int size) {
        for (int i = 0; i < size; i++) {
            doubles.get(offset + i * stride, rows[i], 0, i + 1);
        }
    }

    void copy(int offset, Region source, int sourceOffset, int length) {
        doubles.put(offset, source.doubles, sourceOffset, length);
    }

    /** Keeps the memory from the collector up to this point. */
    @SuppressWarnings("ReachabilityFenceUsage") // No kernel is running when an exception skips it.
    void keep() {
        Reference.reachabilityFence(this);
    }

    /** Gives the memory up, to the next taker or to the C allocator. Its owner calls this once. */
    @Override
    public void close() {
        if (!RegionPool.offer(this)) {
            arena.close();
        }
    }
}
