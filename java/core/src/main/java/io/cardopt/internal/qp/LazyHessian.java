package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.scale.Scaling;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Computes a column when it is first asked for: a sparse solve never looks at most of them. */
final class LazyHessian implements Hessian {
    /** The most entries kept: an eighth of the heap. */
    private static final long MAX_ENTRIES = Runtime.getRuntime().maxMemory() / 8 / Double.BYTES;

    /** Leaves enough of a factor form's diagonal behind to cover the rounding of its entries. */
    private static final double SEPARABLE_SHARE = 1 - 1e-6;

    private final Matrix quadratic;
    private final double[] scale;
    private final double[] diagonal;
    private final AtomicReferenceArray<double[]> columns;
    private final AtomicLong entries = new AtomicLong();

    LazyHessian(Matrix quadratic, Scaling scaling) {
        this.quadratic = quadratic;
        int n = quadratic.size();
        double root = Math.sqrt(2 / scaling.objective());
        scale = new double[n];
        Arrays.setAll(scale, i -> scaling.variables()[i] * root);
        diagonal = new double[n];
        Arrays.setAll(diagonal, i -> quadratic.get(i, i) * (scale[i] * scale[i]));
        columns = new AtomicReferenceArray<>(n);
    }

    @Override
    public double[] column(int i) {
        double[] column = columns.get(i);
        return column != null ? column : compute(i);
    }

    private double[] compute(int i) {
        double[] column = new double[scale.length];
        for (int j = 0; j < column.length; j++) {
            column[j] = quadratic.get(i, j) * (scale[i] * scale[j]);
        }
        if (entries.addAndGet(column.length) > MAX_ENTRIES) {
            entries.set(column.length);
            for (int j = 0; j < column.length; j++) {
                columns.set(j, null);
            }
        }
        columns.set(i, column);
        return column;
    }

    @Override
    public double[] diagonal() {
        return diagonal;
    }

    @Override
    public double[] separable() {
        double[] separable = new double[scale.length];
        if (quadratic instanceof Matrix.Factor factor) {
            Arrays.setAll(separable, i -> factor.diagonal()[i] * (scale[i] * scale[i]) * SEPARABLE_SHARE);
        }
        return separable;
    }
}
