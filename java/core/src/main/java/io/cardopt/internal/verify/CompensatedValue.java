package io.cardopt.internal.verify;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.model.StatedQuadratic;
import org.jspecify.annotations.Nullable;

/** The value of a stated quadratic, by sums that keep their rounding errors. Its terms may cancel to 16 digits. */
final class CompensatedValue {
    private double sum;
    private double error;

    private CompensatedValue() {}

    static double of(StatedQuadratic stated, double[] x, int[] nonzeros) {
        CompensatedValue value = new CompensatedValue();
        value.add(1, stated.constant());
        for (int i : nonzeros) {
            value.add(stated.linear()[i], x[i]);
        }
        if (stated.matrix() instanceof Matrix.Factor factor) {
            value.addSquares(factor, stated.target(), x, nonzeros);
        } else {
            value.addEntries(stated.matrix(), x, nonzeros);
        }
        return value.sum + value.error;
    }

    private void addSquares(Matrix.Factor factor, double @Nullable [] target, double[] x, int[] nonzeros) {
        for (int f = 0; f < factor.rank(); f++) {
            CompensatedValue residual = new CompensatedValue();
            residual.add(-1, target == null ? 0 : target[f]);
            for (int i : nonzeros) {
                residual.add(factor.loadings()[i][f], x[i]);
            }
            add(residual.sum + residual.error, residual.sum + residual.error);
        }
        for (int i : nonzeros) {
            add(factor.diagonal()[i] * x[i], x[i]);
        }
    }

    private void addEntries(Matrix matrix, double[] x, int[] nonzeros) {
        for (int i : nonzeros) {
            CompensatedValue product = new CompensatedValue();
            for (int j : nonzeros) {
                product.add(matrix.get(i, j), x[j]);
            }
            add(product.sum, x[i]);
            add(product.error, x[i]);
        }
    }

    private void add(double a, double b) {
        double product = a * b;
        double next = sum + product;
        error += Math.abs(sum) >= Math.abs(product) ? (sum - next) + product : (product - next) + sum;
        error += Math.fma(a, b, -product);
        sum = next;
    }
}
