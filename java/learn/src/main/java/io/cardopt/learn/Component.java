package io.cardopt.learn;

import io.cardopt.Result;
import io.cardopt.Status;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A sparse principal component: a unit vector whose largest loading is positive. */
public final class Component {
    private final Map<String, Double> loadings;
    private final double variance;
    private final double totalVariance;
    private final Result result;
    private final Duration time;

    Component(List<String> names, double[] x, double variance, double totalVariance, Result result, Duration time) {
        loadings = Regression.nonzeros(names, x);
        this.variance = variance;
        this.totalVariance = totalVariance;
        this.result = result;
        this.time = time;
    }

    /** Returns {@link Status#LOCAL}, or {@link Status#LIMIT} if the solve was cut short. */
    public Status status() {
        return result.status();
    }

    /** Returns why it ended so, in words. */
    public String message() {
        return result.message();
    }

    /** Returns the loadings that are not zero, by name, in the order of the features. */
    public Map<String, Double> loadings() {
        return loadings;
    }

    /** Returns the variance of its scores, less what those of the earlier components explain. */
    public double variance() {
        return variance;
    }

    /** Returns that variance as a share of all the features' together. */
    public double share() {
        return variance / totalVariance;
    }

    /** Returns the time that the solve took. */
    public Duration time() {
        return time;
    }

    /** Returns the solver's own result, whose objective is minus the variance. */
    public Result result() {
        return result;
    }

    @Override
    public String toString() {
        return status() + ": variance " + variance + ", " + loadings;
    }
}
