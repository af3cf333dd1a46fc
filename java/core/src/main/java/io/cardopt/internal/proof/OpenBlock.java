package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.qp.Hessian;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Schur complement of a node's held variables in its Hessian, scaled by that Hessian's diagonal. Held variables need
 * no diagonal, and one can be taken from the open variables exactly if it can be taken from this smaller matrix.
 */
final class OpenBlock {
    /** A held variable whose squared pivot is below this stays in the block, so that no digits are lost. */
    private static final double SAFE_PIVOT = 1e-4;

    /** The variables of the block, and the entries of H by which they were scaled. */
    final int[] variables;

    final double[] scales;
    final double[][] matrix;

    OpenBlock(Node node) {
        Hessian hessian = node.problem.qp().hessian();
        double[] diagonal = hessian.diagonal();
        int[] order = IntStream.concat(curved(node, false), curved(node, true)).toArray();
        int open = (int) curved(node, false).count();
        double[][] block = hessian.block(order);
        double[] inverseRoots = Arrays.stream(order)
                .mapToDouble(i -> 1 / Math.sqrt(diagonal[i]))
                .toArray();
        for (int a = 0; a < order.length; a++) {
            for (int b = 0; b < order.length; b++) {
                block[a][b] *= inverseRoots[a] * inverseRoots[b];
            }
        }
        int size = order.length;
        for (; size > open && block[size - 1][size - 1] > SAFE_PIVOT; size--) {
            double[] pivotRow = block[size - 1];
            for (int a = 0; a < size - 1; a++) {
                Vectors.axpy(-pivotRow[a] / pivotRow[size - 1], pivotRow, block[a], size - 1);
            }
        }
        variables = Arrays.copyOf(order, size);
        scales = Arrays.stream(variables).mapToDouble(i -> diagonal[i]).toArray();
        matrix = Arrays.copyOf(block, size);
    }

    /** A variable with no curvature has a zero row, and plays no part. */
    private static IntStream curved(Node node, boolean held) {
        double[] diagonal = node.problem.qp().hessian().diagonal();
        return IntStream.range(0, node.parts.length)
                .filter(i -> diagonal[i] > 0 && node.parts[i] != Domains.ZERO && Node.isHeld(node.parts[i]) == held);
    }

    /** Returns the diagonal of the node's subproblem that belongs to one of this block. */
    double[] expand(double[] shares, int size) {
        double[] separable = new double[size];
        for (int a = 0; a < variables.length; a++) {
            separable[variables[a]] = shares[a] * scales[a];
        }
        return separable;
    }
}
