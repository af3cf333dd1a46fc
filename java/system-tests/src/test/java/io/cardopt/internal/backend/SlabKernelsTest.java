package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

class SlabKernelsTest {
    private final Samples samples = new Samples();

    @EverySetup
    void theProductsMatchTheirDefinitionsWhereverTheRowsLie(Setup setup) {
        SlabKernels kernels = setup.load().slabKernels();
        for (int[] shape : new int[][] {{1, 1}, {5, 7}, {3, 32}, {41, 77}, {130, 500}}) {
            double[][] rows = samples.rows(shape[0], shape[1]);
            double[][] columns = IntStream.range(0, shape[1])
                    .mapToObj(
                            j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray())
                    .toArray(double[][]::new);
            double[] x = samples.rows(1, shape[1])[0];
            double[] weights = samples.rows(1, shape[0])[0];
            for (DoubleBuffer slab : slabs(rows)) {
                assertThat(Naive.distance(kernels.times(slab, x), Naive.times(rows, x)))
                        .isLessThan(Naive.TOLERANCE);
                assertThat(Naive.distance(kernels.transposeTimes(slab, weights), Naive.times(columns, weights)))
                        .isLessThan(Naive.TOLERANCE);
            }
        }
    }

    /** On the heap, and outside it in either byte order, from an odd byte. */
    private static List<DoubleBuffer> slabs(double[][] rows) {
        double[] flat = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
        return List.of(
                DoubleBuffer.wrap(flat), direct(flat, ByteOrder.LITTLE_ENDIAN), direct(flat, ByteOrder.BIG_ENDIAN));
    }

    private static DoubleBuffer direct(double[] values, ByteOrder order) {
        ByteBuffer bytes =
                ByteBuffer.allocateDirect(values.length * Double.BYTES + 1).position(1);
        return bytes.slice().order(order).asDoubleBuffer().put(0, values);
    }

    @EverySetup
    void rowsOfWeightZeroAreNotReadAndRaggedOnesAreRefused(Setup setup) {
        SlabKernels kernels = setup.load().slabKernels();
        DoubleBuffer slab = direct(new double[] {Double.NaN, Double.NaN, 1, 2}, ByteOrder.nativeOrder());

        assertThat(kernels.transposeTimes(slab, new double[] {0, 3})).containsExactly(3, 6);
        assertThatThrownBy(() -> kernels.times(slab, new double[3])).isInstanceOf(IllegalArgumentException.class);
    }
}
