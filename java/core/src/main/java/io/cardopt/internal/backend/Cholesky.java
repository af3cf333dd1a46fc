package io.cardopt.internal.backend;

import java.util.Arrays;

/** Cholesky factors in plain Java, in place, on arguments that the caller has checked. */
public final class Cholesky {
    /** Columns finished together: their rows stay in cache while each row below is read once. */
    private static final int PANEL = 32;

    private Cholesky() {}

    /** Does the work of {@link Backend#cholesky}. */
    public static boolean factor(double[][] a, int size, Team team) {
        for (int left = 0; left < size; left += PANEL) {
            int right = Math.min(left + PANEL, size);
            if (!factorDiagonalBlock(a, left, right)) {
                return false;
            }
            if (right < size) {
                eliminateBelow(a, left, right, size, team);
            }
        }
        return true;
    }

    private static boolean factorDiagonalBlock(double[][] a, int left, int right) {
        for (int j = left; j < right; j++) {
            double pivot = a[j][j] - Vectors.dot(a[j], a[j], j);
            if (!(pivot > 0)) {
                return false;
            }
            a[j][j] = Math.sqrt(pivot);
            eliminate(a, j, j + 1, right);
        }
        return true;
    }

    private static void eliminateBelow(double[][] a, int left, int right, int size, Team team) {
        int below = size - right;
        int count = Chunks.count((long) below * PANEL * right);
        if (count == 1) {
            // No closure, so that the Newton solver's small systems allocate nothing.
            eliminateRows(a, left, right, right, size);
            return;
        }
        team.run(
                count,
                (chunk, member) -> eliminateRows(
                        a,
                        left,
                        right,
                        right + Chunks.start(chunk, count, below),
                        right + Chunks.start(chunk + 1, count, below)));
    }

    private static void eliminateRows(double[][] a, int left, int right, int from, int to) {
        for (int top = from; top < to; top += Chunks.BLOCK) {
            for (int j = left; j < right; j++) {
                eliminate(a, j, top, Math.min(top + Chunks.BLOCK, to));
            }
        }
    }

    /** Finishes column j in rows {@code [from, to)}, which are independent, so their divisions overlap. */
    private static void eliminate(double[][] a, int j, int from, int to) {
        double[] pivotRow = a[j];
        for (int i = from; i < to; i++) {
            a[i][j] = (a[i][j] - Vectors.dot(a[i], pivotRow, j)) / pivotRow[j];
        }
    }

    /** Does the work of {@link Backend#choleskySolve}. Both sweeps run along the rows of L. */
    public static void solve(double[][] factor, int size, double[] b) {
        for (int i = 0; i < size; i++) {
            b[i] = (b[i] - Vectors.dot(factor[i], b, i)) / factor[i][i];
        }
        for (int i = size - 1; i >= 0; i--) {
            b[i] /= factor[i][i];
            Vectors.axpy(-b[i], factor[i], b, i);
        }
    }

    /** Does the work of {@link Backend#choleskyInverse}, as X'X for X = L^-1. */
    public static void invert(double[][] factor, int size, double[][] out) {
        // Rows of X are padded with zeros, so that those of one block can be combined at one length.
        double[][] inverse = new double[size][];
        double[] weights = new double[size];
        for (int i = 0; i < size; i++) {
            double inversePivot = 1 / factor[i][i];
            for (int j = 0; j < i; j++) {
                weights[j] = -factor[i][j] * inversePivot;
            }
            inverse[i] = new double[(i & -Chunks.BLOCK) + Chunks.BLOCK];
            for (int first = 0; first < i; first += Chunks.BLOCK) {
                int last = Math.min(first + Chunks.BLOCK, i);
                Vectors.combine(inverse, weights, first, last, inverse[i], 0, last);
            }
            inverse[i][i] = inversePivot;
        }
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                weights[j] = inverse[j][i];
            }
            Arrays.fill(out[i], 0, i + 1, 0);
            Vectors.combine(inverse, weights, i, size, out[i], 0, i + 1);
        }
    }
}
