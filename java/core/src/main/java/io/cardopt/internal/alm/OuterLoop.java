package io.cardopt.internal.alm;

import io.cardopt.LagrangianOptions;
import io.cardopt.internal.model.Run;
import java.util.function.BooleanSupplier;

/** The safeguarded augmented Lagrangian method: Algorithm 3.1 of Kanzow, Raharja and Schwartz, an iteration a call. */
final class OuterLoop {
    /** Beyond this penalty, rounding in the constraints outweighs the objective. */
    private static final double MAX_PENALTY = 1e18;

    /** From this penalty on, a violation that no longer falls means that the point is stuck. */
    private static final double STUCK_PENALTY = 1e5;

    private static final int STUCK_ITERATIONS = 3;
    private static final int MAX_ITERATIONS = 1000;

    /** The first tolerance of the subproblems, which then follows the violation down. */
    private static final double FIRST_TOLERANCE = 1e-3;

    final AugmentedLagrangian function;
    final BoxNewton newton;

    private final LagrangianOptions parameters;
    private final double[] previous;
    private BoxNewton.End end = BoxNewton.End.STOPPED;
    private double violation = Double.POSITIVE_INFINITY;
    private double target;
    private int iterations;
    private int stuck;

    OuterLoop(Lagrangian lagrangian, Pairs pairs, LagrangianOptions parameters, Run run) {
        this.parameters = parameters;
        function = new AugmentedLagrangian(lagrangian, pairs, run.tally());
        function.penalty = parameters.initialPenalty();
        target = parameters.tolerance();
        newton = new BoxNewton(function, run);
        previous = new double[newton.point.length];
    }

    /** Begins on a changed problem, from the same point and multipliers and a somewhat softer penalty. */
    void restart(double tolerance) {
        target = tolerance;
        end = BoxNewton.End.STOPPED;
        violation = Double.POSITIVE_INFINITY;
        iterations = 0;
        stuck = 0;
        double softer = function.penalty > MAX_PENALTY ? 0 : function.penalty / parameters.penaltyGrowth();
        function.penalty = Math.max(parameters.initialPenalty(), softer);
    }

    /** Solves the subproblem, updates the multipliers, and raises the penalty unless the violation fell enough. */
    void iterate(BooleanSupplier stop) {
        iterations++;
        System.arraycopy(newton.point, 0, previous, 0, previous.length);
        double tolerance = Math.max(target, FIRST_TOLERANCE * Math.min(1, violation));
        end = newton.minimize(tolerance, stop);
        if (end == BoxNewton.End.DIVERGED || end == BoxNewton.End.UNDEFINED) {
            System.arraycopy(previous, 0, newton.point, 0, previous.length);
            function.penalty *= Math.max(100, parameters.penaltyGrowth());
            return;
        }
        double reached = function.violation();
        function.updateMultipliers(parameters.multiplierLimit());
        stuck = function.penalty >= STUCK_PENALTY && reached > 0.99 * violation ? stuck + 1 : 0;
        if (reached > parameters.requiredDecrease() * violation) {
            function.penalty *= parameters.penaltyGrowth();
        }
        violation = reached;
    }

    boolean isFinished() {
        boolean stationary = end == BoxNewton.End.STOPPED || newton.projectedNorm() <= target;
        return (violation <= target && stationary && !hasDiverged())
                || isUndefined()
                || function.penalty > MAX_PENALTY
                || stuck >= STUCK_ITERATIONS
                || iterations >= MAX_ITERATIONS;
    }

    boolean hasDiverged() {
        return end == BoxNewton.End.DIVERGED;
    }

    boolean isUndefined() {
        return end == BoxNewton.End.UNDEFINED;
    }

    double violation() {
        return violation;
    }
}
