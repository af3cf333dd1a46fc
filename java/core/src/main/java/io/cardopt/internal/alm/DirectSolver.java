package io.cardopt.internal.alm;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import java.util.Arrays;

/** Solves a small reduced system by a Cholesky factorisation. */
final class DirectSolver {
    /** Up to this many free variables, a factorisation costs less than conjugate gradients. */
    static final int MAX_SIZE = 48;

    private final ReducedSystem system;
    private final Run run;
    private final double[][] matrix = new double[MAX_SIZE][MAX_SIZE];
    private final double[] gathered = new double[MAX_SIZE];

    DirectSolver(ReducedSystem system, Run run) {
        this.system = system;
        this.run = run;
    }

    /** Writes the first n entries of the step, unless the matrix is not positive definite. */
    boolean solve(double[] step) {
        int size = system.size;
        system.lagrangian.hessianBlock(system.free, size, matrix);
        for (int a = 0; a < size; a++) {
            matrix[a][a] += system.diagonal[system.free[a]];
        }
        for (int t = 0; t < system.weights.length; t++) {
            if (system.weights[t] != 0) {
                gather(system.vectors[t]);
                for (int a = 0; a < size; a++) {
                    Vectors.axpy(system.weights[t] * gathered[a], gathered, matrix[a], a + 1);
                }
            }
        }
        if (!run.backend().cholesky(matrix, size, run.team())) {
            return false;
        }
        gather(system.rightSide);
        run.backend().choleskySolve(matrix, size, gathered);
        Arrays.fill(step, 0, system.rightSide.length, 0);
        for (int a = 0; a < size; a++) {
            step[system.free[a]] = gathered[a];
        }
        return true;
    }

    private void gather(double[] vector) {
        for (int a = 0; a < system.size; a++) {
            gathered[a] = vector[system.free[a]];
        }
    }
}
