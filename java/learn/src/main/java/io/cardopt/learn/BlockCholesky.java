package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;

/**
 * The Cholesky factor of a block of I - N, row by row for as long as it exists. If it reaches the end, the block of N
 * has no eigenvalue of 1: unlike an iteration's estimate, that is an upper bound.
 */
final class BlockCholesky {
    /** The rows between two looks at the clock. */
    private static final int STRIDE = 64;

    private final int size;
    private final int[] order;
    private final double[][] factor;
    private int definiteRows;

    BlockCholesky(double[][] entries, int[] order, Clock clock) {
        size = entries.length;
        this.order = order;
        factor = new double[order.length][];
        while (!isComplete() && ((definiteRows + 1) % STRIDE != 0 || !clock.isOver()) && extend(entries)) {
            definiteRows++;
        }
    }

    private boolean extend(double[][] entries) {
        int last = definiteRows;
        double[] source = entries[order[last]];
        double[] row = new double[last + 1];
        factor[last] = row;
        for (int a = 0; a < last; a++) {
            // The entry of this row at a is still zero, so the product leaves out the other's diagonal.
            row[a] = (-source[order[a]] - Dense.dot(factor[a], row)) / factor[a][a];
        }
        row[last] = Math.sqrt(1 - Dense.dot(row, row));
        return row[last] > 0;
    }

    boolean isComplete() {
        return definiteRows == order.length;
    }

    /** Returns whether so many of the first rows already have an eigenvalue of 1. */
    boolean failsWithin(int rows) {
        return !isComplete() && definiteRows < rows && factor[definiteRows] != null;
    }

    /** Returns z with z'(I - N)z <= 0, on the rows up to the one that failed. */
    double[] direction() {
        double[] z = new double[size];
        double[] remainder = factor[definiteRows].clone();
        z[order[definiteRows]] = 1;
        for (int a = definiteRows - 1; a >= 0; a--) {
            z[order[a]] = -remainder[a] / factor[a][a];
            Dense.add(z[order[a]], factor[a], remainder);
        }
        return z;
    }
}
