package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Memory;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.scale.Scaling;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The scaled Hessian of a quadratic program, by columns. Threads may share it; nobody changes a column. */
public interface Hessian {
    /** The most variables whose block is ever copied out whole: 32 MB. */
    int MAX_COPIED = 2000;

    /** The most variables of a program that is multiplied out for its tree: 72 MB. */
    int MAX_MULTIPLIED = 3000;

    double[] column(int i);

    double[] diagonal();

    /** Returns its factor form, if it has one. */
    @Nullable
    Factors factors();

    /** Returns the Hessian of the given variables alone. */
    Hessian restrict(int[] variables);

    /** Returns the Hessian times a positive weight. */
    Hessian times(double weight);

    /** Returns the same Hessian with every entry at hand, unless it is too large for that. */
    default Hessian multipliedOut(Run run) {
        return this;
    }

    /** Returns a diagonal that the form of the matrix shows can be taken from it, leaving it semidefinite. */
    default double[] separable() {
        Factors factors = factors();
        // The millionth that is left covers the rounding of the entries.
        return factors == null ? new double[diagonal().length] : scaled(factors.specific(), 1 - 1e-6);
    }

    /** Returns the number of terms that are summed for an entry, each of which adds rounding. */
    default int depth() {
        Factors factors = factors();
        return factors == null ? 1 : factors.rank() + 1;
    }

    /** Writes the entries between a variable and the first {@code count} others. A slack among those has none. */
    default void gather(int variable, int[] others, int count, double[] out) {
        double[] column = column(variable);
        for (int a = 0; a < count; a++) {
            out[a] = others[a] < column.length ? column[others[a]] : 0;
        }
    }

    /**
     * Adds the product with a sparse vector to the first entries of {@code out}.
     *
     * @param scratch room for {@code count} references
     */
    default void addProduct(int[] variables, double[] values, int count, double[] out, double[][] scratch) {
        for (int a = 0; a < count; a++) {
            scratch[a] = column(variables[a]);
        }
        Vectors.combine(scratch, values, count, out, diagonal().length);
    }

    /** Returns some entries of the product with a sparse vector, whose variables are ascending. */
    default double[] productAt(int[] entries, int[] variables, double[] values) {
        double[] product = new double[entries.length];
        Factors factors = factors();
        if (factors != null && variables.length > 0) {
            double[] exposures = factors.exposures(variables, values, variables.length);
            for (int a = 0; a < entries.length; a++) {
                int own = Arrays.binarySearch(variables, entries[a]);
                product[a] = factors.times(entries[a], exposures)
                        + (own < 0 ? 0 : factors.specific()[entries[a]] * values[own]);
            }
            return product;
        }
        double[] column = new double[entries.length];
        for (int a = 0; a < variables.length; a++) {
            gather(variables[a], entries, entries.length, column);
            Vectors.axpy(values[a], column, product, product.length);
        }
        return product;
    }

    /** Returns a copy of the rows and columns of the given variables. */
    default double[][] block(int[] variables) {
        if (variables.length > MAX_COPIED) {
            Memory.requireHeap(
                    2.0 * variables.length * variables.length * Double.BYTES,
                    "a block of " + variables.length + " variables");
        }
        double[][] block = new double[variables.length][variables.length];
        for (int a = 0; a < variables.length; a++) {
            gather(variables[a], variables, variables.length, block[a]);
        }
        return block;
    }

    /** Returns the Hessian of x'Qx in the given units. */
    static Hessian of(Matrix quadratic, Scaling scaling) {
        double[] scales = scaling.hessianScales();
        if (quadratic instanceof Matrix.Factor factor) {
            double[] specific = new double[scales.length];
            Arrays.setAll(specific, i -> factor.diagonal()[i] * (scales[i] * scales[i]));
            double[] diagonal = new double[scales.length];
            double[] entries = factor.diagonalEntries();
            Arrays.setAll(diagonal, i -> entries[i] * (scales[i] * scales[i]));
            return new FactorHessian(new Factors(factor.loadings(), scales, specific, factor.rank()), diagonal);
        }
        return new MatrixHessian(quadratic, IntStream.range(0, scales.length).toArray(), scales);
    }

    static Hessian of(Factors factors) {
        double[] diagonal = new double[factors.size()];
        Arrays.setAll(diagonal, i -> factors.entry(i, i));
        return new FactorHessian(factors, diagonal);
    }

    static Hessian of(double[][] columns) {
        double[] diagonal = new double[columns.length];
        Arrays.setAll(diagonal, i -> columns[i][i]);
        return new BlockHessian(columns, diagonal, null);
    }

    static Hessian zero(int size) {
        return of(new Factors(new double[size][0], new double[size], new double[size], 0));
    }

    /** Returns a copy of a vector times a weight. */
    static double[] scaled(double[] values, double weight) {
        double[] scaled = new double[values.length];
        Vectors.axpy(weight, values, scaled, scaled.length);
        return scaled;
    }
}
