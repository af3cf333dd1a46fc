package io.cardopt.portfolio;

import io.cardopt.Scenarios;
import io.cardopt.SymmetricMatrix;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The assets' names, the covariance of their returns and perhaps their mean returns, all for one period, or for a year
 * once {@link #annualized}. It is immutable: share one among problems and threads, and its matrix is prepared once.
 * A model that was made from returns has them as its scenarios, which are never annualised or shifted to other means.
 *
 * <p>It is serialisable to travel between JVMs that run the same release, and factors travel as factors. That is no
 * format for storage: another release may refuse it.
 */
public final class RiskModel implements Serializable {
    private static final long serialVersionUID = 1;

    private final transient Covariance covariance;
    private final transient @Nullable Returns returns;
    private final transient double @Nullable [] mean;
    private final transient List<String> names;

    /** Made on first use, as every account of a batch looks up names. A race only makes it twice. */
    private transient volatile @Nullable Map<String, Integer> places;

    private RiskModel(Covariance covariance, @Nullable Returns returns, double @Nullable [] mean, List<String> names) {
        this.returns = returns;
        this.covariance = covariance;
        this.mean = mean;
        this.names = names;
    }

    /**
     * Returns the model with this covariance and no means. The assets are named "1", "2" and so on.
     *
     * @throws IllegalArgumentException with the smallest eigenvalue, if the matrix is not positive semidefinite; see
     *     {@link Repair}
     */
    public static RiskModel of(SymmetricMatrix covariance) {
        if (!covariance.mayBePositiveSemidefinite()) {
            throw new Entries(covariance).indefinite("the covariance");
        }
        return of(Covariance.of(covariance, OptionalDouble.empty()), null);
    }

    static RiskModel of(FactorForm form) {
        return of(Covariance.of(form, null, OptionalDouble.empty()), null);
    }

    private static RiskModel of(Covariance covariance, @Nullable Returns returns) {
        return new RiskModel(
                covariance, returns, null, numbered(covariance.matrix().get().size()));
    }

    /**
     * Returns the model with the covariance XFX' + diag(d) and no means, in time and memory linear in the number of
     * assets. The assets are named "1", "2" and so on.
     *
     * @param exposures X: a row for each asset, a column for each factor
     * @param factorCovariance F: symmetric and positive semidefinite; it may be singular
     * @param specificVariances d: a variance for each asset, not a standard deviation
     */
    public static RiskModel factor(double[][] exposures, double[][] factorCovariance, double[] specificVariances) {
        return of(FactorForm.of(exposures, factorCovariance, specificVariances));
    }

    /**
     * Returns the sample means and the sample covariance, with divisor T - 1. The assets are named "1", "2" and so on.
     *
     * @param returns a row for each of T periods, a column for each asset
     */
    public static RiskModel sample(double[][] returns) {
        return estimate(returns, Estimator.sample());
    }

    /**
     * Returns the model that has these scenarios, with no copy, and their means. Its covariance is theirs, with divisor
     * T - 1, and is computed when something first needs it. The assets are named "1", "2" and so on.
     */
    public static RiskModel ofScenarios(Scenarios scenarios) {
        Arguments.atLeast("the number of scenarios", scenarios.count(), 2);
        GivenReturns given = new GivenReturns(scenarios);
        Covariance covariance = Covariance.of(given, OptionalDouble.empty());
        return new RiskModel(covariance, given, scenarios.means(), numbered(scenarios.size()));
    }

    /**
     * Returns the sample means and the estimator's covariance. The assets are named "1", "2" and so on. The model keeps
     * a copy of the returns: as its scenarios, for a {@linkplain PortfolioProblem#track(String) benchmark} among its
     * columns and for {@link Portfolio#realizedTrackingError}.
     *
     * @param returns a row for each period, the oldest first, and a column for each asset
     */
    public static RiskModel estimate(double[][] returns, Estimator estimator) {
        requireTable(returns);
        double[] means = Sample.means(returns);
        Sample sample = Sample.of(returns, means);
        return of(
                        Covariance.of(estimator.apply(sample), sample, OptionalDouble.empty()),
                        new SampledReturns(sample, means))
                .withMean(means);
    }

    private static void requireTable(double[][] returns) {
        if (returns.length < 2 || returns[0].length == 0) {
            throw new IllegalArgumentException("a covariance needs at least 2 periods of returns and 1 asset");
        }
        for (int t = 0; t < returns.length; t++) {
            Arguments.perAsset("returns[" + t + "]", returns[t], returns[0].length);
        }
    }

    private static List<String> numbered(int size) {
        return IntStream.rangeClosed(1, size).mapToObj(String::valueOf).toList();
    }

    /** Returns this model with the given mean returns, which are annual if the model is. */
    public RiskModel withMean(double[] meanReturns) {
        return new RiskModel(covariance, returns, Arguments.perAsset("mean", meanReturns, size()), names);
    }

    /** Returns this model with the given names, which must differ. */
    public RiskModel withNames(List<String> assetNames) {
        List<String> copy = List.copyOf(assetNames);
        if (copy.size() != size()) {
            throw new IllegalArgumentException("there are " + copy.size() + " names for " + size() + " assets");
        }
        Set<String> seen = new HashSet<>();
        for (String name : copy) {
            if (!seen.add(name)) {
                throw new IllegalArgumentException("two assets are named \"" + name + "\"");
            }
        }
        return new RiskModel(covariance, returns, mean, copy);
    }

    /**
     * Returns this model for a year: its covariance and means times the number of periods. A model that was estimated
     * or given as {@link #factor factors} stays linear in size; of a matrix that was given, every entry is copied.
     *
     * @throws IllegalStateException if the model is annual already
     */
    public RiskModel annualized(double periodsPerYear) {
        if (!(periodsPerYear > 0 && Double.isFinite(periodsPerYear))) {
            throw new IllegalArgumentException(
                    "periodsPerYear is " + periodsPerYear + ", but must be finite and above 0");
        }
        if (periodsPerYear().isPresent()) {
            throw new IllegalStateException("the model is annual already");
        }
        RiskModel risk = new RiskModel(covariance.annual(periodsPerYear), returns, null, names);
        return mean == null
                ? risk
                : risk.withMean(Arrays.stream(mean).map(m -> periodsPerYear * m).toArray());
    }

    /** Returns the number of periods in a year if the model is annual, and nothing if its unit is one period. */
    public OptionalDouble periodsPerYear() {
        return covariance.periodsPerYear();
    }

    /** Returns the number of assets. */
    public int size() {
        return names.size();
    }

    /** Returns the assets' names, in the order of the matrix. */
    public List<String> names() {
        return names;
    }

    Map<String, Integer> places() {
        Map<String, Integer> known = places;
        if (known == null) {
            known = IntStream.range(0, size()).boxed().collect(Collectors.toMap(names::get, i -> i));
            places = known;
        }
        return known;
    }

    /** Returns the covariance. */
    public SymmetricMatrix covariance() {
        return covariance.matrix().get();
    }

    boolean defersCovariance() {
        return covariance.given() != null;
    }

    /** Returns Qx. Without the matrix, a model that defers it takes a pass over its scenarios. */
    double[] covariances(double[] weights, boolean withMatrix) {
        GivenReturns given = covariance.given();
        return withMatrix || given == null
                ? covariance().times(weights)
                : given.covariances(weights, periodsPerYear().orElse(1));
    }

    /**
     * Returns a benchmark that is a series of its own, and no portfolio of the assets. An estimator that gives each
     * column a specific risk would give it one too, which no portfolio could hedge, though an index has none but that
     * of its members. It is then replaced by its regression on the assets.
     */
    Replica replicaOfSeries(double[] benchmark) {
        Replicas replicas = covariance.replicas();
        return replicas == null
                ? new Replica(benchmark, 0)
                : replicas.of(benchmark).times(periodsPerYear().orElse(1));
    }

    /** Returns the standard deviation that these weights had over the history, if the model was estimated from one. */
    OptionalDouble realizedVolatility(double[] weights) {
        return returns == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.sqrt(periodsPerYear().orElse(1) * returns.variance(weights)));
    }

    /** Returns the number of scenarios, which is 0 for a model that was given as a covariance or as factors. */
    public int scenarioCount() {
        return returns == null ? 0 : returns.count();
    }

    /** The model must have scenarios. */
    Returns returns() {
        return Objects.requireNonNull(returns);
    }

    /** Returns a copy of the mean returns, if there are any. */
    public Optional<double[]> mean() {
        return Optional.ofNullable(mean).map(double[]::clone);
    }

    private Object writeReplace() {
        FactorForm form = covariance.form();
        return new Serial(
                form == null && !defersCovariance() ? covariance() : null,
                form,
                covariance.sample(),
                returns,
                periodsPerYear().orElse(0),
                mean,
                names);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a risk model is read through its proxy");
    }

    /** The serial proxy. It has the matrix or what makes it, and 0 periods unless the model is annual. */
    private record Serial(
            @Nullable SymmetricMatrix matrix,
            @Nullable FactorForm form,
            @Nullable Sample sample,
            @Nullable Returns returns,
            double periodsPerYear,
            double @Nullable [] mean,
            List<String> names)
            implements Serializable {
        private Object readResolve() {
            OptionalDouble periods = periodsPerYear > 0 ? OptionalDouble.of(periodsPerYear) : OptionalDouble.empty();
            if (returns instanceof GivenReturns given) {
                return new RiskModel(Covariance.of(given, periods), given, mean, names);
            }
            Covariance covariance = form == null
                    ? Covariance.of(Objects.requireNonNull(matrix), periods)
                    : Covariance.of(withScale(form), sample, periods);
            return new RiskModel(covariance, returns, mean, names);
        }

        /** A stream with no scale reads as one of 0, which otherwise only the full shrinkage of a sample gives. */
        private FactorForm withScale(FactorForm read) {
            return sample == null && read.scale() == 0 ? new FactorForm(read.loadings(), read.diagonal()) : read;
        }
    }
}
