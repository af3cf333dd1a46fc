package io.cardopt.internal.certify;

import io.cardopt.internal.alm.Lagrangian;
import io.cardopt.internal.verify.Verdict;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The residuals of the sequential conditions. They ask for nearby points that are nearly stationary, with multipliers
 * that may diverge. That helps only where a nonlinear constraint's gradient turns, so the points are sought along the
 * unexplained part of the gradient and along the coordinates.
 */
final class Sequences {
    /** The scaled distances that are tried. */
    private static final double[] DISTANCES = {1e-3, 1e-5, 1e-7};

    private static final int MAX_COORDINATES = 50;

    double approximate;
    double complementary;

    private final TightenedPoint point;

    Sequences(TightenedPoint point, Verdict verdict) {
        this.point = point;
        approximate = verdict.stationarity();
        complementary = approximate;
        if (!verdict.isStationary() && point.isCurved()) {
            probeLine(point.fitAt(point.z).remainder);
            IntStream.range(0, point.z.length)
                    .boxed()
                    .sorted(Comparator.comparing(i -> point.pinned[i]))
                    .limit(MAX_COORDINATES)
                    .forEachOrdered(i -> probeLine(unit(i)));
        }
        double infeasibility = verdict.withinCount() ? verdict.feasibility() : 1;
        approximate = Math.max(approximate, infeasibility);
        complementary = Math.max(complementary, infeasibility);
    }

    private double[] unit(int i) {
        double[] unit = new double[point.z.length];
        unit[i] = 1;
        return unit;
    }

    private void probeLine(double[] direction) {
        double size = MultiplierFit.largest(direction);
        for (int d = 0; d < DISTANCES.length && size > 0; d++) {
            probe(direction, DISTANCES[d] / size, DISTANCES[d]);
            probe(direction, -DISTANCES[d] / size, DISTANCES[d]);
        }
    }

    private void probe(double[] direction, double step, double distance) {
        double[] nearby = IntStream.range(0, direction.length)
                .mapToDouble(i -> point.domains.clamp(i, point.z[i] + step * direction[i]))
                .toArray();
        MultiplierFit fit = point.fitAt(nearby);
        double residual = Math.max(distance, fit.residual);
        double withProducts = Math.max(residual, products(fit, nearby));
        approximate = residual < approximate ? residual : approximate;
        complementary = withProducts < complementary ? withProducts : complementary;
    }

    /** Returns the sum of |multiplier * constraint| over the constraints and the zeros, at the point last fitted. */
    private double products(MultiplierFit fit, double[] nearby) {
        Lagrangian lagrangian = point.lagrangian;
        double sum = 0;
        for (int c = 0; c < fit.multipliers.length; c++) {
            double limit = fit.multipliers[c] > 0 ? lagrangian.upper[c] : lagrangian.lower[c];
            sum += fit.multipliers[c] == 0 ? 0 : Math.abs(fit.multipliers[c] * (lagrangian.values[c] - limit));
        }
        double[] gradient = new double[nearby.length];
        lagrangian.gradient(fit.multipliers, gradient);
        for (int i = 0; i < nearby.length; i++) {
            sum += Math.abs(gradient[i] * (nearby[i] - point.z[i]));
        }
        return sum;
    }
}
