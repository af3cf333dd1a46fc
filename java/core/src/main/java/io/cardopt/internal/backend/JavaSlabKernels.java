package io.cardopt.internal.backend;

import java.nio.DoubleBuffer;

/** Copies one row at a time to the heap, where the loops are vectorised. */
record JavaSlabKernels(Kernels kernels) implements SlabKernels {
    @Override
    public double[] times(DoubleBuffer rows, double[] x) {
        double[] row = new double[x.length];
        double[] product = new double[SlabKernels.across(rows, x.length)];
        for (int t = 0; t < product.length; t++) {
            rows.get(t * row.length, row);
            product[t] = kernels.dot(row, x, row.length);
        }
        return product;
    }

    @Override
    public double[] transposeTimes(DoubleBuffer rows, double[] weights) {
        double[] row = new double[SlabKernels.across(rows, weights.length)];
        double[] product = new double[row.length];
        for (int t = 0; t < weights.length; t++) {
            if (weights[t] != 0) {
                rows.get(t * row.length, row);
                Vectors.axpy(weights[t], row, product, row.length);
            }
        }
        return product;
    }
}
