package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.scale.Scaling;
import java.util.Arrays;

/** The scaled Hessian of a quadratic program, by columns. Threads may share it; nobody changes a column. */
public interface Hessian {
    double[] column(int i);

    double[] diagonal();

    /** Returns a diagonal that the form of the matrix shows can be taken from it, leaving it semidefinite. */
    default double[] separable() {
        return new double[diagonal().length];
    }

    /** Returns a copy of the rows and columns of the given variables. */
    default double[][] block(int[] variables) {
        double[][] block = new double[variables.length][variables.length];
        for (int a = 0; a < variables.length; a++) {
            double[] column = column(variables[a]);
            double[] row = block[a];
            for (int b = 0; b < row.length; b++) {
                row[b] = column[variables[b]];
            }
        }
        return block;
    }

    /** Returns the Hessian of x'Qx in the given units. */
    static Hessian of(Matrix quadratic, Scaling scaling) {
        return new LazyHessian(quadratic, scaling);
    }

    static Hessian of(double[][] columns) {
        double[] diagonal = new double[columns.length];
        Arrays.setAll(diagonal, i -> columns[i][i]);
        return new Hessian() {
            @Override
            public double[] column(int i) {
                return columns[i];
            }

            @Override
            public double[] diagonal() {
                return diagonal;
            }
        };
    }
}
