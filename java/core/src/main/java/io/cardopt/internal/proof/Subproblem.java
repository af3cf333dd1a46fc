package io.cardopt.internal.proof;

import io.cardopt.internal.model.Domains;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;

/**
 * The program on the variables that survive in a part of the tree, with the diagonal that its nodes use.
 *
 * @param origin each variable's number in the whole program
 * @param separable d, with H - diag(d) positive semidefinite
 */
record Subproblem(Qp qp, int[] origin, double[] separable) {
    int size() {
        return origin.length;
    }

    boolean hasDiagonal() {
        return Arrays.stream(separable).anyMatch(d -> d != 0);
    }

    /** A principal submatrix of a semidefinite matrix is semidefinite, so the diagonal stays valid. */
    Subproblem restrict(int[] variables) {
        int[] keptOrigin = new int[variables.length];
        double[] keptSeparable = new double[variables.length];
        Arrays.setAll(keptOrigin, a -> origin[variables[a]]);
        Arrays.setAll(keptSeparable, a -> separable[variables[a]]);
        return new Subproblem(qp.restrict(variables), keptOrigin, keptSeparable);
    }

    Subproblem withDomains(Domains domains) {
        return new Subproblem(qp.withDomains(domains), origin, separable);
    }

    Subproblem withoutDiagonal() {
        return withSeparable(new double[size()]);
    }

    Subproblem withSeparable(double[] diagonal) {
        return new Subproblem(qp, origin, diagonal);
    }
}
