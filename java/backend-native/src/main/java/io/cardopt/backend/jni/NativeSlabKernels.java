package io.cardopt.backend.jni;

import io.cardopt.internal.backend.SlabKernels;
import java.lang.ref.Reference;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.function.Supplier;

/** Products on our kernels, for rows outside the heap and in the machine's byte order. Any others go to Java. */
record NativeSlabKernels(long kernels, Supplier<SlabKernels> java) implements SlabKernels {
    @Override
    public double[] times(DoubleBuffer rows, double[] x) {
        int count = SlabKernels.across(rows, x.length);
        return isReadable(rows)
                ? run(rows, x, count, (slab, in, out) -> Jni.slabTimes(kernels, slab, count, x.length, in, out))
                : java.get().times(rows, x);
    }

    @Override
    public double[] transposeTimes(DoubleBuffer rows, double[] weights) {
        int columns = SlabKernels.across(rows, weights.length);
        return isReadable(rows)
                ? run(
                        rows,
                        weights,
                        columns,
                        (slab, in, out) -> Jni.slabTransposeTimes(kernels, slab, weights.length, columns, in, out))
                : java.get().transposeTimes(rows, weights);
    }

    private static boolean isReadable(DoubleBuffer rows) {
        return rows.isDirect() && rows.order() == ByteOrder.nativeOrder();
    }

    /** A kernel, on the addresses of the rows, a vector and the product. */
    private interface Call {
        void on(long slab, long vector, long product);
    }

    private static double[] run(DoubleBuffer rows, double[] vector, int length, Call call) {
        Layout layout = new Layout();
        int in = layout.add(vector.length);
        int out = layout.add(length);
        double[] product = new double[length];
        try (Region region = RegionPool.take(layout)) {
            region.write(in, vector, vector.length);
            call.on(Jni.address(rows), region.address(in), region.address(out));
            region.read(out, product, length);
        } finally {
            Reference.reachabilityFence(rows);
        }
        return product;
    }
}
