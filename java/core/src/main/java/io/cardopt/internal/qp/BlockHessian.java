package io.cardopt.internal.qp;

import io.cardopt.internal.model.Selection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A Hessian with every entry at hand. */
record BlockHessian(
        double[][] columns, double[] diagonal, @Nullable Factors factors) implements Hessian {
    /** Copies the block of some variables out of another Hessian. */
    static BlockHessian of(Hessian whole, int[] variables) {
        Factors factors = whole.factors();
        return new BlockHessian(
                whole.block(variables),
                Selection.gather(whole.diagonal(), variables),
                factors == null ? null : factors.restrict(variables));
    }

    @Override
    public double[] column(int i) {
        return columns[i];
    }

    @Override
    public Hessian restrict(int[] variables) {
        return of(this, variables);
    }

    @Override
    public Hessian times(double weight) {
        double[][] weighted = new double[columns.length][];
        Arrays.setAll(weighted, i -> Hessian.scaled(columns[i], weight));
        return new BlockHessian(
                weighted, Hessian.scaled(diagonal, weight), factors == null ? null : factors.weighted(weight));
    }
}
