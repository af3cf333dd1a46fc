package io.cardopt.learn;

import io.cardopt.Result;
import io.cardopt.Status;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A fitted linear or logistic model, in the data's units. Unless it {@link #exists}, whatever describes the model
 * throws {@link IllegalStateException}.
 */
public final class Regression {
    private static final String SEPARATED =
            "the chosen features separate the classes, so no finite coefficients are best; a ridge makes them finite";

    private static final String BLURRED =
            "rounding errors kept the bound from closing the gap, as some features are nearly collinear";

    /** The distance to the bound that counts as rounding, relative to the objective. */
    private static final double ROUNDING = 1e-9;

    /** The same for the length of the residual, relative to that of the centred response. */
    private static final double PERFECT_FIT = 1e-12;

    private final Family family;
    private final List<String> names;
    private final int rows;
    private final double totalSquares;
    private final Rules rules;
    private final int maxFeatures;
    private final Result result;
    private final @Nullable Estimate estimate;
    private final Ending ending;

    Regression(Design design, int maxFeatures, Result result, @Nullable Estimate estimate, Ending ending) {
        family = design.family;
        names = design.data.names();
        rows = design.data.rows();
        totalSquares = design.totalSquares;
        rules = design.rules;
        this.maxFeatures = maxFeatures;
        this.result = result;
        this.estimate = estimate;
        this.ending = ending;
    }

    private Regression(Regression model, @Nullable Estimate estimate, int maxFeatures, Ending ending) {
        family = model.family;
        names = model.names;
        rows = model.rows;
        totalSquares = model.totalSquares;
        rules = model.rules;
        result = model.result;
        this.estimate = estimate;
        this.maxFeatures = maxFeatures;
        this.ending = ending;
    }

    /** Returns this model as the answer for a larger size, until that is solved. */
    Regression standingFor(int size) {
        return new Regression(this, estimate, size, Ending.unstarted(exists()));
    }

    Regression with(Estimate other) {
        return new Regression(this, other, maxFeatures, ending);
    }

    Regression endingAs(Regression other) {
        return new Regression(this, estimate, maxFeatures, other.ending);
    }

    /** Returns it with the limit that ended its solve, or kept it from starting. */
    Regression stoppedBy(String limit) {
        return new Regression(this, estimate, maxFeatures, ending.because(limit));
    }

    /** Returns this ending with the better of this model and another that keeps its rules. */
    Regression noWorseThan(Regression other) {
        if (!other.exists() || (exists() && objective() <= other.objective())) {
            return this;
        }
        return new Regression(other, other.estimate, maxFeatures, exists() ? ending : ending.withModel());
    }

    /** Returns how the solve ended. */
    public Status status() {
        return isBlurred() ? Status.LOCAL : ending.status();
    }

    /** The solver's proof is for the centred columns. It must also hold for the numbers as they were written. */
    private boolean isBlurred() {
        return ending.status() == Status.OPTIMAL && distance() > ending.allowedGap() * objective() + rounding();
    }

    private double distance() {
        return objective() - bound().orElse(0);
    }

    private double rounding() {
        double blur = PERFECT_FIT * Math.sqrt(totalSquares);
        return ROUNDING * objective() + blur * (2 * Math.sqrt(objective()) + blur);
    }

    /** Returns why it ended so, in words. */
    public String message() {
        if (!isSeparated()) {
            return isBlurred() ? BLURRED : ending.message();
        }
        return status() == Status.LIMIT ? ending.message() + "; " + SEPARATED : SEPARATED;
    }

    /** Returns whether a model was found. */
    public boolean exists() {
        return estimate != null;
    }

    /** Returns whether this is a logistic model. */
    public boolean isLogistic() {
        return family == Family.LOGISTIC;
    }

    /** Returns whether the features separate the classes, wholly or in part, so that the coefficients are arbitrary. */
    public boolean isSeparated() {
        return estimate != null && estimate.separated();
    }

