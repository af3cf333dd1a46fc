package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Chunks;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * A matrix outside the heap, by rows, each aligned to a cache line and padded to a whole number of them. The
 * collector or an {@link Arena} owns the memory, and every address handed out is checked.
 */
final class Block {
    private static final int LINE_BYTES = Chunks.BLOCK * Double.BYTES;
    private static final long MAX_ENTRIES = (Integer.MAX_VALUE - 2 * LINE_BYTES) / Double.BYTES;
    private static final double[] ZEROS = new double[512];

    private final DoubleBuffer buffer;
    private final long base;
    private final int height;
    private final int width;
    private final int stride;

    private Block(DoubleBuffer buffer, long base, int height, int width, int stride) {
        this.buffer = buffer;
        this.base = base;
        this.height = height;
        this.width = width;
        this.stride = stride;
    }

    /** Returns a block of zeros that the collector owns, with the width padded. */
    static Block zeros(int height, int width) {
        return zeros(height, width, ByteBuffer::allocateDirect);
    }

    /** Returns the same in memory from the allocator, which takes a number of bytes and clears them. */
    static Block zeros(int height, int width, IntFunction<ByteBuffer> allocator) {
        if (!fits(height, width)) {
            throw new IllegalArgumentException(height + " by " + width + " entries do not fit one buffer");
        }
        int bytes = (int) entries(height, width) * Double.BYTES;
        ByteBuffer memory = allocator.apply(bytes + 2 * LINE_BYTES).alignedSlice(LINE_BYTES);
        DoubleBuffer buffer = memory.order(ByteOrder.nativeOrder()).asDoubleBuffer();
        return new Block(buffer, Jni.address(memory), height, padded(width), (int) strideFor(width));
    }

    /** Copies rows of the given length, from row {@code first} on, until they or this block's end. Returns this. */
    Block fill(double[][] rows, int first, int length) {
        for (int i = 0; i < Math.min(height, rows.length - first); i++) {
            write(i, rows[first + i], length);
        }
        return this;
    }

    /** Returns whether so many entries, padded both ways, stay below the 2 GB of a buffer. */
    static boolean fits(int height, int width) {
        return entries(height, width) + Chunks.BLOCK * strideFor(width) <= MAX_ENTRIES;
    }

    static long entries(int height, int width) {
        return height * strideFor(width);
    }

    static int padded(int length) {
        return (length + Chunks.BLOCK - 1) & -Chunks.BLOCK;
    }

    /** An odd number of lines, so that rows read together fall in different cache sets. */
    static long strideFor(int width) {
        return ((width + Chunks.BLOCK - 1L) / Chunks.BLOCK | 1) * Chunks.BLOCK;
    }

    int height() {
        return height;
    }

    int width() {
        return width;
    }

    int stride() {
        return stride;
    }

    int capacity() {
        return buffer.capacity();
    }

    /** Returns this memory in another shape, with whatever it holds. */
    Block reshape(int newHeight, int newWidth) {
        Objects.checkFromToIndex(0, entries(newHeight, newWidth), capacity());
        return new Block(buffer, base, newHeight, padded(newWidth), (int) strideFor(newWidth));
    }

    /** Returns a view of rows {@code [top, bottom)} and columns {@code [left, right)}. */
    Block part(int top, int bottom, int left, int right) {
        long start = address(top, bottom, left, right);
        int offset = top * stride + left;
        return new Block(buffer.slice(offset, capacity() - offset), start, bottom - top, right - left, stride);
    }

    /** Returns the memory from the first entry on, for OpenBLAS. */
    DoubleBuffer buffer() {
        return buffer;
    }

    /** Returns the address of a rectangle, having checked that the block holds all of it. */
    long address(int top, int bottom, int left, int right) {
        Objects.checkFromToIndex(top, bottom, height);
        Objects.checkFromToIndex(left, right, width);
        return base + ((long) top * stride + left) * Double.BYTES;
    }

    /** Returns the address of entries {@code [left, right)} of one row. */
    long address(int row, int left, int right) {
        return address(row, row + 1, left, right);
    }

    /** Copies the first values into a row, and zeros to the end of their last line. */
    void write(int row, double[] values, int length) {
        buffer.put(row * stride, values, 0, length);
        for (int j = length; j < padded(length); j++) {
            buffer.put(row * stride + j, 0);
        }
    }

    /** Copies so many values from index {@code from} into a row, from the given column on. */
    void put(int row, int column, double[] values, int from, int length) {
        buffer.put(row * stride + column, values, from, length);
    }

    void read(int row, double[] values, int length) {
        buffer.get(row * stride, values, 0, length);
    }

    void set(int row, int column, double value) {
        buffer.put(row * stride + column, value);
    }

    /** Stores an address in the first row. It would be a subnormal double, whose bits every move keeps. */
    void setAddress(int column, long address) {
        set(0, column, Double.longBitsToDouble(address));
    }

    void clear() {
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j += ZEROS.length) {
                buffer.put(i * stride + j, ZEROS, 0, Math.min(ZEROS.length, width - j));
            }
        }
    }
}
