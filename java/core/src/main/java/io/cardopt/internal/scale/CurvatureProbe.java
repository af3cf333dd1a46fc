package io.cardopt.internal.scale;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.model.Domains;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Estimates the size of a function's second derivative along each variable, from secants of its gradient. */
final class CurvatureProbe {
    /** Above this size, a gradient for each variable would cost more than a solve. */
    private static final int MAX_PROBED = 2000;

    private static final int SAMPLE = 31;

    /** So few variables are probed in any case: their units may be the difference between a fit and none. */
    private static final int FEW = 8;

    private static final int MAX_SECANTS = 8;

    /** The change of a gradient entry that counts as rounding, relative to the entry. */
    private static final double NOISE = 1e-12;

    private final SmoothFunction function;
    private final Domains domains;
    private final double[] x;
    private final double[] gradient;

    CurvatureProbe(SmoothFunction function, Domains domains, double[] x) {
        this.function = function;
        this.domains = domains;
        this.x = x;
        gradient = gradientAt(x.clone());
    }

    double[] gradient() {
        return gradient;
    }

    /** Returns the estimates. In a large problem, or with no time for all, the variables share the median of a sample. */
    double[] diagonal(BooleanSupplier isLate) {
        int wanted = x.length <= MAX_PROBED ? x.length : SAMPLE;
        double[] diagonal = new double[x.length];
        int probed = 0;
        for (; probed < wanted && (probed == 0 || !isLate.getAsBoolean() || wanted <= FEW); probed++) {
            diagonal[probed] = curvature(probed * (x.length / wanted));
        }
        if (probed < x.length) {
            Arrays.fill(diagonal, new Samples(probed, j -> diagonal[j]).median());
        }
        return diagonal;
    }

    /** Moves the secant's length towards that of the Newton step, the one length that no choice of units changes. */
    private double curvature(int i) {
        double roomAbove = domains.upper()[i] - x[i];
        double roomBelow = x[i] - domains.lower()[i];
        double direction = roomAbove >= roomBelow ? 1 : -1;
        double room = Math.max(roomAbove, roomBelow);
        double step = Double.isFinite(room) ? room / 2 : x[i] != 0 ? Math.abs(x[i]) : 1;
        double curvature = 0;
        for (int secant = 0; secant < MAX_SECANTS && step > 0; secant++) {
            double[] moved = x.clone();
            moved[i] = domains.clamp(i, x[i] + direction * step);
            double change = Math.abs(gradientAt(moved)[i] - gradient[i]);
            if (!Double.isFinite(change)) {
                step /= 100;
                continue;
            }
            if (change <= NOISE * Math.abs(gradient[i])) {
                return curvature;
            }
            double previous = curvature;
            curvature = change / step;
            double ratio = Math.abs(gradient[i]) / change;
            if (ratio == 0 || Math.abs(curvature - previous) < 0.01 * curvature) {
                break;
            }
            step = Math.min(room / 2, step * Math.max(1e-3, Math.sqrt(ratio)));
        }
        return curvature;
    }

    private double[] gradientAt(double[] point) {
        double[] result = new double[point.length];
        function.gradient(point, result);
        return result;
    }
}
