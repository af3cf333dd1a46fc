package io.cardopt.internal.alm;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.model.Domains;
import java.util.Arrays;

/**
 * A caller's function in scaled units. It hands out copies of the point, stays within the bounds, and takes differences
 * of gradients where the caller has no second derivatives.
 */
final class UserFunction {
    /** The length of a difference, relative to the scaled point: the square root of the rounding unit. */
    private static final double DIFFERENCE = 1.5e-8;

    /** At the point last evaluated. */
    final double[] gradient;

    private final SmoothFunction function;
    private final Domains domains;
    private final double[] units;
    private final double unit;
    private final double[] argument;
    private final double[] direction;
    private final double[] output;

    UserFunction(SmoothFunction function, Domains domains, double[] units, double unit) {
        this.function = function;
        this.domains = domains;
        this.units = units;
        this.unit = unit;
        gradient = new double[units.length];
        argument = new double[units.length];
        direction = new double[units.length];
        output = new double[units.length];
    }

    /** Returns the value at x, which is in the user's units, and keeps the gradient. NaN if either is not finite. */
    double evaluate(double[] x) {
        Team.poll();
        double value = function.value(copyOf(x)) / unit;
        if (!Double.isFinite(value)) {
            return Double.NaN;
        }
        Arrays.fill(output, 0);
        function.gradient(copyOf(x), output);
        boolean finite = true;
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = output[i] * units[i] / unit;
            finite &= Double.isFinite(gradient[i]);
        }
        return finite ? value : Double.NaN;
    }

    /** Adds weight times the Hessian at x, the point last evaluated, times v. */
    void addHessianProduct(double[] x, double[] v, double weight, double[] out) {
        Team.poll();
        for (int i = 0; i < v.length; i++) {
            direction[i] = v[i] * units[i];
        }
        Arrays.fill(output, 0);
        if (function.hessianProduct(copyOf(x), direction, output)) {
            for (int i = 0; i < v.length; i++) {
                out[i] += Double.isFinite(output[i]) ? weight * output[i] * units[i] / unit : 0;
            }
            return;
        }
        double size = 1;
        double length = 0;
        for (int i = 0; i < v.length; i++) {
            size = v[i] == 0 ? size : Math.max(size, Math.abs(x[i] / units[i]));
            length = Math.max(length, Math.abs(v[i]));
        }
        if (length > 0) {
            addDifference(x, v, DIFFERENCE * size / length, true, weight, out);
            addDifference(x, v, DIFFERENCE * size / length, false, weight, out);
        }
    }

    /** Differences the entries of v that have room to go forward, or else the others, backward. */
    private void addDifference(double[] x, double[] v, double step, boolean forward, double weight, double[] out) {
        double signed = forward ? step : -step;
        boolean moved = false;
        for (int i = 0; i < v.length; i++) {
            double ahead = x[i] + step * v[i] * units[i];
            boolean taken = v[i] != 0 && forward == (domains.clamp(i, ahead) == ahead);
            argument[i] = taken ? domains.clamp(i, x[i] + signed * v[i] * units[i]) : x[i];
            moved |= taken;
        }
        if (!moved) {
            return;
        }
        Arrays.fill(output, 0);
        function.gradient(argument, output);
        for (int i = 0; i < v.length; i++) {
            double change = (output[i] * units[i] / unit - gradient[i]) / signed;
            out[i] += Double.isFinite(change) ? weight * change : 0;
        }
    }

    private double[] copyOf(double[] x) {
        System.arraycopy(x, 0, argument, 0, x.length);
        return argument;
    }
}
