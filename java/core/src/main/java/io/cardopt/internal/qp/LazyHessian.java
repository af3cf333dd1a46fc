package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Gram;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.backend.Vectors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Computes a column when it is first asked for: a sparse solve never looks at most of them. What is cached changes no
 * bit of any result.
 */
abstract class LazyHessian implements Hessian {
    /** A block of up to so many variables is copied out at once, as all of it is likely to be needed. */
    static final int MAX_EAGER = 128;

    /** The most entries kept: 256 MB, or an eighth of a smaller heap. */
    private static final long MAX_ENTRIES =
            Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 8 / Double.BYTES);

    private final double[] diagonal;
    private final AtomicReferenceArray<double[]> columns;
    private final AtomicLong entries = new AtomicLong();

    LazyHessian(double[] diagonal) {
        this.diagonal = diagonal;
        columns = new AtomicReferenceArray<>(diagonal.length);
    }

    /** Returns an entry off the diagonal. */
    abstract double entry(int i, int j);

    /** Returns whether a few entries of a column are a reason to compute all of it. */
    abstract boolean gathersByColumn();

    @Override
    public final double[] diagonal() {
        return diagonal;
    }

    @Override
    public final double[] column(int i) {
        double[] column = columns.get(i);
        return column != null ? column : compute(i);
    }

    private double[] compute(int i) {
        Team.poll();
        double[] column = new double[diagonal.length];
        for (int j = 0; j < column.length; j++) {
            column[j] = entry(i, j);
        }
        column[i] = diagonal[i];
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
    public final void gather(int variable, int[] others, int count, double[] out) {
        if (columns.get(variable) != null || gathersByColumn()) {
            Hessian.super.gather(variable, others, count, out);
            return;
        }
        if (count > MAX_EAGER) {
            Team.poll();
        }
        for (int a = 0; a < count; a++) {
            int other = others[a];
            out[a] = other == variable ? diagonal[other] : other < diagonal.length ? entry(variable, other) : 0;
        }
    }

    @Override
    public final double[][] block(int[] variables) {
        if (gathersByColumn() || variables.length > MAX_COPIED) {
            return Hessian.super.block(variables);
        }
        double[][] block = new double[variables.length][variables.length];
        for (int a = 0; a < variables.length; a++) {
            gather(variables[a], variables, a + 1, block[a]);
        }
        Gram.mirror(block);
        return block;
    }

    @Override
    public void addProduct(int[] variables, double[] values, int count, double[] out, double[][] scratch) {
        if ((long) count * diagonal.length <= MAX_ENTRIES / 2) {
            Hessian.super.addProduct(variables, values, count, out, scratch);
            return;
        }
        // One column at a time, so that no more are alive than the cache holds.
        for (int a = 0; a < count; a++) {
            Vectors.axpy(values[a], column(variables[a]), out, diagonal.length);
        }
    }
}
