package io.cardopt.learn;

import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.SmoothFunction;
import io.cardopt.Solver;
import io.cardopt.Status;
import io.cardopt.internal.clock.Clock;
import java.util.Arrays;

/** The unit vector with at most k nonzeros and the most variance so far, and the solver's fit of it. */
final class BestLoadings {
    /** The growth of the variance that is worth another fit: beyond what the solver takes for rounding. */
    private static final double PROGRESS = 2e-8;

    private static final SmoothFunction UNIT_LENGTH = new SmoothFunction() {
        @Override
        public double value(double[] x) {
            return Dense.dot(x, x) - 1;
        }

        @Override
        public void gradient(double[] x, double[] gradient) {
            Dense.add(2, x, gradient);
        }

        @Override
        public boolean hessianProduct(double[] x, double[] v, double[] product) {
            Dense.add(2, v, product);
            return true;
        }
    };

    final Covariance covariance;
    final int maxFeatures;
    private final Clock clock;
    private double[] x;
    private double variance;
    private Result result;

    private BestLoadings(Covariance covariance, int maxFeatures, double[] start, Clock exchanges, Clock clock) {
        this.covariance = covariance;
        this.maxFeatures = maxFeatures;
        this.clock = clock;
        x = start;
        variance = covariance.variance(start);
        result = settle(exchanges);
    }

    /**
     * Improves each start of the truncated power method by exchanges, within a share of the time, and fits the best.
     */
    static BestLoadings search(Covariance covariance, int maxFeatures, int shares, Clock clock) {
        Clock share = new Clock(clock.share(shares));
        double[] best = new double[0];
        double most = Double.NEGATIVE_INFINITY;
        for (double[] start : TruncatedPower.starts(covariance, maxFeatures, share)) {
            double[] improved = FeatureExchange.improve(covariance, start, maxFeatures, share);
            double variance = covariance.variance(improved);
            best = variance > most ? improved : best;
            most = Math.max(most, variance);
        }
        return new BestLoadings(covariance, maxFeatures, best, share, clock);
    }

    /** Returns the loadings. The sign is arbitrary, so the largest is made positive. */
    double[] x() {
        return normalized(x);
    }

    double variance() {
        return variance;
    }

    Result result() {
        return result;
    }

    /**
     * Improves a vector of any length with at most k nonzeros, in half the time left, and keeps it if it is the best.
     */
    void offer(double[] start) {
        Clock exchanges = new Clock(clock.share(2));
        if (keepIfBetter(start, exchanges)) {
            result = settle(exchanges);
        }
    }

    private boolean keepIfBetter(double[] start, Clock exchanges) {
        double[] other = FeatureExchange.improve(covariance, normalized(start), maxFeatures, exchanges);
        double otherVariance = covariance.variance(other);
        boolean isBetter = otherVariance > variance;
        if (isBetter) {
            x = other;
            variance = otherVariance;
        }
        return isBetter;
    }

    /** The solver's Newton steps converge where close eigenvalues stall the ascent, and may open another exchange. */
    private Result settle(Clock exchanges) {
        Result fit;
        double fitted;
        do {
            fit = fit();
            fitted = Math.max(variance, -fit.objective());
            keepIfBetter(fit.x(), exchanges);
        } while (variance > fitted * (1 + PROGRESS));
        return fit;
    }

    /**
     * The automatic method holds the other loadings at zero, as its search for supports would be far slower than the
     * exchanges. Among loadings of very different sizes that fit can miss the multiplier, which its search then finds.
     */
    private Result fit() {
        Options options = clock.share(1);
        Result fit = fit(options.method() != Method.AUTO, options);
        if (options.method() != Method.AUTO
                || fit.status() != Status.LOCAL
                || fit.certificate().isStationary()) {
            return fit;
        }
        Result searched = fit(true, clock.share(4));
        return searched.status() == Status.LOCAL ? searched : fit;
    }

    private Result fit(boolean isFree, Options options) {
        double[] upper = Arrays.stream(x)
                .map(loading -> isFree || loading != 0 ? Double.POSITIVE_INFINITY : 0)
                .toArray();
        double[] lower = Arrays.stream(upper).map(limit -> 0 - limit).toArray();
        Problem problem = Problem.minimize(x.length, covariance)
                .subjectToZero(UNIT_LENGTH)
                .bounds(lower, upper)
                .maxNonzeros(maxFeatures)
                .start(x)
                .build();
        return Solver.create(options).solve(problem);
    }

    private static double[] normalized(double[] x) {
        double largest = Arrays.stream(x).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
        double[] scaled = Dense.scaled(1 / largest, x);
        return Dense.scaled(1 / Math.sqrt(Dense.dot(scaled, scaled)), scaled);
    }
}
