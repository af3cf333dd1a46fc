package io.cardopt.internal.model;

import io.cardopt.SmoothFunction;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A convex function of the outcomes y = R(x - centre) of T scenarios, as the caller stated it. It is computed here from
 * its definition, in plain loops that the solvers for losses do not share, so it can verify them. At a kink the
 * gradient is one of the subgradients.
 *
 * @param tail the number of scenarios in the tail, from 1 to T; it need not be whole
 * @param signs for the logistic loss, +1 or -1 for each scenario
 */
public record ScenarioLoss(Kind kind, ScenarioMatrix matrix, double[] centre, double tail, double[] signs)
        implements SmoothFunction {
    /** Prices are a subgradient if they keep their limits and give the value to this share of its terms. */
    private static final double PRICE_TOLERANCE = 1e-7;

    private static final double SHARE_OF_CENTRE = 1e-3;

    /** How the outcomes are summed up. */
    public enum Kind {
        /** The mean of -y over its tail. */
        TAIL_LOSS,
        /** The mean over its tail of the fall of y's running sum from its highest value so far, or from zero. */
        TAIL_DRAWDOWN,
        /** The mean of |y - mean y|. */
        ABSOLUTE_DEVIATION,
        /** The sum of min(y - mean y, 0)^2, over T - 1. */
        SEMIVARIANCE,
        /** The deviance: twice the sum of log(1 + exp(-sign y)). */
        LOGISTIC;

        public boolean isPiecewiseLinear() {
            return hasTail() || this == ABSOLUTE_DEVIATION;
        }

        public boolean hasTail() {
            return this == TAIL_LOSS || this == TAIL_DRAWDOWN;
        }

        public boolean isCentred() {
            return this == ABSOLUTE_DEVIATION || this == SEMIVARIANCE;
        }
    }

    /** Returns a function if it is a piecewise linear loss or a limit on one, and otherwise null. */
    public static @Nullable ScenarioLoss piecewiseLinear(@Nullable SmoothFunction function) {
        SmoothFunction inner = function instanceof LossLimit limit ? limit.loss() : function;
        return inner instanceof ScenarioLoss loss && loss.kind.isPiecewiseLinear() ? loss : null;
    }

    public ScenarioLoss from(double[] newCentre) {
        return new ScenarioLoss(kind, matrix, newCentre, tail, signs);
    }

    @Override
    public double value(double[] x) {
        double[] y = outcomes(x, centre);
        if (kind.isPiecewiseLinear()) {
            return valueAt(pricesAt(y), y);
        }
        double sum = 0;
        for (int t = 0; t < y.length; t++) {
            sum += kind == Kind.LOGISTIC
                    ? 2 * (Math.max(0, -signs[t] * y[t]) + Math.log1p(Math.exp(-Math.abs(y[t]))))
                    : Math.pow(Math.min(0, y[t]), 2) / (y.length - 1);
        }
        return sum;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        double[] y = outcomes(x, centre);
        if (kind.isPiecewiseLinear()) {
            addSlopes(pricesAt(y), gradient);
            return;
        }
        Arrays.setAll(
                y,
                t -> kind == Kind.LOGISTIC
                        ? -2 * signs[t] / (1 + Math.exp(signs[t] * y[t]))
                        : 2 * Math.min(0, y[t]) / (y.length - 1));
        addRows(y, gradient);
    }

    @Override
    public boolean hessianProduct(double[] x, double[] v, double[] product) {
        if (!kind.isPiecewiseLinear()) {
            double[] y = outcomes(x, centre);
            double[] changes = outcomes(v, new double[v.length]);
            for (int t = 0; t < y.length; t++) {
                double odds = kind == Kind.LOGISTIC ? Math.exp(-Math.abs(y[t])) : 0;
                changes[t] *= kind == Kind.LOGISTIC
                        ? 2 * odds / ((1 + odds) * (1 + odds))
                        : y[t] < 0 ? 2.0 / (y.length - 1) : 0;
            }
            addRows(changes, product);
        }
        return true;
    }

    /** Returns the slopes of some prices if they are a subgradient at x, and otherwise the gradient. */
    public double[] subgradient(double[] x, ScenarioPrices prices) {
        double[] y = outcomes(x, centre);
        ScenarioPrices own = pricesAt(y);
        boolean touches = valueAt(own, y) - valueAt(prices, y) <= PRICE_TOLERANCE * terms(x);
        double[] slopes = new double[x.length];
        addSlopes(touches && areWithinLimits(prices) ? prices : own, slopes);
        return slopes;
    }

    /** Returns the typical size of the terms that are summed for each entry of the gradient. */
    public double[] typicalSlopes(double[] x) {
        double weight = kind == Kind.LOGISTIC ? matrix.rows() : kind == Kind.SEMIVARIANCE ? terms(x) : 1;
        double[] slopes = new double[x.length];
        Arrays.setAll(slopes, i -> weight * typicalEntry(i));
        return slopes;
    }

    /** Returns the typical second derivative in each variable. */
    public double[] typicalCurvatures() {
        double weight = kind == Kind.LOGISTIC ? matrix.rows() / 2.0 : kind == Kind.SEMIVARIANCE ? 1 : 0;
        double[] curvatures = new double[centre.length];
        Arrays.setAll(curvatures, i -> weight * typicalEntry(i) * typicalEntry(i));
        return curvatures;
    }

    /** Returns the typical size of the terms that are summed for an outcome. A difference has its centre's. */
    public double terms(double[] x) {
        double terms = 0;
        for (int i = 0; i < x.length; i++) {
            terms += (Math.abs(x[i] - centre[i]) + SHARE_OF_CENTRE * Math.abs(centre[i])) * typicalEntry(i);
        }
        return terms;
    }

    /** Returns the root mean square of a column, as the loss sees it. */
    private double typicalEntry(int i) {
        return Math.hypot(matrix.deviations()[i], kind.isCentred() ? 0 : matrix.means()[i]);
    }

    /** Returns the most weight that a piecewise linear loss gives one scenario. */
    public double mostWeight() {
        return kind.hasTail() ? 1 / tail : 2.0 / matrix.rows();
    }

    private boolean areWithinLimits(ScenarioPrices prices) {
        double[] sums = new double[matrix.rows()];
        for (int a = 0; a < prices.size(); a++) {
            int latestPeak = kind == Kind.TAIL_DRAWDOWN ? prices.scenarios()[a] : ScenarioPrices.ORIGIN;
            if (!(prices.weights()[a] >= 0) || prices.peaks()[a] > latestPeak) {
                return false;
            }
            sums[prices.scenarios()[a]] += prices.weights()[a];
        }
        return Arrays.stream(sums).allMatch(sum -> sum <= mostWeight() * (1 + PRICE_TOLERANCE))
                && (!kind.hasTail() || Math.abs(Arrays.stream(sums).sum() - 1) <= PRICE_TOLERANCE);
    }

    /** Returns the outcomes, less their mean or summed up if the loss wants that. */
    private double[] outcomes(double[] x, double[] origin) {
        int[] moved = Selection.where(x.length, i -> x[i] != origin[i]);
        double[] y = new double[matrix.rows()];
        for (int t = 0; t < y.length; t++) {
            double sum = 0;
            for (int i : moved) {
                sum += (matrix.get(t, i) - (kind.isCentred() ? matrix.means()[i] : 0)) * (x[i] - origin[i]);
            }
            y[t] = kind == Kind.TAIL_DRAWDOWN && t > 0 ? y[t - 1] + sum : sum;
        }
        return y;
    }

    /** The falls that count get the most weight, and those at the edge of a tail share what is left. */
    private ScenarioPrices pricesAt(double[] y) {
        int[] peaks = new int[y.length];
        double[] falls = new double[y.length];
        for (int t = 0, peak = ScenarioPrices.ORIGIN; t < y.length; t++) {
            peak = kind == Kind.TAIL_DRAWDOWN && y[t] > levelAt(peak, y) ? t : peak;
            peaks[t] = peak;
            falls[t] = levelAt(peak, y) - y[t];
        }
        double[] sorted = kind.hasTail() ? Arrays.stream(falls).sorted().toArray() : new double[0];
        double edge = kind.hasTail() ? sorted[y.length - (int) Math.ceil(tail)] : 0;
        long beyond = Arrays.stream(falls).filter(fall -> fall > edge).count();
        long atEdge = Arrays.stream(falls).filter(fall -> fall == edge).count();
        double share = kind.hasTail() ? (tail - beyond) / atEdge : 0;
        ScenarioPrices.Builder prices = new ScenarioPrices.Builder();
        for (int t = 0; t < y.length; t++) {
            prices.add(t, peaks[t], mostWeight() * (falls[t] > edge ? 1 : falls[t] == edge ? share : 0));
        }
        return prices.build();
    }

    private static double levelAt(int peak, double[] y) {
        return peak == ScenarioPrices.ORIGIN ? 0 : y[peak];
    }

    private static double valueAt(ScenarioPrices prices, double[] y) {
        return IntStream.range(0, prices.size())
                .mapToDouble(a -> prices.weights()[a] * (levelAt(prices.peaks()[a], y) - y[prices.scenarios()[a]]))
                .sum();
    }

    private void addSlopes(ScenarioPrices prices, double[] slopes) {
        double[] weights = new double[matrix.rows()];
        for (int a = 0; a < prices.size(); a++) {
            weights[prices.scenarios()[a]] -= prices.weights()[a];
            if (prices.peaks()[a] != ScenarioPrices.ORIGIN) {
                weights[prices.peaks()[a]] += prices.weights()[a];
            }
        }
        for (int t = weights.length - 2; t >= 0 && kind == Kind.TAIL_DRAWDOWN; t--) {
            weights[t] += weights[t + 1];
        }
        addRows(weights, slopes);
    }

    private void addRows(double[] weights, double[] sums) {
        double[] scratch = new double[sums.length];
        double[] shifts = kind.isCentred() ? matrix.means() : new double[sums.length];
        for (int t = 0; t < weights.length; t++) {
            double weight = weights[t];
            double[] row = weight == 0 ? scratch : matrix.row(t, scratch);
            for (int i = 0; i < sums.length && weight != 0; i++) {
                sums[i] += weight * (row[i] - shifts[i]);
            }
        }
    }
}
