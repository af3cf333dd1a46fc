package io.cardopt.internal.backend;

import java.util.Arrays;

/** A bordered factor in plain Java, with L and W' stored by rows. */
final class JavaBorderedFactor extends CheckedBorderedFactor {
    private static final double[] NONE = new double[0];
    private static final int POLLED_ROWS = 32;

    private final double[][] reducedRows;
    private final double[][] schur;
    private final double[] inverseSchurPivots;
    private final double[] trialBorder;
    private double[][] factor = new double[0][];
    private double[] inversePivots = NONE;
    private double[] cosines = NONE;
    private double[] sines = NONE;
    private double[] trial = NONE;

    JavaBorderedFactor(int rows, int mostVariables) {
        super(rows, mostVariables);
        reducedRows = new double[rows][0];
        schur = new double[rows][rows];
        inverseSchurPivots = new double[rows];
        trialBorder = new double[rows];
    }

    @Override
    protected void grow(int variables) {
        double[][] grown = new double[variables][];
        for (int a = 0; a < variables; a++) {
            grown[a] = a < size() ? Arrays.copyOf(factor[a], variables) : new double[variables];
        }
        factor = grown;
        for (int r = 0; r < rowCount; r++) {
            reducedRows[r] = Arrays.copyOf(reducedRows[r], variables);
        }
        inversePivots = Arrays.copyOf(inversePivots, variables);
        trial = Arrays.copyOf(trial, variables);
        cosines = new double[variables];
        sines = new double[variables];
    }

    @Override
    protected void copyIn(double[][] given, int variables, double[][] rows) {
        for (int a = 0; a < variables; a++) {
            System.arraycopy(given[a], 0, factor[a], 0, a + 1);
            inversePivots[a] = 1 / given[a][a];
        }
        for (int r = 0; r < rowCount; r++) {
            System.arraycopy(rows[r], 0, reducedRows[r], 0, variables);
            Triangular.forward(factor, inversePivots, variables, reducedRows[r]);
        }
    }

    @Override
    protected double computeRow(double[] column, double diagonal, double[] border) {
        int size = size();
        System.arraycopy(column, 0, trial, 0, size);
        Triangular.forward(factor, inversePivots, size, trial);
        for (int r = 0; r < rowCount; r++) {
            border[r] -= Vectors.dot(trial, reducedRows[r], size);
            trialBorder[r] = border[r];
        }
        return diagonal - Vectors.dot(trial, trial, size);
    }

    @Override
    protected void append(double squaredPivot) {
        int size = size();
        double pivot = Math.sqrt(squaredPivot);
        System.arraycopy(trial, 0, factor[size], 0, size);
        factor[size][size] = pivot;
        inversePivots[size] = 1 / pivot;
        for (int r = 0; r < rowCount; r++) {
            reducedRows[r][size] = trialBorder[r] * inversePivots[size];
        }
    }

    @Override
    protected void computeFlattestDirection(double[] out) {
        int size = size();
        for (int a = 0; a < size; a++) {
            out[a] = -trial[a];
        }
        Triangular.backward(factor, inversePivots, size, out);
    }

    /** Givens rotations fold the variable's column of L into the later ones. */
    @Override
    protected void rotateOut(int position) {
        int size = size();
        double[] spare = factor[position];
        for (int a = position + 1; a < size; a++) {
            double[] row = factor[a];
            double carried = rotate(row, position, a);
            double pivot = Math.sqrt(row[a] * row[a] + carried * carried);
            double inverse = 1 / pivot;
            cosines[a] = row[a] * inverse;
            sines[a] = carried * inverse;
            row[a - 1] = pivot;
            inversePivots[a - 1] = inverse;
            factor[a - 1] = row;
        }
        factor[size - 1] = spare;
        for (double[] row : reducedRows) {
            rotate(row, position, size);
        }
    }

    /** Applies the rotations between columns p and end to a row, closing the hole at p; returns what is left over. */
    private double rotate(double[] row, int p, int end) {
        double carried = row[p];
        for (int b = p + 1; b < end; b++) {
            double entry = row[b];
            row[b - 1] = cosines[b] * entry + sines[b] * carried;
            carried = cosines[b] * carried - sines[b] * entry;
        }
        return carried;
    }

    @Override
    protected void computeStep(
            double[] gradient,
            double[] residual,
            double softness,
            double[] direction,
            double[] multipliers,
            double[] rowChanges) {
        int size = size();
        System.arraycopy(gradient, 0, direction, 0, size);
        Triangular.forward(factor, inversePivots, size, direction);
        for (int r = 0; r < rowCount; r++) {
            multipliers[r] = residual[r] * (1 + softness) - Vectors.dot(reducedRows[r], direction, size);
        }
        factorSchur(softness);
        Triangular.forward(schur, inverseSchurPivots, rowCount, multipliers);
        Triangular.backward(schur, inverseSchurPivots, rowCount, multipliers);
        Vectors.combine(reducedRows, multipliers, rowCount, direction, size);
        for (int a = 0; a < size; a++) {
            direction[a] = -direction[a];
        }
        for (int r = 0; r < rowCount; r++) {
            rowChanges[r] = Vectors.dot(reducedRows[r], direction, size);
            multipliers[r] += rowChanges[r];
        }
        Triangular.backward(factor, inversePivots, size, direction);
    }

    /** Factors W'W + softness, whose squared pivots are at least the softness but for rounding. */
    private void factorSchur(double softness) {
        double[][] w = reducedRows;
        for (int r = 0; r < rowCount; r++) {
            if (r % POLLED_ROWS == POLLED_ROWS - 1) {
                Team.poll();
            }
            double[] row = schur[r];
            for (int s = 0; s < r; s++) {
                row[s] = Vectors.dot(w[r], w[s], size());
            }
            Triangular.forward(schur, inverseSchurPivots, r, row);
            double pivot = Vectors.dot(w[r], w[r], size()) - Vectors.dot(row, row, r);
            inverseSchurPivots[r] = 1 / Math.sqrt(Math.max(pivot, 0) + softness);
        }
    }
}
