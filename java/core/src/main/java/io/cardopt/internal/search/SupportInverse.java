package io.cardopt.internal.search;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;

/**
 * How the nonzeros S of a fit respond when another variable is taken up. The active rows are stiff springs, so that
 * with M = H + stiffness A'A the inverse P of M on S stands for that of the bordered KKT matrix. It takes O(n |S|^2).
 */
final class SupportInverse {
    /** Relative to a scaled curvature of about 1: rigid enough to rank moves, soft enough to keep ten digits. */
    private static final double STIFFNESS = 1e6;

    /** The least squared pivot, which lets a singular support through. */
    private static final double RIDGE = 1e-8;

    /** The nonzeros, and their values. */
    int[] variables = new int[0];

    double[] values = new double[0];
    int size;

    /** Row a, entry j: by how much nonzero a falls for each unit of variable j. This is P M. */
    double[][] responses = new double[0][];

    /** The diagonal of P. */
    double[] compliances = new double[0];

    /** For each variable, its curvature once the nonzeros have responded, and the slope of the Lagrangian. */
    final double[] curvatures;

    final double[] slopes;

    private final Qp qp;
    private final int n;
    private double[][] factor = new double[0][];
    private double[] weights = new double[0];

    SupportInverse(Qp qp) {
        this.qp = qp;
        n = qp.size();
        curvatures = new double[n];
        slopes = new double[n];
    }

    void update(Fit fit) {
        reserve(fit.support().length);
        size = 0;
        for (int a = 0; a < fit.support().length; a++) {
            variables[size] = fit.support()[a];
            values[size] = fit.values()[a];
            size += values[size] != 0 ? 1 : 0;
        }
        loadColumns(fit);
        eliminate();
        substituteBack();
        invertDiagonal();
    }

    private void loadColumns(Fit fit) {
        for (int a = 0; a < size; a++) {
            System.arraycopy(qp.hessian().column(variables[a]), 0, responses[a], 0, n);
        }
        System.arraycopy(qp.linear(), 0, slopes, 0, n);
        Vectors.combine(responses, values, size, slopes, n);
        Vectors.combine(qp.rows(), fit.multipliers(), qp.rowCount(), slopes, n);
        System.arraycopy(qp.hessian().diagonal(), 0, curvatures, 0, n);
        for (int r = 0; r < qp.rowCount(); r++) {
            double slack = fit.values()[fit.support().length + r];
            if (slack > qp.rowLower()[r] && slack < qp.rowUpper()[r]) {
                continue;
            }
            double[] row = qp.rows()[r];
            for (int a = 0; a < size; a++) {
                Vectors.axpy(STIFFNESS * row[variables[a]], row, responses[a], n);
            }
            for (int j = 0; j < n; j++) {
                curvatures[j] += STIFFNESS * row[j] * row[j];
            }
        }
    }

    /** Turns the rows into L^-1 M, where L is the Cholesky factor of M on S. The columns of S then hold L'. */
    private void eliminate() {
        for (int a = 0; a < size; a++) {
            double[] row = responses[a];
            for (int b = 0; b < a; b++) {
                factor[a][b] = responses[b][variables[a]];
                weights[b] = -factor[a][b];
            }
            Vectors.combine(responses, weights, a, row, n);
            factor[a][a] = Math.sqrt(Math.max(RIDGE, row[variables[a]]));
            double inverse = 1 / factor[a][a];
            for (int j = 0; j < n; j++) {
                row[j] *= inverse;
            }
            for (int j = 0; j < n; j++) {
                curvatures[j] -= row[j] * row[j];
            }
        }
    }

    private void substituteBack() {
        Arrays.fill(weights, 0);
        for (int a = size - 1; a >= 0; a--) {
            double[] row = responses[a];
            for (int b = a + 1; b < size; b++) {
                weights[b] = -factor[b][a];
            }
            Vectors.combine(responses, weights, size, row, n);
            double inverse = 1 / factor[a][a];
            for (int j = 0; j < n; j++) {
                row[j] *= inverse;
            }
        }
    }

    /** Overwrites L with its inverse, whose columns' squared lengths are the diagonal of P. */
    private void invertDiagonal() {
        Arrays.fill(compliances, 0);
        for (int a = 0; a < size; a++) {
            double inverse = 1 / factor[a][a];
            Arrays.fill(weights, 0, a, 0);
            for (int b = 0; b < a; b++) {
                Vectors.axpy(-factor[a][b] * inverse, factor[b], weights, b + 1);
            }
            weights[a] = inverse;
            for (int b = 0; b <= a; b++) {
                factor[a][b] = weights[b];
                compliances[b] += weights[b] * weights[b];
            }
        }
    }

    private void reserve(int wanted) {
        if (wanted >= variables.length) {
            int capacity = wanted + 4;
            variables = new int[capacity];
            values = new double[capacity];
            compliances = new double[capacity];
            weights = new double[capacity];
            factor = new double[capacity][capacity];
            responses = new double[capacity][n];
        }
    }
}
