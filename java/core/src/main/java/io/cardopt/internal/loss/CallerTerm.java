package io.cardopt.internal.loss;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Tangent;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A caller's convex function as a term.
 *
 * @param variables the caller's numbers of the program's variables
 * @param rest a point in the caller's units that has the values of all the others
 */
record CallerTerm(CheckedConvex function, Domains bounds, double[] units, double unit, int[] variables, double[] rest)
        implements ConvexTerm {
    /** The rounding that is allowed for in a caller's value and slopes, in units of their last place. */
    private static final int ROUNDINGS = 1000;

    /** The length of a difference, relative to the scaled value. */
    private static final double DIFFERENCE = 1e-6;

    /** What is added to the diagonal, relative to it, so that the error of differences leaves the block definite. */
    private static final double SAFETY = 1e-6;

    static CallerTerm of(SmoothFunction function, Domains bounds, double[] units, double unit) {
        int[] all = IntStream.range(0, units.length).toArray();
        return new CallerTerm(new CheckedConvex(function, unit), bounds, units, unit, all, new double[all.length]);
    }

    private double[] toCaller(double[] z) {
        double[] x = rest.clone();
        for (int a = 0; a < variables.length; a++) {
            x[variables[a]] = bounds.clamp(variables[a], z[a] * units[variables[a]]);
        }
        return x;
    }

    @Override
    public double value(double[] z) {
        return function.value(toCaller(z)) / unit;
    }

    @Override
    public Tangent tangent(double[] z) {
        double[] x = toCaller(z);
        CheckedConvex.Sample at = function.sample(x);
        double[] slopes = new double[variables.length];
        double[] sizes = new double[variables.length];
        double intercept = at.value() / unit;
        double terms = Math.abs(intercept);
        for (int a = 0; a < slopes.length; a++) {
            int i = variables[a];
            slopes[a] = at.gradient()[i] * units[i] / unit;
            sizes[a] = Math.abs(slopes[a]);
            intercept -= at.gradient()[i] * x[i] / unit;
            terms += Math.abs(at.gradient()[i] * x[i] / unit);
        }
        return new Tangent(intercept - ROUNDINGS * Math.ulp(terms), slopes, sizes, ROUNDINGS, ScenarioPrices.NONE);
    }

    @Override
    public void addCurvature(double[] z, int[] set, double weight, double[][] block) {
        double[] x = toCaller(z);
        int[] moved = Selection.gather(variables, set);
        double[][] columns = new double[set.length][];
        Arrays.setAll(columns, a -> Selection.gather(hessianColumn(x, moved[a]), moved));
        for (int a = 0; a < set.length; a++) {
            for (int b = 0; b < set.length; b++) {
                double entry = a == b ? Math.max(0, columns[a][a]) * (1 + SAFETY) : (columns[a][b] + columns[b][a]) / 2;
                block[a][b] += Double.isFinite(entry) ? weight * entry * units[moved[a]] * units[moved[b]] / unit : 0;
            }
        }
    }

    /** Takes a difference towards the further bound where the caller has no second derivatives. */
    private double[] hessianColumn(double[] x, int i) {
        double[] column = function.hessianColumn(x, i);
        if (column != null) {
            return column;
        }
        double[] beside = x.clone();
        double step = DIFFERENCE * Math.max(units[i], Math.abs(x[i]));
        beside[i] = bounds.clamp(i, bounds.upper()[i] - x[i] >= x[i] - bounds.lower()[i] ? x[i] + step : x[i] - step);
        double[] change = function.gradient(beside);
        Vectors.axpy(-1, function.sample(x).gradient(), change, change.length);
        return Hessian.scaled(change, 1 / (beside[i] - x[i]));
    }

    @Override
    public ConvexTerm restrict(int[] kept, double[] point) {
        return new CallerTerm(function, bounds, units, unit, Selection.gather(variables, kept), toCaller(point));
    }

    @Override
    public int depth() {
        return rest.length;
    }

    @Override
    public boolean isSerial() {
        return true;
    }
}
