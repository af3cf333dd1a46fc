package io.cardopt.internal.prices;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.qp.ActiveSet;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.List;

/**
 * Newton's method on the smoothed dual of a factor form. A step is a product with the exposures, one with their
 * transpose, a weighted Gram matrix and a Cholesky solve in the factors, rows and counts: time linear in the number of
 * variables, however many are not zero. One thread at a time uses it.
 */
public final class DualNewton implements AutoCloseable {
    /** Damping is measured in the curvature that one moving variable gives a row. */
    private static final double FIRST_DAMPING = 0.1;

    private static final double LEAST_DAMPING = 1e-10;
    private static final double GREATEST_DAMPING = 1e3;

    /** A line search ends where the slope is within this share of the first. */
    private static final double FLAT_ENOUGH = 0.5;

    private static final int MAX_TRIALS = 40;

    /** The rounding of the dual function, relative to its size. */
    private static final double NOISE = 1e-13;

    /** A share this near 0 or 1 adds no entropy worth a logarithm. */
    private static final double PURE = 1e-6;

    private final Qp qp;
    private final Run run;
    private final DualFunction dual;
    private final NewtonDirection direction;
    private final int n;
    private final double[] prices;
    private final double[] trialPrices;

    /** They follow the steps and are not computed afresh, so a cost that nearly cancels keeps its digits. */
    private final double[] costs;

    private final double[] trialCosts;
    private final double[] costChanges;
    private final double[] rowCurvatures;
    private final double[] dampings;
    private double damping = FIRST_DAMPING;
    private double temperature;
    private double value;
    private double decrement;
    private long work;

    public DualNewton(Qp qp, Factors factors, Run run) {
        this.qp = qp;
        this.run = run;
        n = qp.size();
        dual = new DualFunction(qp, factors, run);
        direction = new NewtonDirection(dual, run);
        prices = new double[dual.size];
        trialPrices = new double[dual.size];
        costs = new double[n];
        trialCosts = new double[n];
        costChanges = new double[n];
        dampings = new double[dual.size - dual.rank];
        rowCurvatures = new double[qp.rowCount()];
        Arrays.setAll(rowCurvatures, r -> meanSquare(r) / dual.typicalCurvature);
    }

