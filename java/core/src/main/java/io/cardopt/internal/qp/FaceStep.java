package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Vectors;
import java.util.Arrays;

/**
 * The Newton step of the free variables, by the range-space method. With the gradient g, the rows' residual e and a
 * softness delta, it solves Hp + A'm = -g and Ap + e = delta m. The softness keeps the system regular when rows are
 * redundant or cannot be met on this face: the multipliers then grow, and point to the variables that can help.
 */
final class FaceStep {
    /** The step, by position in the basis. */
    final double[] direction;

    final double[] multipliers;

    /** Ap. */
    final double[] rowChanges;

    private final Basis basis;
    private final double[][] schur;
    private final double[] inversePivots;

    FaceStep(Basis basis) {
        this.basis = basis;
        int m = basis.rows.length;
        direction = new double[basis.variables.length];
        multipliers = new double[m];
        rowChanges = new double[m];
        schur = new double[m][m];
        inversePivots = new double[m];
    }

    /** Computes the step for a gradient given by position in the basis, which may be {@link #direction} itself. */
    void compute(double[] gradient, double[] residual, double softness) {
        int size = basis.size;
        int m = multipliers.length;
        double[][] w = basis.reducedRows;
        System.arraycopy(gradient, 0, direction, 0, size);
        basis.forward(direction);
        for (int r = 0; r < m; r++) {
            multipliers[r] = residual[r] * (1 + softness) - Vectors.dot(w[r], direction, size);
        }
        factorSchur(softness);
        Triangular.forward(schur, inversePivots, m, multipliers);
        Triangular.backward(schur, inversePivots, m, multipliers);
        Vectors.combine(w, multipliers, m, direction, size);
        for (int a = 0; a < size; a++) {
            direction[a] = -direction[a];
        }
        for (int r = 0; r < m; r++) {
            rowChanges[r] = Vectors.dot(w[r], direction, size);
            multipliers[r] += rowChanges[r];
        }
        basis.backward(direction);
    }

    /** Factors W'W + delta, whose pivots are at least delta but for rounding. */
    private void factorSchur(double softness) {
        double[][] w = basis.reducedRows;
        for (int r = 0; r < schur.length; r++) {
            double[] row = schur[r];
            for (int s = 0; s < r; s++) {
                row[s] = Vectors.dot(w[r], w[s], basis.size);
            }
            Triangular.forward(schur, inversePivots, r, row);
            double pivot = Vectors.dot(w[r], w[r], basis.size) - Vectors.dot(row, row, r);
            inversePivots[r] = 1 / Math.sqrt(Math.max(pivot, 0) + softness);
        }
    }

    /** Returns v'K v, where -K v is the step that keeps the rows under the gradient v. */
    double compliance(double[] v, double softness) {
        Arrays.fill(rowChanges, 0);
        compute(v, rowChanges, softness);
        return -Vectors.dot(v, direction, basis.size);
    }
}
