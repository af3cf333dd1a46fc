package io.cardopt.internal.alm;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Lanczos;
import io.cardopt.internal.model.Run;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Minimises an augmented Lagrangian over a box by a projected truncated Newton method. A step allocates nothing. */
final class BoxNewton {
    /** How a minimisation ended. */
    enum End {
        CONVERGED,
        /** Rounding, the number of steps or a limit came first. */
        STOPPED,
        /** The point ran off: with this penalty the function has no minimum. */
        DIVERGED,
        /** A caller's function is not finite at the start. */
        UNDEFINED
    }

    private static final int MAX_STEPS = 500;
    private static final int MAX_BACKTRACKS = 40;

    /** How often a step is recomputed without the variables that it would push through their bounds at once. */
    private static final int MAX_REFITS = 4;

    /** The share of the first-order decrease that a step must achieve. */
    private static final double ARMIJO = 1e-4;

    /** A step that achieves this share of it met next to no curvature. */
    private static final double FLAT = 0.99;

    /** The change of the value that rounding can hide, relative to the value. */
    private static final double VALUE_NOISE = 1e-13;

    /** A scaled variable beyond this has run off. */
    private static final double HORIZON = 1e12;

    final double[] point;
    final double[] lower;
    final double[] upper;
    final double[] gradient;

    private final AugmentedLagrangian function;
    private final Run run;
    private final NewtonStep newton;
    private final boolean[] isFree;
    private final double[] step;
    private final double[] trial;
    private final double[] trialGradient;
    private @Nullable NegativeCurvature saddles;
    private double value;
    private boolean wasFlat;

    BoxNewton(AugmentedLagrangian function, Run run) {
        this.function = function;
        this.run = run;
        newton = new NewtonStep(function, run);
        int size = 2 * function.lagrangian.size();
        point = new double[size];
        lower = new double[size];
        upper = new double[size];
        gradient = new double[size];
        isFree = new boolean[size];
        step = new double[size];
        trial = new double[size];
        trialGradient = new double[size];
    }

    /** Makes a minimisation go on until there is no negative curvature either. Those steps do allocate. */
    void followNegativeCurvature() {
        saddles = new NegativeCurvature(function, run);
    }

    /** Moves {@link #point} until its projected gradient is within the tolerance, and leaves it the last evaluated. */
    End minimize(double tolerance, BooleanSupplier stop) {
        value = function.evaluate(point, gradient);
        if (!Double.isFinite(value)) {
            return End.UNDEFINED;
        }
        for (int steps = 0; steps < MAX_STEPS; steps++) {
            double norm = projectedNorm(point, gradient);
            boolean stationary = norm <= tolerance;
            if (stationary && !leaveSaddle(tolerance)) {
                return End.CONVERGED;
            }
            if (stop.getAsBoolean()) {
                break;
            }
            run.tally().newtonSteps++;
            if (!stationary && !takeNewtonStep(norm) && !takeGradientStep(norm)) {
                function.evaluate(point, gradient);
                break;
            }
            if (hasRunOff()) {
                return End.DIVERGED;
            }
        }
        return End.STOPPED;
    }

    double projectedNorm() {
        return projectedNorm(point, gradient);
    }

    double projectedNorm(double[] at, double[] slopes) {
        double norm = 0;
        for (int i = 0; i < at.length; i++) {
            double room = slopes[i] > 0 ? at[i] - lower[i] : upper[i] - at[i];
            double size = Math.abs(slopes[i]) < room ? Math.abs(slopes[i]) : room;
            norm = size > norm ? size : norm;
        }
        return norm;
    }

    private boolean takeNewtonStep(double norm) {
        for (int i = 0; i < point.length; i++) {
            isFree[i] = (point[i] > lower[i] || gradient[i] < 0) && (point[i] < upper[i] || gradient[i] > 0);
            isFree[i] &= lower[i] < upper[i];
        }
        function.describeCurvature(point, 0);
        newton.relax(wasFlat);
        for (int refit = 0; refit <= MAX_REFITS; refit++) {
            if (!newton.compute(isFree, gradient, norm, step)) {
                return false;
            }
            if (!fixOutwardVariables()) {
                break;
            }
        }
        return search(norm);
    }