    private double meanSquare(int row) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < n; i++) {
            double coefficient = qp.steepest(row, i);
            sum += coefficient * coefficient;
            count += coefficient > 0 ? 1 : 0;
        }
        return sum > 0 ? sum / count : 1;
    }

    /** Returns the median specific variance. */
    public double typicalCurvature() {
        return dual.typicalCurvature;
    }

    /** Returns an estimate of the work so far, in the units of {@link ActiveSet#work}. */
    public long work() {
        return work;
    }

    /** Sets the pieces that each variable may take, and the counts' ranges. A start must follow. */
    public void restrict(int[] allowed, List<Count> counts) {
        dual.restrict(allowed, counts);
    }

    /**
     * Starts from known prices.
     *
     * @param point where to tie the variables that have less than the given curvature
     */
    public void start(Prices known, double[] countPrices, double[] point, double leastCurvature) {
        System.arraycopy(known.joined(dual.size), 0, prices, 0, dual.size);
        System.arraycopy(countPrices, 0, prices, dual.size - countPrices.length, countPrices.length);
        damping = FIRST_DAMPING;
        dual.costsAt(prices, costs);
        dual.anchor(point, leastCurvature, costs);
    }

    /** Starts from the prices that would be optimal if the variables that move at a point moved without bounds. */
    public void start(double[] point, double leastCurvature) {
        start(new Prices(new double[dual.rank], new double[qp.rowCount()], 0), new double[0], point, leastCurvature);
        double[] imagined = dual.costsThatGive(point);
        temperature = 0;
        dual.evaluate(prices, imagined, 0);
        countWork(dual.hessian(direction.hessian));
        Arrays.setAll(costChanges, i -> costs[i] - imagined[i]);
        dual.extrapolate(costChanges);
        dual.gradient(prices, direction.gradient);
        // Nothing responds to the counts' prices here, so they get none.
        for (int r = qp.rowCount(); r < dual.lower.length; r++) {
            direction.gradient[dual.rank + r] = dual.lower[r];
        }
        if (findDirection()) {
            Vectors.axpy(1, direction.step, prices, prices.length);
            Vectors.axpy(1, costChanges, costs, n);
        }
    }

    public void setCountPrice(int count, double price) {
        prices[dual.rank + qp.rowCount() + count] = price;
    }

    /** Ties the flat variables to their last values, and returns the greatest pull that the old ties had there. */
    public double anchor(double leastCurvature) {
        return dual.anchor(dual.point, leastCurvature, costs);
    }

    /** Takes steps until one has a squared Newton decrement within the tolerance, and returns whether one had. */
    public boolean maximize(double newTemperature, double tolerance, int maxSteps) {
        temperature = newTemperature;
        value = dual.evaluate(prices, costs, temperature);
        for (int step = 0; step < maxSteps && !run.isOverdue(); step++) {
            dual.gradient(prices, direction.gradient);
            countWork(dual.hessian(direction.hessian));
            if (!findDirection()) {
                damping = Math.min(GREATEST_DAMPING, 100 * damping);
                continue;
            }
            decrement = dual.slope(prices, direction.step, costChanges, true);
            if (decrement > 0) {
                adaptDamping(searchLine());
            }
            if (decrement <= tolerance) {
                return true;
            }
        }
        return false;
    }

    private void countWork(long moving) {
        // The back ends' kernels do several multiplications in the time of one of the active-set method's.
        work += dual.size * (2L * n + (moving / 2 + dual.size / 2) * dual.size) / 6 + 30L * n;
    }

    private boolean findDirection() {
        double countCurvature = 1 / (temperature > 0 ? temperature : dual.typicalCurvature);
        Arrays.setAll(dampings, r -> damping * (r < rowCurvatures.length ? rowCurvatures[r] : countCurvature));
        if (!direction.solve(prices, dampings)) {
            return false;
        }
        dual.factorCosts.exposures.times(direction.step, costChanges);
        return true;
    }

    private void adaptDamping(double length) {
        double factor = length == 1 ? 0.1 : length < 0.1 ? 10 : 1;
        damping = Math.max(LEAST_DAMPING, Math.min(GREATEST_DAMPING, factor * damping));
    }

    /** A point of the line, with the dual function's value and slope there. */
    private record Trial(double length, double value, double slope) {}

    /** Takes the whole step if the function still rises at its end, and otherwise goes near its top. */
    private double searchLine() {
        double noise = NOISE * (Math.abs(value) + Vectors.dot(prices, prices, dual.rank));
        Trial low = new Trial(0, value, decrement);
        Trial last = tryAt(1);
        Trial high = last;
        for (int trial = 1; trial < MAX_TRIALS && high.slope < 0 && !isNearTop(last, noise); trial++) {
            last = tryAt(trial % 4 == 0 ? (low.length + high.length) / 2 : interpolate(low, high, noise));
            low = last.slope >= 0 ? last : low;
            high = last.slope >= 0 ? high : last;
        }
        last = last.slope >= 0 || isNearTop(last, noise) ? last : tryAt(low.length);
        System.arraycopy(trialPrices, 0, prices, 0, prices.length);
        System.arraycopy(trialCosts, 0, costs, 0, n);
        value = last.value;
        return last.length;
    }

    private boolean isNearTop(Trial trial, double noise) {
        return Math.abs(trial.slope) <= FLAT_ENOUGH * decrement && trial.value >= value - noise;
    }

    /** Models the slope as level but for one ramp, at the end of the bracket that the two values point to. */
    private static double interpolate(Trial low, Trial high, double noise) {
        double width = high.length - low.length;
        double drop = low.slope - high.slope;
        double share = drop * width < 100 * noise ? 0.5 : (low.value + low.slope * width - high.value) / (drop * width);
        double root = share < 0.5 ? 1 - 2 * share * (1 - low.slope / drop) : 2 * (1 - share) * low.slope / drop;
        return low.length + width * (root > 0 && root < 1 ? root : 0.5);
    }

    private Trial tryAt(double length) {
        System.arraycopy(prices, 0, trialPrices, 0, prices.length);
        System.arraycopy(costs, 0, trialCosts, 0, n);
        Vectors.axpy(length, direction.step, trialPrices, prices.length);
        Vectors.axpy(length, costChanges, trialCosts, n);
        double reached = dual.evaluate(trialPrices, trialCosts, temperature);
        work += 10L * n;
        return new Trial(length, reached, dual.slope(trialPrices, direction.step, costChanges, false));
    }

    /** Returns each variable's mean response to the last prices, in an array that the next step overwrites. */
    public double[] point() {
        return dual.point;
    }

    public Prices prices() {
        return new Prices(
                Arrays.copyOf(prices, dual.rank),
                Arrays.copyOfRange(prices, dual.rank, dual.rank + qp.rowCount()),
                temperature);
    }

    public double[] countPrices() {
        return Arrays.copyOfRange(prices, dual.rank + qp.rowCount(), dual.size);
    }

    public Minorant minorant() {
        return dual.factorCosts.minorant(prices(), dual.point);
    }

    /** Returns the smoothed dual function's last value, less the proximal terms. */
    public double value() {
        return value + dual.constant();
    }

    /**
     * Writes the shares of the pieces, and returns their entropy. The value plus the temperature times that is what their
     * mixture costs, and no prices give a higher bound.
     */
    public double shares(double[][] shares) {
        dual.choice.shares(shares);
        double entropy = 0;
        for (double[] piece : shares) {
            for (double share : piece) {
                entropy -= share > PURE && share < 1 - PURE ? share * Math.log(share) : 0;
            }
        }
        return entropy;
    }

    @Override
    public void close() {
        direction.close();
        dual.close();
    }
}
