package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Finds the largest share of its own diagonal that can be taken from a semidefinite matrix, roughly. */
final class CheapDiagonal {
    private static final int LANCZOS_STEPS = 24;

    /** Lanczos overestimates the least eigenvalue, so these shares of its estimate are tried in turn. */
    private static final double[] BACK_OFF = {1, 0.7, 0.2};

    private CheapDiagonal() {}

    /**
     * Returns a share s such that the matrix less s times its diagonal has a Cholesky factor, or 0.
     *
     * @param correlation the matrix scaled to a unit diagonal
     */
    static double share(double[][] correlation, Run run) {
        int n = correlation.length;
        double estimate = leastEigenvalue(correlation);
        double first = estimate - 0.02 * Math.min(estimate, 1 - estimate) - Definite.MARGIN * 10;
        double[][] factor = new double[n][];
        Arrays.setAll(factor, i -> new double[i + 1]);
        double[] diagonal = new double[n];
        for (double backOff : BACK_OFF) {
            Arrays.fill(diagonal, first * backOff);
            if (diagonal[0] > 0 && !run.shouldStop() && Definite.factor(correlation, diagonal, factor, run)) {
                return diagonal[0];
            }
        }
        return 0;
    }

    private static double leastEigenvalue(double[][] matrix) {
        int n = matrix.length;
        int steps = Math.min(n, LANCZOS_STEPS);
        double[][] basis = new double[steps + 1][n];
        double[] diagonal = new double[steps];
        double[] offDiagonal = new double[steps + 1];
        basis[0] = new SplittableRandom(0).doubles(n, -1, 1).toArray();
        normalize(basis[0]);
        int done = 0;
        do {
            double[] next = basis[done + 1];
            Vectors.combine(matrix, basis[done], n, next, n);
            diagonal[done] = Vectors.dot(next, basis[done], n);
            for (int b = done; b >= 0; b--) {
                Vectors.axpy(-Vectors.dot(next, basis[b], n), basis[b], next, n);
            }
            offDiagonal[++done] = normalize(next);
        } while (done < steps && offDiagonal[done] > Definite.MARGIN);
        return leastEigenvalue(diagonal, offDiagonal, done);
    }

    private static double normalize(double[] vector) {
        double length = Math.sqrt(Vectors.dot(vector, vector, vector.length));
        Arrays.setAll(vector, i -> vector[i] / length);
        return length;
    }

    /** Bisects on whether the shifted tridiagonal matrix is definite. */
    private static double leastEigenvalue(double[] diagonal, double[] offDiagonal, int size) {
        double low = 0;
        double high = 1;
        while (high - low > Definite.MARGIN) {
            double shift = (low + high) / 2;
            double pivot = 1;
            for (int a = 0; a < size && pivot > 0; a++) {
                pivot = diagonal[a] - shift - offDiagonal[a] * offDiagonal[a] / pivot;
            }
            low = pivot > 0 ? shift : low;
            high = pivot > 0 ? high : shift;
        }
        return low;
    }
}
