package io.cardopt.benchmarks.peers;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** The diagonal of the largest trace that leaves a matrix semidefinite, which a peer's perspective form needs. */
final class MaxTraceDiagonal {
    private MaxTraceDiagonal() {}

    /** Follows the central path of the log-determinant barrier. A singular matrix gives zeros. */
    static double[] of(double[][] q) {
        int n = q.length;
        double scale = Arrays.stream(q)
                        .mapToDouble(row -> Arrays.stream(row).max().orElseThrow())
                        .sum()
                / n;
        double[] d = new double[n];
        Arrays.fill(d, scale);
        while (factor(q, d) == null) {
            if (d[0] < 1e-8 * scale) {
                return new double[n];
            }
            Arrays.fill(d, d[0] / 2);
        }
        for (double weight = 1 / scale; weight * scale < 1e6; weight *= 4) {
            double decrement = 1;
            for (int step = 0; step < 200 && decrement > 0.3; step++) {
                decrement = improve(q, d, weight);
            }
        }
        return d;
    }

    private static double improve(double[][] q, double[] d, double weight) {
        int n = q.length;
        MatrixStore<Double> inverse = Objects.requireNonNull(factor(q, d)).getInverse();
        R064Store hessian = R064Store.FACTORY.make(n, n);
        R064Store gradient = R064Store.FACTORY.make(n, 1);
        for (int i = 0; i < n; i++) {
            gradient.set(i, 0, weight - inverse.doubleValue(i, i) + 1 / d[i]);
            for (int j = 0; j < n; j++) {
                hessian.set(i, j, Math.pow(inverse.doubleValue(i, j), 2) + (i == j ? 1 / (d[i] * d[i]) : 0));
            }
        }
        Cholesky<Double> system = Cholesky.R064.make(hessian);
        system.decompose(hessian);
        MatrixStore<Double> step = system.getSolution(gradient);
        double decrement = Math.sqrt(step.dot(gradient));
        // This length stays inside the barrier's domain and always gains.
        Arrays.setAll(d, i -> d[i] + step.doubleValue(i) / (1 + decrement));
        return decrement;
    }

    private static @Nullable Cholesky<Double> factor(double[][] q, double[] d) {
        R064Store rest = R064Store.FACTORY.make(q.length, q.length);
        for (int i = 0; i < q.length; i++) {
            for (int j = 0; j < q.length; j++) {
                rest.set(i, j, q[i][j] - (i == j ? d[i] : 0));
            }
        }
        Cholesky<Double> cholesky = Cholesky.R064.make(rest);
        return cholesky.decompose(rest) && cholesky.isSPD() ? cholesky : null;
    }
}
