package io.cardopt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Compares a function's derivatives with central differences, and names the entries that are wrong. */
public final class DerivativeChecker {
    /** The error allowed, relative to the larger of the given entry and its estimate. */
    private static final double TOLERANCE = 1e-5;

    /** The error of one evaluation, relative to its value. */
    private static final double EVALUATION_NOISE = 1e-14;

    /** Steps relative to the variable. The best one is unknown, so the one whose estimate is steadiest is used. */
    private static final double[] STEPS = {1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-10, 1e-12};

    private DerivativeChecker() {}

    /**
     * Checks the gradient at x, and the Hessian products if there are any. The function must be defined around x.
     *
     * @return a sentence for each wrong entry, such as "gradient[2] is 4.0, but differences give 2.0"; empty if all
     *     agree. The Hessian is checked only once the gradient is right.
     */
    public static List<String> check(SmoothFunction function, double[] x) {
        double[] point = Checks.finiteCopy("x", x, x.length);
        List<String> faults = new ArrayList<>();
        double[] gradient = gradient(function, point);
        for (int i = 0; i < point.length; i++) {
            Estimate slope = differentiate(at -> new double[] {function.value(at)}, point, i)[0];
            slope.compare("gradient[" + i + "]", gradient[i], faults);
        }
        if (faults.isEmpty()) {
            checkHessian(function, point, faults);
        }
        return List.copyOf(faults);
    }

    private static void checkHessian(SmoothFunction function, double[] x, List<String> faults) {
        for (int j = 0; j < x.length; j++) {
            double[] unit = new double[x.length];
            double[] column = new double[x.length];
            unit[j] = 1;
            if (!function.hessianProduct(x.clone(), unit, column)) {
                return;
            }
            Estimate[] slopes = differentiate(at -> gradient(function, at), x, j);
            for (int i = 0; i < x.length; i++) {
                slopes[i].compare("hessian[" + i + "][" + j + "]", column[i], faults);
            }
        }
    }

    private static double[] gradient(SmoothFunction function, double[] x) {
        double[] gradient = new double[x.length];
        function.gradient(x.clone(), gradient);
        return gradient;
    }

    /** Returns the derivative of each component along one variable. */
    private static Estimate[] differentiate(Function<double[], double[]> function, double[] x, int variable) {
        Estimate[] best = new Estimate[0];
        for (double relative : STEPS) {
            double step = relative * Math.max(1, Math.abs(x[variable]));
            Estimate[] wide = difference(function, x, variable, step);
            Estimate[] narrow = difference(function, x, variable, step / 2);
            best = best.length == 0 ? new Estimate[wide.length] : best;
            for (int i = 0; i < wide.length; i++) {
                double error = narrow[i].error + Math.abs(wide[i].value - narrow[i].value);
                if (best[i] == null || error < best[i].error || !Double.isFinite(best[i].error)) {
                    best[i] = new Estimate(narrow[i].value, error);
                }
            }
        }
        return best;
    }

    private static Estimate[] difference(Function<double[], double[]> function, double[] x, int variable, double step) {
        double[] right = x.clone();
        double[] left = x.clone();
        right[variable] += step;
        left[variable] -= step;
        double width = right[variable] - left[variable];
        double[] above = function.apply(right);
        double[] below = function.apply(left);
        Estimate[] slopes = new Estimate[above.length];
        for (int i = 0; i < slopes.length; i++) {
            double noise = EVALUATION_NOISE * (Math.abs(above[i]) + Math.abs(below[i]));
            slopes[i] = new Estimate((above[i] - below[i]) / width, noise / width);
        }
        return slopes;
    }

    private record Estimate(double value, double error) {
        void compare(String entry, double given, List<String> faults) {
            double allowed = TOLERANCE * Math.max(Math.abs(given), Math.abs(value)) + 2 * error;
            if (!Double.isFinite(given) || !Double.isFinite(allowed) || Math.abs(given - value) > allowed) {
                faults.add(entry + " is " + given + ", but differences give " + (float) value);
            }
        }
    }
}