    /** Returns the most features that the model was allowed. */
    public int maxFeatures() {
        return Math.min(maxFeatures, names.size());
    }

    /** Returns the number of observations that it was fitted to. */
    public int rows() {
        return rows;
    }

    /** Returns the intercept, which is 0 in a model without one. */
    public double intercept() {
        return estimate().intercept();
    }

    /** Returns the coefficients that are not zero, by name, in the order of the features. */
    public Map<String, Double> coefficients() {
        return nonzeros(names, estimate().coefficients());
    }

    static Map<String, Double> nonzeros(List<String> names, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int j = 0; j < values.length; j++) {
            if (values[j] != 0) {
                named.put(names.get(j), values[j]);
            }
        }
        return Collections.unmodifiableMap(named);
    }

    /** Returns the residual sum of squares, or of a logistic model the deviance, without any penalty. */
    public double loss() {
        return estimate().loss();
    }

    /** Returns the loss with the ridge and the cost of the features. */
    public double objective() {
        return loss() + rules.penalties(estimate().coefficients());
    }

    /** Returns a proven lower bound on the objective of every model that keeps the rules, if there is one. */
    public OptionalDouble bound() {
        if (!exists() || (isLogistic() && ending.bound().isEmpty())) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Math.max(
                0,
                Math.min(objective() - estimate().uncertainty(), ending.bound().orElse(0))));
    }

    /** Returns the distance from the objective to the bound, relative to the objective. */
    public OptionalDouble gap() {
        return bound().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(distance() <= rounding() ? 0 : distance() / objective());
    }

    /**
     * Returns R^2 adjusted for the number of features, if the model is linear and leaves a degree of freedom. With no
     * intercept it measures the response from zero, as R does.
     */
    public OptionalDouble adjustedRSquared() {
        int freedom = rows - coefficients().size() - intercepts();
        return isLogistic() || freedom <= 0 || totalSquares == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(1 - loss() / freedom / (totalSquares / (rows - intercepts())));
    }

    private int intercepts() {
        return rules.hasIntercept ? 1 : 0;
    }

    /** Returns n log(RSS / n), or the deviance, plus log n for each coefficient and any intercept. Lower is better. */
    public double bic() {
        double fit = isLogistic() ? loss() : rows * Math.log(loss() / rows);
        return fit + (coefficients().size() + intercepts()) * Math.log(rows);
    }

    /** Returns the response, or the probability of a 1, for an observation with a value for every feature. */
    public double predict(double[] features) {
        Arguments.requireFinite("features", features, names.size());
        return family.predict(intercept() + Dense.dot(estimate().coefficients(), features));
    }

    /** Returns a prediction for each row of a table, in which the model's features are found by name. */
    public double[] predict(Dataset data) {
        double[] predictions = scores(data);
        for (int i = 0; i < predictions.length; i++) {
            predictions[i] = family.predict(predictions[i]);
        }
        return predictions;
    }

    double[] scores(Dataset data) {
        double[] scores = new double[data.rows()];
        double level = intercept();
        for (Map.Entry<String, Double> coefficient : coefficients().entrySet()) {
            int j = data.indexOf(coefficient.getKey());
            Dense.add(coefficient.getValue(), data.columns[j], scores);
            level += coefficient.getValue() * data.means[j];
        }
        for (int i = 0; i < scores.length; i++) {
            scores[i] += level;
        }
        return scores;
    }

    /** Returns the time that the fit took. */
    public Duration time() {
        return ending.time();
    }

    /**
     * Returns the solve that the model came from, with its certificate and statistics. In a path that may be the solve
     * of a smaller size.
     */
    public Result result() {
        return result;
    }

    Estimate estimate() {
        if (estimate == null) {
            throw new IllegalStateException("there is no model: " + ending.message());
        }
        return estimate;
    }

    @Override
    public String toString() {
        return exists() ? status() + ": " + intercept() + " + " + coefficients() : status() + ": " + message();
    }
}
