package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import java.util.function.IntToDoubleFunction;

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

    private final double[][] hessian;
    private final double[] step;
    private final double[] trial;

    private double logBarrier;

    /** Takes the lower triangle of a matrix with entries of at most 1. */
    BarrierDiagonal(double[][] matrix, Run run) {
        this.matrix = matrix;
        this.run = run;
        n = matrix.length;
        diagonal = new double[n];
        factor = new double[n][n];

        hessian = new double[n][n];
        step = new double[n];
        trial = new double[n];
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
        run.backend().choleskyInverse(factor, n, hessian);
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
        run.backend().choleskyInverse(factor, n, hessian);
        differentiate(gains);
        if (!run.backend().cholesky(hessian, n, run.team())) {
            return Double.NaN;
        }
        System.arraycopy(trial, 0, step, 0, n);
        run.backend().choleskySolve(hessian, n, step);
        double squaredDecrement = Vectors.dot(step, trial, n);
        double gain = Vectors.dot(step, gains, n);
        double length = Math.min(1, Math.sqrt(n / squaredDecrement));
        for (int backtracks = 0; backtracks < MAX_BACKTRACKS; backtracks++, length /= 2) {
            System.arraycopy(diagonal, 0, trial, 0, n);
            Vectors.axpy(length, step, trial, n);
            double reached = logBarrier(trial);
            if (length * gain + reached - logBarrier >= 0.25 * length * squaredDecrement) {
                System.arraycopy(trial, 0, diagonal, 0, n);
                logBarrier = reached;
                return Math.sqrt(squaredDecrement);
            }
        }
        return Double.NaN;
    }

    /** Turns S into the Hessian, and leaves the gradient in the trial vector. */
    private void differentiate(double[] gains) {
        for (int i = 0; i < n; i++) {
            double[] row = hessian[i];
            trial[i] = gains[i] - row[i] + 1 / diagonal[i];
            for (int j = 0; j <= i; j++) {
                row[j] *= row[j];
            }
            row[i] += 1 / (diagonal[i] * diagonal[i]);
        }
    }

    private double logBarrier(double[] at) {
        double sum = logSum(i -> at[i]);
        boolean isInside = Double.isFinite(sum) && Definite.factor(matrix, at, factor, run);
        return isInside ? sum + 2 * logSum(i -> factor[i][i]) : Double.NEGATIVE_INFINITY;
    }

    private double logSum(IntToDoubleFunction terms) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += Math.log(terms.applyAsDouble(i));
        }
        return sum;
    }
}
