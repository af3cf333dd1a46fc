package io.cardopt.backend.jni;

import io.cardopt.internal.backend.CheckedOperator;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Team;
import java.lang.ref.Reference;

/**
 * The operator of the native back end. Vectors are copied in and out, which is cheap beside a product: the kernels
 * get aligned, padded data, and never see the caller's arrays or hold up the collector.
 */
final class NativeOperator extends CheckedOperator {
    private final long kernels;
    private final Block rows;
    private final Block rowFactors;
    private final Block input;
    private final Block term;
    private final Block output;
    private final Product product;

    NativeOperator(long kernels, Matrix matrix, double[][] rows, Team team) {
        super(matrix.size(), rows);
        this.kernels = kernels;
        this.rows = Block.copyOf(rows, rows.length, matrix.size());
        rowFactors = Block.zeros(1, rows.length);
        input = Block.zeros(1, matrix.size());
        term = Block.zeros(1, matrix.size());
        output = Block.zeros(1, matrix.size());
        product = matrix instanceof Matrix.Factor factor
                ? new FactorProduct(kernels, factor, input, output, team)
                : new DenseProduct(kernels, matrix, input, output, team);
    }

    @Override
    protected double computeGradient(double[] x, double[] linear, double[] multipliers, double[] out) {
        copyInAndMultiply(x, linear, multipliers);
        int m = rows.height();
        int n = rows.width();
        try {
            double quadratic = Jni.gradient(
                    kernels,
                    rows.address(0, m, 0, n),
                    rows.stride(),
                    m,
                    n,
                    rowFactors.address(0, 0, m),
                    term.address(0, 0, n),
                    input.address(0, 0, n),
                    output.address(0, 0, n));
            output.read(0, out, out.length);
            return quadratic;
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    protected void computeHessianProduct(double[] v, double[] diagonal, double[] rowWeights, double[] out) {
        copyInAndMultiply(v, diagonal, rowWeights);
        int m = rows.height();
        int n = rows.width();
        try {
            Jni.hessian(
                    kernels,
                    rows.address(0, m, 0, n),
                    rows.stride(),
                    m,
                    n,
                    rowFactors.address(0, 0, m),
                    term.address(0, 0, n),
                    input.address(0, 0, n),
                    output.address(0, 0, n));
            output.read(0, out, out.length);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private void copyInAndMultiply(double[] x, double[] byVariable, double[] byRow) {
        input.write(0, x, x.length);
        term.write(0, byVariable, byVariable.length);
        rowFactors.write(0, byRow, byRow.length);
        product.multiply(x);
    }
}