    private boolean fixOutwardVariables() {
        boolean any = false;
        for (int i = 0; i < point.length; i++) {
            boolean outward = step[i] < 0 ? point[i] <= lower[i] : step[i] > 0 && point[i] >= upper[i];
            isFree[i] &= !outward;
            any |= outward;
        }
        return any;
    }

    /** Steps along negative curvature, if that is asked for and there is more of it than the tolerance. */
    private boolean leaveSaddle(double tolerance) {
        if (saddles == null) {
            return false;
        }
        Lanczos least = saddles.least(point, lower, upper, tolerance);
        if (!(least.value() < -tolerance - VALUE_NOISE * function.penalty)) {
            return false;
        }
        double sign = Vectors.dot(least.vector(), gradient, point.length) > 0 ? -1 : 1;
        Arrays.setAll(step, i -> sign * least.vector()[i]);
        for (double length = 1; length > tolerance; length /= 2) {
            project(length);
            if (tryPoint(least.value() * length * length / 2, 0)) {
                return true;
            }
        }
        function.evaluate(point, gradient);
        return false;
    }

    private boolean takeGradientStep(double norm) {
        for (int i = 0; i < point.length; i++) {
            step[i] = -gradient[i] / Math.max(1, function.penalty);
        }
        return search(norm);
    }

    /** Backtracks along the projection of the step. Its first breakpoint is tried too, so that bounds are reached. */
    private boolean search(double norm) {
        double firstBreak = firstBreakpoint();
        double length = 1;
        for (int backtracks = 0; backtracks < MAX_BACKTRACKS; backtracks++) {
            double predicted = project(length);
            if (predicted < 0 && tryPoint(predicted, norm)) {
                return true;
            }
            double shorter = length * (backtracks < 3 ? 0.5 : 0.2);
            length = length > firstBreak && shorter < firstBreak ? firstBreak : shorter;
        }
        return false;
    }

    private double firstBreakpoint() {
        double first = Double.POSITIVE_INFINITY;
        for (int i = 0; i < point.length; i++) {
            double room = step[i] == 0 ? 0 : ((step[i] > 0 ? upper[i] : lower[i]) - point[i]) / step[i];
            first = room > 0 && room < first ? room : first;
        }
        return Math.nextUp(Math.nextUp(first));
    }

    /** Sets the trial point, and returns the first-order change of the value. */
    private double project(double length) {
        double predicted = 0;
        for (int i = 0; i < point.length; i++) {
            double moved = point[i] + length * step[i];
            trial[i] = moved < lower[i] ? lower[i] : moved > upper[i] ? upper[i] : moved;
            predicted += gradient[i] * (trial[i] - point[i]);
        }
        return predicted;
    }

    /** Accepts a sufficient decrease or, where rounding hides the decrease, a clearly smaller gradient. */
    private boolean tryPoint(double predicted, double norm) {
        double reached = function.evaluate(trial, trialGradient);
        double noise = VALUE_NOISE * (1 + Math.abs(value));
        boolean lowerValue = reached < value && reached <= value + ARMIJO * predicted;
        boolean accepted = lowerValue || (reached <= value + noise && projectedNorm(trial, trialGradient) < norm / 2);
        if (!accepted || !Double.isFinite(reached)) {
            return false;
        }
        wasFlat = reached - value <= FLAT * predicted;
        value = reached;
        System.arraycopy(trial, 0, point, 0, point.length);
        System.arraycopy(trialGradient, 0, gradient, 0, point.length);
        return true;
    }

    private boolean hasRunOff() {
        for (double entry : point) {
            if (Math.abs(entry) > HORIZON) {
                return true;
            }
        }
        return false;
    }
}
