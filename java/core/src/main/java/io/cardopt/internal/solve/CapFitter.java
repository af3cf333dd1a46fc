package io.cardopt.internal.solve;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import java.util.Arrays;

/**
 * Fits a quadratic program under a cap. A price on the cap adds to the weight of the Hessian, and the secant method
 * finds the one at which the fit ends on the cap.
 *
 * @param qp the program but for its Hessian, which is the cap's times its own weight
 * @param firstWeight the weight to try first
 */
record CapFitter(Qp qp, double ownWeight, ScaledCap cap, double firstWeight, Run run) implements Fitter {
    private static final int MAX_STEPS = 60;

    /** A fit ends below the cap by at most this share of it. */
    private static final double SETTLED = 2e-11;

    /**
     * A cap that is the least value of the quadratic is met within this share, which the verifier takes for rounding.
     */
    private static final double TOUCHING = 1e-10;

    /** A fit at some price of the cap, and its quadratic. */
    private record Priced(Fit fit, double price, double q) {}

    CapFitter(Qp qp, double ownWeight, ScaledCap cap, Run run) {
        this(qp, ownWeight, cap, ownWeight, run);
    }

    /** No price is negative, so no weight is below its own. */
    CapFitter startingAt(double weight) {
        return new CapFitter(qp, ownWeight, cap, Math.max(ownWeight, weight), run);
    }

    /** Returns the weight at which the steepest variables, were they free and uncorrelated, would use up the cap. */
    double typicalWeight() {
        double[] losses = new double[qp.size()];
        double[] curvatures = cap.hessian().diagonal();
        Arrays.setAll(losses, i -> curvatures[i] > 0 ? -qp.linear()[i] * qp.linear()[i] / curvatures[i] : 0);
        int[] steepest = Selection.least(losses, WorkingSets.places(qp));
        double gain = -Arrays.stream(steepest).mapToDouble(i -> losses[i]).sum();
        double weight = Math.sqrt(gain / (2 * cap.upper()));
        return weight > 0 && Double.isFinite(weight) ? weight : 1 / cap.unit();
    }

    /** Returns the weight of the Hessian in the Lagrangian at one of its fits. */
    double weightAt(Fit fit) {
        return ownWeight + fit.multipliers()[qp.rowCount()] / cap.unit();
    }

    @Override
    public Fit fit(byte[] choice, double[] start) {
        double window = SETTLED * Math.abs(cap.upper()) + cap.rounding();
        CapSecant secant = new CapSecant(ownWeight, typicalWeight(), cap.upper() - window / 2);
        double[] point = Arrays.copyOf(start, qp.size() + qp.rowCount());
        Priced best = null;
        double weight = firstWeight;
        for (int step = 1; ; step++) {
            Priced tried = fit(weight, choice, point);
            Fit fit = tried.fit;
            boolean isCapped = weight > 0 || fit.end() != Fit.End.RAY;
            if (!fit.isFeasible() && isCapped) {
                return withCap(best != null ? best : fit.end() == Fit.End.RAY ? ray(choice, point) : tried);
            }
            best = isCapped && tried.q <= cap.upper() ? tried : best;
            point = isCapped ? fit.point(qp.size()) : point;
            secant.add(weight, isCapped ? tried.q : Double.POSITIVE_INFINITY);
            weight = secant.next();
            boolean isOnCap = isCapped && tried.q <= cap.upper() && tried.q >= cap.upper() - window;
            if (isOnCap || Double.isNaN(weight) || step == MAX_STEPS || run.isOverdue()) {
                return withCap(best != null ? best : new Priced(fit, tried.price, isCapped ? tried.q : Double.NaN));
            }
        }
    }

    private Priced fit(double weight, byte[] choice, double[] start) {
        double price = weight - ownWeight;
        double[] linear = qp.linear().clone();
        Vectors.axpy(price, cap.linear(), linear, linear.length);
        Hessian hessian = weight > 0 ? cap.hessian().times(weight) : Hessian.zero(qp.size());
        return fit(qp.withObjective(hessian, linear, qp.constant() + price * cap.atZero()), price, choice, start);
    }

    private Priced fit(Qp program, double price, byte[] choice, double[] start) {
        Fit fit = new QpFitter(program, new SmallerSpaceSolver(run)).fit(choice, start);
        return new Priced(fit, price, cap.at(fit.support(), fit.values()));
    }

    /**
     * A ray on which the objective falls at any price leaves the quadratic as it is, so it needs a start within the
     * cap.
     */
    private Priced ray(byte[] choice, double[] start) {
        Priced least = fit(qp.withoutObjective().withObjective(cap.hessian(), cap.linear(), 0), 0, choice, start);
        Fit fit = least.fit;
        Fit.End end = fit.isFeasible() ? Fit.End.RAY : Fit.End.UNDECIDED;
        return new Priced(new Fit(end, fit.support(), fit.values(), fit.multipliers(), 0, 0), 0, least.q);
    }

    /** Returns a fit with the objective's own value, and the cap's slack and multiplier after those of the rows. */
    private Fit withCap(Priced priced) {
        Fit fit = priced.fit;
        double excess = priced.q - cap.upper();
        boolean isMet = excess <= TOUCHING * Math.abs(cap.upper()) + cap.rounding();
        Fit.End end = isMet || fit.end() == Fit.End.INFEASIBLE ? fit.end() : Fit.End.UNDECIDED;
        return new Fit(
                end,
                fit.support(),
                appended(fit.values(), excess < 0 ? excess / cap.unit() : 0),
                appended(fit.multipliers(), priced.price * cap.unit()),
                end == Fit.End.OPTIMAL ? fit.value() - priced.price * priced.q : Double.POSITIVE_INFINITY,
                fit.violation() + (excess > 0 ? Math.pow(excess / cap.unit(), 2) : 0));
    }

    private static double[] appended(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    @Override
    public double[] reducedCosts(Fit fit) {
        double weight = weightAt(fit);
        double[] slopes = qp.withHessian(cap.hessian()).slopes(fit, weight);
        Vectors.axpy(weight - ownWeight, cap.linear(), slopes, slopes.length);
        qp.addKinkSlopes(slopes, fit);
        return slopes;
    }
}
