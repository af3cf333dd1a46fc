package io.cardopt.internal.model;

import io.cardopt.internal.backend.Vectors;

/**
 * The table whose row t is the sum of a matrix's rows up to t. It keeps every such row of a small matrix, and of a
 * large one only the first of each block.
 */
final class RunningSums implements ScenarioTable {
    private static final int LARGE_BLOCK = 32;

    private final ScenarioMatrix matrix;
    private final int block;
    private final double[][] firsts;
    private final double[] largest;
    private final ColumnCopies copies;

    RunningSums(ScenarioMatrix matrix) {
        this(matrix, (double) matrix.rows() * matrix.columns() <= ColumnCopies.FREELY_COPIED ? 1 : LARGE_BLOCK);
    }

    RunningSums(ScenarioMatrix matrix, int block) {
        this.matrix = matrix;
        this.block = block;
        firsts = new double[(matrix.rows() + block - 1) / block][];
        largest = new double[matrix.columns()];
        copies = new ColumnCopies(matrix.rows(), matrix.columns());
        double[] sums = new double[largest.length];
        double[] scratch = new double[largest.length];
        for (int t = 0; t < matrix.rows(); t++) {
            Vectors.axpy(1, matrix.row(t, scratch), sums, sums.length);
            Vectors.raiseToSizes(sums, largest);
            if (t % block == 0) {
                firsts[t / block] = sums.clone();
            }
        }
    }

    @Override
    public int rows() {
        return matrix.rows();
    }

    @Override
    public int columns() {
        return largest.length;
    }

    @Override
    public double[] largest() {
        return largest;
    }

    @Override
    public double get(int t, int i) {
        double sum = firsts[t / block][i];
        for (int s = t - t % block + 1; s <= t; s++) {
            sum += matrix.get(s, i);
        }
        return sum;
    }

    @Override
    public int readsOfEntry() {
        return (block + 1) / 2;
    }

    @Override
    public double[] row(int t, double[] scratch) {
        if (t % block == 0) {
            return firsts[t / block];
        }
        double[] sums = firsts[t / block].clone();
        for (int s = t - t % block + 1; s <= t; s++) {
            Vectors.axpy(1, matrix.row(s, scratch), sums, sums.length);
        }
        return sums;
    }

    @Override
    public double[] column(int i) {
        return copies.get(i, j -> accumulated(matrix.copyOfColumn(j)));
    }

    @Override
    public boolean keepsColumns(int count) {
        return copies.hasRoomFor(count);
    }

    @Override
    public double[] times(double[] x, Run run) {
        return accumulated(matrix.times(x, run));
    }

    private static double[] accumulated(double[] values) {
        for (int t = 1; t < values.length; t++) {
            values[t] += values[t - 1];
        }
        return values;
    }

    /** A row of the matrix has the weights from it to the end of its block, and a block's first sum has them all. */
    @Override
    public double[] transposeTimes(double[] weights, Run run) {
        double[] ofRows = new double[weights.length];
        double[] ofFirsts = new double[firsts.length];
        for (int b = 0; b < firsts.length; b++) {
            double later = 0;
            for (int t = Math.min(weights.length, (b + 1) * block) - 1; t > b * block; t--) {
                later += weights[t];
                ofRows[t] = later;
            }
            ofFirsts[b] = later + weights[b * block];
        }
        double[] sums = matrix.transposeTimes(ofRows, run);
        Vectors.combine(firsts, ofFirsts, firsts.length, sums, sums.length);
        return sums;
    }
}
