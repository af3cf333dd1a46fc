package io.cardopt.internal.solve;

import org.jspecify.annotations.Nullable;

/**
 * Finds the weight w of a quadratic q at which the minimiser of w q + l has a given q. While the same constraints are
 * active, q is linear in u = 1 / w^2, so the secant method in u ends in one step.
 */
final class CapSecant {
    /** With the target on one side of all points, u changes by at most this factor. */
    private static final double MAX_STRETCH = 100;

    /** After so many such steps, the next goes to the end of the range. */
    private static final int MAX_STRETCHES = 2;

    /** Beyond this factor from the typical weight, a program has no digits left for one of its two terms. */
    private static final double MAX_SPREAD = 1e8;

    /** Across a wider bracket q is nearer to a power of u than to a line. */
    private static final double WIDE = 16;

    /** A bracket this narrow, relative to its ends, is closed. */
    private static final double CLOSED = 1e-13;

    private static final double LEAST_ELASTICITY = 0.05;

    private record Point(double u, double q) {}

    private final double least;
    private final double typical;
    private final double target;
    private @Nullable Point below;
    private @Nullable Point above;
    private @Nullable Point last;
    private @Nullable Point previous;
    private int stretches;
    private double leastMiss = Double.POSITIVE_INFINITY;

    /** How many steps in a row have failed to halve the miss. After every second one, the bracket is halved. */
    private int slowSteps;

    /** Takes the least weight, which may be zero, and a positive one of the right order. */
    CapSecant(double least, double typical, double target) {
        this.least = least;
        this.typical = Math.max(least, typical);
        this.target = target;
    }

    /** Returns the greatest weight, at which q is as low as it goes. */
    double most() {
        return typical * MAX_SPREAD;
    }

    /** Takes note of the q at a weight, which is infinite if there is no minimiser. */
    void add(double weight, double q) {
        Point point = new Point(1 / (weight * weight), q);
        if (q <= target) {
            below = point;
        } else {
            above = point;
        }
        slowSteps = Math.abs(q - target) > leastMiss / 2 ? slowSteps + 1 : 0;
        leastMiss = Math.min(leastMiss, Math.abs(q - target));
        if (weight > 0) {
            previous = last;
            last = point;
        }
    }

    /** Returns whether a weight lies between those that are known to be too low and high enough. */
    boolean brackets(double weight) {
        double u = 1 / (weight * weight);
        return (below == null || u > below.u * (1 + CLOSED)) && (above == null || u < above.u * (1 - CLOSED));
    }

    /**
     * Returns the share by which q fell with the weight's between the last two points. It is 2 if q can fall to zero.
     */
    double elasticity() {
        if (last == null || previous == null) {
            return 2;
        }
        double found = 2 * Math.log(last.q / previous.q) / Math.log(last.u / previous.u);
        return found < 2 ? Math.max(LEAST_ELASTICITY, found) : 2;
    }

    /** Returns the weight to try next, or NaN if there is none. */
    double next() {
        double weight = last == null ? typical : 1 / Math.sqrt(nextU(last));
        weight = weight < Math.max(least, typical / MAX_SPREAD) ? least : Math.min(weight, most());
        return brackets(weight) ? weight : Double.NaN;
    }

    private double nextU(Point from) {
        double secant = previous == null
                ? from.u * target / from.q
                : from.u + (target - from.q) * (from.u - previous.u) / (from.q - previous.q);
        if (below != null && above != null && Double.isFinite(above.u)) {
            return within(below, above, secant);
        }
        boolean rises = from.q <= target;
        double stretch = rises ? secant / from.u : from.u / secant;
        if (stretch > 1 && stretch <= MAX_STRETCH) {
            return secant;
        }
        boolean isEndKnown = rises && above != null;
        stretch = ++stretches <= MAX_STRETCHES || isEndKnown ? MAX_STRETCH : Double.POSITIVE_INFINITY;
        return rises ? from.u * stretch : from.u / stretch;
    }

    private double within(Point low, Point high, double secant) {
        if (slowSteps > 0 && slowSteps % 2 == 0) {
            return Math.sqrt(low.u) * Math.sqrt(high.u);
        }
        if (high.u > WIDE * low.u && low.q > 0 && high.q > 2 * low.q) {
            return low.u * Math.pow(high.u / low.u, Math.log(target / low.q) / Math.log(high.q / low.q));
        }
        return secant > low.u && secant < high.u
                ? secant
                : low.u + (high.u - low.u) * (target - low.q) / (high.q - low.q);
    }
}
