package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Vectors;
import java.util.Arrays;

/**
 * The Newton step of the free variables, by the range-space method. With the gradient g, the rows' residual e and a
 * softness delta, it solves Hp + A'm = -g and Ap + e = delta m. The softness keeps the system regular when rows are
 * redundant or cannot be met on this face: the multipliers then grow, and point to the variables that can help.
 */
final class FaceStep {
    /** The step, by position in the basis. */
    final double[] direction;

    final double[] multipliers;

    /** Ap. */
    final double[] rowChanges;

    private final Basis basis;

    FaceStep(Basis basis) {
        this.basis = basis;
        direction = new double[basis.variables.length];
        multipliers = new double[basis.rows.length];
        rowChanges = new double[basis.rows.length];
    }

    /** Computes the step for a gradient given by position in the basis. */
    void compute(double[] gradient, double[] residual, double softness) {
        basis.factor.step(gradient, residual, softness, direction, multipliers, rowChanges);
    }

    /** Returns v'K v, where -K v is the step that keeps the rows under the gradient v. */
    double compliance(double[] v, double softness) {
        Arrays.fill(rowChanges, 0);
        compute(v, rowChanges, softness);
        return -Vectors.dot(v, direction, basis.size);
    }
}
