package io.cardopt.internal.model;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Team;

/** Decides whether a matrix is positive semidefinite up to rounding. */
public final class Definiteness {
    /** The negative eigenvalue that counts as rounding, in the matrix scaled to a unit diagonal. */
    private static final double TOLERANCE = 1e-9;

    private Definiteness() {}

    public static boolean isSemidefinite(Matrix matrix, Backend backend, Team team) {
        if (!(matrix instanceof Matrix.Dense dense)) {
            return true;
        }
        double[][] rows = dense.rows();
        int n = rows.length;
        double[] scale = new double[n];
        double[][] shifted = new double[n][];
        for (int i = 0; i < n; i++) {
            if (rows[i][i] <= 0 && !isZero(rows[i])) {
                return false;
            }
            scale[i] = rows[i][i] > 0 ? 1 / Math.sqrt(rows[i][i]) : 0;
            shifted[i] = new double[i + 1];
            for (int j = 0; j < i; j++) {
                shifted[i][j] = rows[i][j] * scale[i] * scale[j];
            }
            shifted[i][i] = 1 + TOLERANCE;
        }
        return backend.cholesky(shifted, n, team);
    }

    private static boolean isZero(double[] row) {
        for (double entry : row) {
            if (entry != 0) {
                return false;
            }
        }
        return true;
    }
}
