package io.cardopt.internal.qp;

import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import java.util.Arrays;

/** A factor form. A product goes through the factors or through the columns, whichever are fewer. */
final class FactorHessian extends LazyHessian {
    /** The multiply-adds that one product may spend on new columns. */
    private static final long MAX_COLUMN_WORK = 200_000_000;

    private final Factors factors;

    /** With a diagonal, most work is done in the prices, and few columns are needed twice. */
    private final boolean byColumn;

    FactorHessian(Factors factors, double[] diagonal) {
        super(diagonal);
        this.factors = factors;
        byColumn = factors.size() <= MAX_COPIED && factors.rank() > 0 && !factors.hasDiagonal();
    }

    @Override
    double entry(int i, int j) {
        return factors.entry(i, j);
    }

    @Override
    boolean gathersByColumn() {
        return byColumn;
    }

    @Override
    public Factors factors() {
        return factors;
    }

    @Override
    public void addProduct(int[] variables, double[] values, int count, double[] out, double[][] scratch) {
        if (count <= mostColumns()) {
            super.addProduct(variables, values, count, out, scratch);
            return;
        }
        double[] exposures = factors.exposures(variables, values, count);
        for (int a = 0; a < count; a++) {
            out[variables[a]] += factors.specific()[variables[a]] * values[a];
        }
        for (int i = 0; i < factors.size() && exposures.length > 0; i++) {
            out[i] += factors.times(i, exposures);
        }
    }

    /** Returns how many columns are cheaper to combine than the factors. Each new one costs a product by itself. */
    private long mostColumns() {
        return factors.size() <= MAX_COPIED
                ? 3L * factors.rank()
                : Math.min(factors.rank(), MAX_COLUMN_WORK / (factors.size() * (factors.rank() + 1L)));
    }

    @Override
    public Hessian restrict(int[] variables) {
        return variables.length <= MAX_EAGER || byColumn
                ? BlockHessian.of(this, variables)
                : new FactorHessian(factors.restrict(variables), Selection.gather(diagonal(), variables));
    }

    @Override
    public Hessian times(double weight) {
        return new FactorHessian(factors.weighted(weight), Hessian.scaled(diagonal(), weight));
    }

    @Override
    public Hessian multipliedOut(Run run) {
        if (factors.size() > MAX_MULTIPLIED || factors.size() == 0) {
            return this;
        }
        double[][] rows = new double[factors.size()][];
        Arrays.setAll(rows, i -> Hessian.scaled(factors.loadings()[i], factors.scales()[i]));
        double[][] columns = run.backend().gram(rows, run.team());
        for (int i = 0; i < columns.length; i++) {
            columns[i][i] = diagonal()[i];
        }
        return new BlockHessian(columns, diagonal(), factors);
    }
}
