package io.cardopt.internal.alm;

import io.cardopt.internal.model.Run;

/** Finds a direction of descent on the free variables: Newton's, or that of a Hessian made just convex enough. */
final class NewtonStep {
    /** Ever more convex stand-ins for the pairs' blocks; see {@link ReducedSystem#assemble}. */
    private static final double[] CONCAVITIES = {Double.POSITIVE_INFINITY, 0.8, 0.3, 0.05, 0};

    /** The damping of z, relative to the gradient: it bounds steps where the function is flat, and fades at the end. */
    private static final double Z_DAMPING = 1e-3;

    private static final double LEAST_DAMPING = 1e-12;

    /** The first shift that is tried on a Lagrangian that is not convex, in scaled units. */
    private static final double FIRST_SHIFT = 1e-3;

    private static final double SHIFT_GROWTH = 5;
    private static final int MAX_ATTEMPTS = 40;

    private final ReducedSystem system;
    private final DirectSolver direct;
    private final ConjugateGradients iterative;

    /** Each step begins one notch closer to Newton's than the last one ended, which saves most failed attempts. */
    private int level;

    private double zShare = Z_DAMPING;

    NewtonStep(AugmentedLagrangian function, Run run) {
        system = new ReducedSystem(function.lagrangian, function.curvature);
        direct = new DirectSolver(system, run);
        iterative = new ConjugateGradients(system, run);
    }

    /** Prepares for a new point. After a step that met no curvature the damping falls, so that steps can grow. */
    void relax(boolean wasFlat) {
        level = Math.max(0, level - 1);
        zShare = wasFlat ? Math.max(LEAST_DAMPING, zShare / 10) : Z_DAMPING;
    }

    /** Writes the step, and returns false if no stand-in was definite. */
    boolean compute(boolean[] isFree, double[] gradient, double gradientNorm, double[] step) {
        double damping = Math.max(LEAST_DAMPING, gradientNorm);
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++, level++) {
            int shifts = level - CONCAVITIES.length;
            double shift = shifts < 0 ? 0 : FIRST_SHIFT * Math.pow(SHIFT_GROWTH, shifts);
            double concavity = CONCAVITIES[Math.min(level, CONCAVITIES.length - 1)];
            system.assemble(isFree, gradient, concavity, shift + zShare * damping, damping);
            boolean solved = system.size <= DirectSolver.MAX_SIZE
                    ? direct.solve(step)
                    : iterative.solve(step, Math.min(0.1, Math.sqrt(gradientNorm)));
            if (solved) {
                system.recoverY(gradient, step);
                return true;
            }
        }
        level = 0;
        return false;
    }
}
