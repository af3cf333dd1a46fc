package io.cardopt.internal.loss;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.model.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Calls a function that the caller declared convex, and holds each value and each tangent against the last few and a
 * few early ones. That cannot show that the function is convex, but it catches most that are not.
 */
final class CheckedConvex {
    private static final int EARLY = 8;
    private static final int RECENT = 24;

    /** How far a tangent may be above the function, relative to the size of their terms. */
    private static final double TOLERANCE = 1e-9;

    /** The most entries of a point that a message shows. */
    private static final int SHOWN = 40;

    /** A point with the function's value and gradient there. */
    record Sample(double[] x, double value, double[] gradient) {}

    private final SmoothFunction function;
    private final double unit;
    private final List<Sample> samples = new ArrayList<>();
    private int taken;
    private @Nullable Sample last;

    /** Takes the typical change of the function, which stands in for the terms that it hides. */
    CheckedConvex(SmoothFunction function, double unit) {
        this.function = function;
        this.unit = unit;
    }

    double value(double[] x) {
        Team.poll();
        double value = function.value(x.clone());
        samples.forEach(earlier -> requireBelow(earlier, x, value));
        return value;
    }

    double[] gradient(double[] x) {
        Team.poll();
        double[] gradient = new double[x.length];
        function.gradient(x.clone(), gradient);
        return gradient;
    }

    /** Returns null if the function has no second derivatives. */
    double @Nullable [] hessianColumn(double[] x, int i) {
        double[] direction = new double[x.length];
        direction[i] = 1;
        double[] column = new double[x.length];
        return function.hessianProduct(x.clone(), direction, column) ? column : null;
    }

    /** Keeps the point, which nobody may change. */
    Sample sample(double[] x) {
        if (last != null && Arrays.equals(last.x, x)) {
            return last;
        }
        Sample sample = new Sample(x, value(x), gradient(x));
        samples.forEach(earlier -> requireBelow(sample, earlier.x, earlier.value));
        if (samples.size() < EARLY + RECENT) {
            samples.add(sample);
        } else {
            samples.set(EARLY + taken++ % RECENT, sample);
        }
        last = sample;
        return sample;
    }

    private void requireBelow(Sample tangent, double[] x, double value) {
        double height = tangent.value;
        double terms = Math.abs(height) + Math.abs(value) + unit;
        for (int i = 0; i < x.length; i++) {
            double term = tangent.gradient[i] * (x[i] - tangent.x[i]);
            height += term;
            terms += Math.abs(term);
        }
        if (height - value > TOLERANCE * terms) {
            throw new IllegalArgumentException(
                    "the objective was declared convex, but its tangent at " + show(tangent.x)
                            + " is above it at " + show(x) + ": " + height + " against " + value
                            + ". Either it is not convex, or its gradient is wrong");
        }
    }

    /** A long point is shown by its nonzeros. */
    private static String show(double[] x) {
        if (x.length <= SHOWN) {
            return Arrays.toString(x);
        }
        int[] held = Selection.where(x.length, i -> x[i] != 0);
        List<String> entries = Arrays.stream(held)
                .limit(SHOWN)
                .mapToObj(i -> "x[" + i + "] = " + x[i])
                .toList();
        String rest = held.length > SHOWN ? ", and " + (held.length - SHOWN) + " more nonzeros" : ", the rest 0";
        return held.length == 0 ? "zero" : "{" + String.join(", ", entries) + rest + "}";
    }
}
