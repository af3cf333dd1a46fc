package io.cardopt.learn;

import io.cardopt.Result;
import io.cardopt.Status;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A sparse principal component: a unit vector whose largest loading is positive. */
public final class Component {
    private final Map<String, Double> loadings;
    private final double variance;
    private final double totalVariance;
    private final VarianceBound bound;
    private final Result result;
    private final Duration time;

    Component(List<String> names, BestLoadings best, VarianceBound bound, double totalVariance, Duration time) {
        loadings = Regression.nonzeros(names, best.x());
        variance = best.variance();
        result = best.result();
        this.bound = bound;
        this.totalVariance = totalVariance;
        this.time = time;
    }

    /** Returns how the solve ended. A later component is {@link Status#OPTIMAL} given the earlier ones. */
    public Status status() {
        return bound.status();
    }

    /** Returns why it ended so, in words. */
    public String message() {
        return bound.message();
    }

    /** Returns the loadings that are not zero, by name, in the order of the features. */
    public Map<String, Double> loadings() {
        return loadings;
    }

    /** Returns the variance of its scores, less what those of the earlier components explain. */
    public double variance() {
        return variance;
    }

    /** Returns a proven upper bound on the variance of any component in its place, if a proof was sought. */
    public OptionalDouble bound() {
        return bound.ifProven(bound.value());
    }

    /** Returns (bound - variance) / variance, if there is a bound. Up to 1e-10 it is rounding, and counts as 0. */
    public OptionalDouble gap() {
        return bound.ifProven(VarianceBound.gap(variance, bound.value()));
    }

    /** Returns the nodes of branch and bound, as {@link io.cardopt.Options.Builder#nodeLimit} counts them. */
    public long nodes() {
        return bound.nodes();
    }

    /** Returns the variance as a share of all the features' together. */
    public double share() {
        return variance / totalVariance;
    }

    /** Returns the time that the solve took. */
    public Duration time() {
        return time;
    }

    /**
     * Returns the solver's fit of the loadings on their features, whose objective is minus the variance. It knows
     * nothing of the proof, so it has no bound, and is {@link Status#LOCAL} unless a limit cut the fit short.
     */
    public Result result() {
        return result;
    }

    @Override
    public String toString() {
        return status() + ": variance " + variance + ", " + loadings;
    }
}
