package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import java.util.Arrays;

/**
 * Maximises a weighted sum of d subject to C - diag(d) semidefinite and d >= 0, by Newton's method on the barrier
 * log det(C - diag(d)) + sum log d. With S the inverse of C - diag(d), its gradient is the diagonal of S and its
 * Hessian the entrywise square of S. Every iterate has passed a Cholesky factorisation, so any of them may be used.
 */
final class BarrierDiagonal {
    private static final int MAX_BACKTRACKS = 12;

    final double[] diagonal;

    private final double[][] matrix;
    private final Run run;
    private final int n;
    private final double[][] factor;
    private final double[][] inverseFactor;
    private final double[][] hessian;
    private final double[] step;
    private final double[] trial;
    private final double[] weights;
    private double logBarrier;

    /** Takes the lower triangle of a matrix with entries of at most 1. */
    BarrierDiagonal(double[][] matrix, Run run) {
        this.matrix = matrix;
        this.run = run;
        n = matrix.length;
        diagonal = new double[n];
        factor = new double[n][n];
        inverseFactor = new double[n][n];
        hessian = new double[n][n];
        step = new double[n];
        trial = new double[n];
        weights = new double[n];
    }

    /** Starts from a positive diagonal, and returns false if it is not strictly feasible. */
    boolean start(double[] first) {
        System.arraycopy(first, 0, diagonal, 0, n);
        logBarrier = logBarrier(diagonal);
        return Double.isFinite(logBarrier);
    }

    /**
     * Starts from a share of each variable's variance given the others, 1/S_ii, which is the most that could be taken
     * from it alone. Returns false if the matrix is not definite.
     */
    boolean startCold() {
        if (!Definite.factor(matrix, new double[n], factor, run)) {
            return false;
        }
        invert();
        for (double share = 0.5; share > 0.25 / n; share /= 2) {
            for (int i = 0; i < n; i++) {
                trial[i] = share / hessian[i][i];
            }
            if (start(trial)) {
                return true;
            }
        }
        return false;
    }

    /** Takes one damped Newton step on {@code gains'd + barrier}, and returns its decrement; NaN if it failed. */
    double improve(double[] gains) {
        invert();
        for (int i = 0; i < n; i++) {
            double[] row = hessian[i];
            trial[i] = gains[i] - row[i] + 1 / diagonal[i];
            for (int j = 0; j <= i; j++) {
                row[j] *= row[j];
            }
            row[i] += 1 / (diagonal[i] * diagonal[i]);
        }
        if (!run.backend().cholesky(hessian, n, run.team())) {
            return Double.NaN;
        }
        System.arraycopy(trial, 0, step, 0, n);
        run.backend().choleskySolve(hessian, n, step);
        double squaredDecrement = Vectors.dot(step, trial, n);
        double gain = Vectors.dot(step, gains, n);
        double length = Math.min(1, Math.sqrt(n / squaredDecrement));
        for (int backtracks = 0; backtracks < MAX_BACKTRACKS; backtracks++, length /= 2) {
            for (int i = 0; i < n; i++) {
                trial[i] = diagonal[i] + length * step[i];
            }
            double reached = logBarrier(trial);
            if (length * gain + reached - logBarrier >= 0.25 * length * squaredDecrement) {
                System.arraycopy(trial, 0, diagonal, 0, n);
                logBarrier = reached;
                return Math.sqrt(squaredDecrement);
            }
        }
        return Double.NaN;
    }

    private double logBarrier(double[] at) {
        double sum = 0;
        for (double entry : at) {
            sum += Math.log(entry);
        }
        if (!Double.isFinite(sum) || !Definite.factor(matrix, at, factor, run)) {
            return Double.NEGATIVE_INFINITY;
        }
        for (int i = 0; i < n; i++) {
            sum += 2 * Math.log(factor[i][i]);
        }
        return sum;
    }

    /** Writes the lower triangle of S = L^-T L^-1 into the Hessian's place. */
    private void invert() {
        for (int i = 0; i < n; i++) {
            double inverse = 1 / factor[i][i];
            for (int j = 0; j < i; j++) {
                weights[j] = -factor[i][j] * inverse;
            }
            Arrays.fill(inverseFactor[i], 0, i, 0);
            Vectors.combine(inverseFactor, weights, i, inverseFactor[i], i);
            inverseFactor[i][i] = inverse;
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                weights[j] = inverseFactor[j][i];
            }
            Arrays.fill(hessian[i], 0, i + 1, 0);
            Vectors.combine(inverseFactor, weights, n, hessian[i], i + 1);
        }
    }
}
