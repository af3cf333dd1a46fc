package io.cardopt;

import java.util.Arrays;
import java.util.List;

/** The ellipsoid method with deep cuts: a convex minimum in a few variables, from values and subgradients alone. */
final class Ellipsoid {
    /** Every constraint is loosened by this, so that an equation has a volume. */
    private static final double THICKNESS = 1e-11;

    private static final double RADIUS = 1e4;
    private static final int MAX_CUTS = 50_000;

    /** A convex function, which writes a subgradient. */
    interface Convex {
        double at(double[] x, double[] slope);
    }

    private final int n;
    private final double[] centre;

    /** The ellipsoid is the image of the unit ball under this matrix. */
    private final double[][] axes;

    private Ellipsoid(int n) {
        this.n = n;
        centre = new double[n];
        axes = new double[n][n];
        for (int i = 0; i < n; i++) {
            axes[i][i] = RADIUS;
        }
    }

    /**
     * Returns the minimum where no constraint is positive: positive infinity if there is no such point, and negative
     * infinity if it lies far out. It needs two variables or more.
     */
    static double minimum(int n, Convex objective, List<Convex> constraints) {
        return new Ellipsoid(n).minimize(objective, constraints);
    }

    private double minimize(Convex objective, List<Convex> constraints) {
        double best = Double.POSITIVE_INFINITY;
        double[] slope = new double[n];
        for (int step = 0; step < MAX_CUTS; step++) {
            double depth = violation(constraints, slope);
            if (depth <= 0) {
                double value = objective.at(centre, slope);
                best = Math.min(best, value);
                depth = value - best + THICKNESS;
            }
            if (!cut(slope, depth)) {
                return best < -Math.sqrt(RADIUS) && Fixtures.dot(centre, centre) > RADIUS * RADIUS / 4
                        ? Double.NEGATIVE_INFINITY
                        : best;
            }
        }
        throw new AssertionError("the ellipsoid did not shrink");
    }

    private double violation(List<Convex> constraints, double[] slope) {
        for (Convex constraint : constraints) {
            double excess = constraint.at(centre, slope) - THICKNESS;
            if (excess > 0) {
                return excess;
            }
        }
        double length = Math.sqrt(Fixtures.dot(centre, centre));
        Arrays.setAll(slope, i -> centre[i] / length);
        return length - RADIUS;
    }

    /** Keeps the points with slope'(x - centre) <= -depth, and returns false if there are none. */
    private boolean cut(double[] slope, double depth) {
        double[] normal = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                normal[j] += axes[i][j] * slope[i];
            }
        }
        double width = Math.sqrt(Fixtures.dot(normal, normal));
        double alpha = depth / width;
        if (!(alpha < 1)) {
            return false;
        }
        double across = n * Math.sqrt((1 - alpha * alpha) / (n * n - 1));
        double along = n * (1 - alpha) / (n + 1);
        for (int i = 0; i < n; i++) {
            double reach = Fixtures.dot(axes[i], normal) / width;
            centre[i] -= reach * (1 + n * alpha) / (n + 1);
            for (int j = 0; j < n; j++) {
                axes[i][j] = across * axes[i][j] + (along - across) * reach * normal[j] / width;
            }
        }
        return true;
    }
}
