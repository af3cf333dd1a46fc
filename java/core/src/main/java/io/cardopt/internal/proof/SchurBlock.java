package io.cardopt.internal.proof;

import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Hessian;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is left of H - diag(d) for some variables once the others are eliminated, scaled by the diagonal of H. A further
 * diagonal can be taken from those variables exactly if it can be taken from this smaller matrix.
 *
 * @param scales the variables' diagonal entries of H
 * @param taken d, for all variables
 */
record SchurBlock(int[] variables, double[] scales, double[][] matrix, double[] taken) {

    /** Returns the block of the given variables, or null if H - diag(taken) is not definite on the two sets. */
    static @Nullable SchurBlock of(Hessian hessian, int[] eliminated, int[] variables, double[] taken, Run run) {
        int[] order = IntStream.concat(Arrays.stream(eliminated), Arrays.stream(variables))
                .toArray();
        double[][] factor = correlation(hessian, order, false);
        double[] diagonal = hessian.diagonal();
        for (int a = 0; a < order.length; a++) {
            factor[a][a] -= taken[order[a]] / diagonal[order[a]] + Definite.MARGIN;
        }
        if (!run.backend().cholesky(factor, order.length, run.team())) {
            return null;
        }
        int size = variables.length;
        double[][] corner = new double[size][size];
        for (int a = 0; a < size; a++) {
            System.arraycopy(factor[eliminated.length + a], eliminated.length, corner[a], 0, a + 1);
        }
        double[][] matrix = run.backend().gram(corner, run.team());
        double[] scales = Arrays.stream(variables).mapToDouble(i -> diagonal[i]).toArray();
        return new SchurBlock(variables, scales, matrix, taken);
    }

    /** Returns the Hessian on variables that have curvature, scaled to a unit diagonal: whole, or its lower triangle. */
    static double[][] correlation(Hessian hessian, int[] variables, boolean whole) {
        double[] inverseRoots = Selection.gather(hessian.diagonal(), variables);
        Arrays.setAll(inverseRoots, a -> 1 / Math.sqrt(inverseRoots[a]));
        double[][] block = new double[variables.length][];
        for (int a = 0; a < block.length; a++) {
            double[] row = new double[whole ? block.length : a + 1];
            hessian.gather(variables[a], variables, row.length, row);
            double own = inverseRoots[a];
            for (int b = 0; b < row.length; b++) {
                row[b] *= own * inverseRoots[b];
            }
            block[a] = row;
        }
        return block;
    }

    /** Returns the whole diagonal, with the given further shares taken from the block. */
    double[] expand(double[] shares) {
        double[] separable = taken.clone();
        for (int a = 0; a < variables.length; a++) {
            separable[variables[a]] += shares[a] * scales[a];
        }
        return separable;
    }
}
