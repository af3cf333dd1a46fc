package io.cardopt.portfolio;

import java.util.function.Function;

/**
 * A way to estimate a covariance from T periods of returns, for {@link RiskModel#estimate}. Every estimate is a sum of
 * factors and a diagonal, so its time and memory are linear in the number of assets.
 */
public final class Estimator {
    private static final Estimator SAMPLE = new Estimator("sample", Sample::covariance);

    private final String name;
    private final Function<Sample, FactorForm> formula;

    private Estimator(String name, Function<Sample, FactorForm> formula) {
        this.name = name;
        this.formula = formula;
    }

    /** Returns the sample covariance, with divisor T - 1. It is singular unless there are more periods than assets. */
    public static Estimator sample() {
        return SAMPLE;
    }

    /**
     * Returns (1 - s) S + s m I, where S is the sample covariance with divisor T, m is its mean variance, and s is the
     * intensity of Ledoit and Wolf (2004). It agrees with scikit-learn's {@code ledoit_wolf}.
     */
    public static Estimator ledoitWolf() {
        return new Estimator("ledoit-wolf", sample -> new Shrinkage(sample).ledoitWolf());
    }

    /**
     * Returns the same mix as {@link #ledoitWolf}, with the oracle approximating intensity of Chen, Wiesel, Eldar and
     * Hero (2010). It agrees with scikit-learn's {@code oas}, which leaves out the paper's terms in 2 / n.
     */
    public static Estimator oas() {
        return new Estimator("oas", sample -> new Shrinkage(sample).oas());
    }

    /**
     * Returns the exponentially weighted covariance about the weighted mean, with the divisor that makes it unbiased.
     *
     * @param decay the weight of a period relative to the next: above 0 and at most 1, which is the sample covariance
     */
    public static Estimator ewma(double decay) {
        if (!(decay > 0 && decay <= 1)) {
            throw new IllegalArgumentException("the decay is " + decay + ", but must be above 0 and at most 1");
        }
        return new Estimator("ewma", sample -> ExponentialWeights.of(sample, decay));
    }

    /**
     * Returns the largest principal components of the sample covariance, plus the diagonal that restores each variance.
     *
     * @param components at least 1, at most the number of assets, and less than T
     */
    public static Estimator pca(int components) {
        if (components < 1) {
            throw new IllegalArgumentException("components is " + components + ", but must be at least 1");
        }
        return new Estimator("pca:" + components, sample -> PrincipalComponents.of(sample, components));
    }

    FactorForm apply(Sample sample) {
        return formula.apply(sample);
    }

    /** Returns the name that the command line gives it, such as "ledoit-wolf" or "pca:5". */
    @Override
    public String toString() {
        return name;
    }
}
