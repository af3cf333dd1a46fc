package io.cardopt.backend.jni;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The entry points of the C library, which native/src/kernels.h describes. They trust their arguments: every address
 * must come from a {@link Block} or a {@link Region}, which must stay reachable, and its arena open, until the call
 * returns.
 */
final class Jni {
    private Jni() {}

    /** Returns the address of a table of kernels, or 0 if this processor cannot run it. */
    static native long findKernels(String name);

    static native long address(Buffer buffer);

    /** Returns so many zeros from the C allocator, or null if it has none. */
    static native @Nullable ByteBuffer allocate(int bytes);

    static native void free(ByteBuffer allocated);

    static native void symmetric(long kernels, long rows, int from, int to, long x, long y);

    static native void symmetricMany(long kernels, long rows, int from, int to, long x, long y, int stride, int count);

    static native void gather(long kernels, long rows, int count, int left, int right, long weights, long y);

    static native void combine(long kernels, long rows, int stride, int count, int width, long weights, long y);

    static native void expand(long kernels, long b, int stride, int height, int width, long t, long d, long x, long y);

    static native double gradient(
            long kernels, long a, int stride, int count, int width, long multipliers, long linear, long x, long y);

    static native void hessian(
            long kernels, long a, int stride, int count, int width, long weights, long d, long v, long y);

    static native void multiply(
            long kernels,
            double scale,
            long a,
            int aStride,
            long b,
            int bStride,
            int depth,
            long c,
            int cStride,
            int height,
            int width);

    static native boolean factor(long kernels, long a, int stride, int size);

    static native void solveRows(long kernels, long l, int lStride, long a, int stride, int height, int width);

    static native boolean cholesky(long kernels, long a, int stride, int size);

    static native void choleskySolve(long kernels, long l, int stride, int size, long b);

    static native void choleskyInverse(long kernels, long l, int stride, int size, long work);

    static native void scaleRows(long kernels, long c, int count, int rank, int columns, long scales);

    static native void slabTimes(long kernels, long slab, int count, int columns, long x, long y);

    static native void slabTransposeTimes(long kernels, long slab, int count, int columns, long weights, long y);

    static native void times(long kernels, long c, int count, int columns, long x, long y);

    static native void transposeTimes(long kernels, long c, int count, int columns, long weights, long y);

    static native void weightedGram(
            long kernels, long c, int count, int columns, long weights, long tile, long gram, int stride);

    static native void addTriangles(long kernels, long first, int stride, int size, int distance, int count);

    static native double choose(long kernels, long state, int from, int to, double temperature, long usages, long work);

    static native void secondDerivatives(
            long kernels, long state, int from, int to, double temperature, long corner, long work);

    static native void adopt(long kernels, long state, int size);

    static native double prepare(long kernels, long state, int size);

    static native void commit(long kernels, long state, int size, double square);

    static native void flattestDirection(long kernels, long state, int size);

    static native void removeVariable(long kernels, long state, int size, int position);

    static native void step(long kernels, long state, int size, double softness, boolean factored);

    static native void tryPairs(long kernels, long state, int a, double room);
}
