package io.cardopt.learn;

import io.cardopt.Options;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The immutable problem of choosing features and their coefficients b:
 *
 * <pre>
 * minimise  loss(intercept + Xb) + ridge * |b|^2 + penalty * nonzeros(b)  with  nonzeros(b) &lt;= maxFeatures
 * </pre>
 *
 * The intercept is free, and neither counted nor penalised. Everything is in the data's units.
 */
public final class RegressionProblem {
    private final Family family;
    private final Dataset data;
    private final double[] response;
    private final Rules rules;

    private RegressionProblem(Family family, Dataset data, double[] response, Rules rules) {
        this.family = family;
        this.data = data;
        this.response = response;
        this.rules = rules;
    }

    /** Starts a problem whose loss is the residual sum of squares. Its optimum can be proven. */
    public static RegressionProblem leastSquares(Dataset data, double[] response) {
        Arguments.requireFinite("response", response, data.rows());
        if (!Double.isFinite(Dense.dot(response, response))) {
            throw new IllegalArgumentException("the response is too large: its squares overflow");
        }
        return new RegressionProblem(Family.LEAST_SQUARES, data, response.clone(), new Rules(data.features()));
    }

    /**
     * Starts a problem whose loss is the deviance of a response of zeros and ones. Its optimum can be proven if it has
     * a ridge, or every coefficient has two bounds.
     */
    public static RegressionProblem logistic(Dataset data, double[] response) {
        Arguments.requireFinite("response", response, data.rows());
        for (int i = 0; i < response.length; i++) {
            Arguments.require(response[i] == 0 || response[i] == 1, "response[" + i + "]", response[i], "0 or 1");
        }
        if (Arrays.stream(response).allMatch(value -> value == response[0])) {
            throw new IllegalArgumentException("a logistic response needs both zeros and ones");
        }
        return new RegressionProblem(Family.LOGISTIC, data, response.clone(), new Rules(data.features()));
    }

    private RegressionProblem with(Consumer<Rules> change) {
        Rules changed = new Rules(rules);
        change.accept(changed);
        return new RegressionProblem(family, data, response, changed);
    }

    /** Allows at most k features, the included ones among them. By default there is no limit. */
    public RegressionProblem maxFeatures(int k) {
        Arguments.require(k >= 0, "maxFeatures", k, "at least 0");
        return with(changed -> changed.maxFeatures = k);
    }

    /** Gives each of these features a place in every model. */
    public RegressionProblem include(String... features) {
        return with(changed -> Arrays.stream(features).mapToInt(data::indexOf).forEach(changed.included::set));
    }

    /** Adds this multiple of the coefficients' sum of squares to the objective. */
    public RegressionProblem ridge(double weight) {
        return with(changed -> changed.ridge = Arguments.nonnegative("ridge", weight));
    }

    /** Adds rho to the objective for each feature in the model. */
    public RegressionProblem penalty(double rho) {
        return with(changed -> changed.penalty = Arguments.nonnegative("penalty", rho));
    }

    /** Leaves the intercept out, so that the score is 0 where every feature is. */
    public RegressionProblem withoutIntercept() {
        return with(changed -> changed.hasIntercept = false);
    }

    /** Allows no negative coefficient, besides any bounds. */
    public RegressionProblem nonnegative() {
        return with(changed -> changed.nonnegative = true);
    }

    /** Bounds one coefficient. Either side may be infinite, and from 0 to 0 leaves the feature out. */
    public RegressionProblem bounds(String feature, double lower, double upper) {
        Arguments.requireRange("feature \"" + feature + '"', lower, upper);
        int j = data.indexOf(feature);
        return with(changed -> {
            changed.lower[j] = lower;
            changed.upper[j] = upper;
        });
    }

    /** Bounds every coefficient, in place of earlier bounds. */
    public RegressionProblem bounds(double lower, double upper) {
        Arguments.requireRange("the coefficients", lower, upper);
        return with(changed -> {
            Arrays.fill(changed.lower, lower);
            Arrays.fill(changed.upper, upper);
        });
    }

    /** Keeps a weighted sum of coefficients in a range. Either side may be infinite, and equal sides make an equation. */
    public RegressionProblem row(String name, Map<String, Double> weights, double lower, double upper) {
        Arguments.requireRange("row \"" + Objects.requireNonNull(name, "name") + '"', lower, upper);
        double[] row = new double[data.features()];
        weights.forEach((feature, weight) -> {
            Arguments.require(Double.isFinite(weight), "the weight of \"" + feature + '"', weight, "finite");
            row[data.indexOf(feature)] = weight;
        });
        return with(changed -> changed.rows.add(new Rules.Row(name, row, lower, upper)));
    }

    /** Returns the best model, with the default options. */
    public Regression solve() {
        return solve(Options.defaults());
    }

    /** Returns the best model. */
    public Regression solve(Options options) {
        return design().solve(rules.maxFeatures, null, options);
    }

    /**
     * Returns the best model for each limit on the features, from 1 or the number included up to the problem's own. The
     * solves share the time limit.
     */
    public List<Regression> path(Options options) {
        return Paths.of(design(), options).models();
    }

    /**
     * Picks a model of the {@link #path} by cross-validation, in which each fold selects its features afresh. The
     * options' seed deals the rows to the folds, and all solves share the time limit.
     */
    public CrossValidation crossValidate(int folds, Options options) {
        return CrossValidation.of(design(), folds, options);
    }

    private Design design() {
        return new Design(family, data, response, rules);
    }
}
