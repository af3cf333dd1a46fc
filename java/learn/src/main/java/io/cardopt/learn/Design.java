package io.cardopt.learn;

import io.cardopt.Loss;
import io.cardopt.Options;
import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.Scenarios;
import io.cardopt.Solver;
import io.cardopt.SymmetricMatrix;
import io.cardopt.internal.clock.Clock;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns data and rules into the solver's problem, and its result into a model. Solves of any size share the matrix. */
final class Design {
    /** A coefficient this near a bound, relative to that, is held by it. */
    private static final double AT_BOUND = 1e-8;

    /**
     * From so many features on, the search builds a support from one of them faster than the continuous method finds
     * it.
     */
    private static final int MANY_FEATURES = 1000;

    /** The typical error of a number that was written with 15 digits, with room to spare. */
    private static final double WRITTEN = 2e-15;

    final Family family;
    final Dataset data;
    final Rules rules;
    final double[] response;

    /** The response's sum of squares about its mean, or about zero with no intercept. */
    final double totalSquares;

    private final double mean;
    private final double[] centred;
    private @Nullable SymmetricMatrix matrix;
    private @Nullable Loss deviance;

    Design(Family family, Dataset data, double[] response, Rules rules) {
        this.family = family;
        this.data = rules.hasIntercept ? data : data.uncentred();
        this.response = response;
        this.rules = rules;
        centred = response.clone();
        mean = rules.hasIntercept ? Dense.center(centred) : 0;
        totalSquares = Dense.dot(centred, centred);
    }

    /** Returns the design of some rows alone. */
    Design select(int[] rows) {
        double[] selected = Arrays.stream(rows).mapToDouble(i -> response[i]).toArray();
        return new Design(family, data.select(rows), selected, rules);
    }

    /** Returns the best model with at most so many features, searching from an earlier one if there is any. */
    Regression solve(int size, @Nullable Regression start, Options options) {
        boolean isLarge = start == null && family == Family.LEAST_SQUARES && data.features() > MANY_FEATURES;
        return isLarge ? solveFirst(size, options) : solveFrom(size, pointOf(start), options);
    }

    /** Does the same from the best single feature. */
    Regression solveFirst(int size, Options options) {
        return solveFrom(size, forward(origin()), options);
    }

    /** Returns a smaller model after a step of forward selection, as a model of a size that is yet to be solved. */
    Regression step(Regression smaller, int size, Clock clock) {
        Regression same = smaller.standingFor(size);
        boolean canStep = smaller.exists() && !smaller.isSeparated() && rules.rows.isEmpty() && !clock.isOverdue();
        return canStep ? same.with(estimate(forward(pointOf(smaller)), clock)).noWorseThan(same) : same;
    }

    private double[] pointOf(@Nullable Regression model) {
        double[] x = origin();
        if (model != null && model.exists() && !model.isSeparated()) {
            double[] coefficients = model.estimate().coefficients();
            Arrays.fill(x, model.intercept() + Dense.dot(coefficients, data.means));
            System.arraycopy(coefficients, 0, x, 0, coefficients.length);
        }
        return x;
    }

    private Regression solveFrom(int size, double[] start, Options options) {
        Clock clock = new Clock(options);
        Problem.Builder problem = family == Family.LOGISTIC ? logistic() : leastSquares();
        rules.addTo(problem, start.length, data, size);
        Result result = clock.during(
                () -> Solver.create(options).solve(problem.start(start).build()));
        Estimate estimate = result.hasSolution() ? estimate(result.x(), clock) : null;
        return new Regression(this, size, result, estimate, Ending.of(result, options.gap(), clock.elapsed()));
    }

    /** Returns the model with no features. A logistic one has its intercept as the last variable. */
    private double[] origin() {
        double[] x = new double[data.features() + (solvesForIntercept() ? 1 : 0)];
        if (solvesForIntercept()) {
            x[data.features()] = Math.log(mean / (1 - mean));
        }
        return x;
    }

    private double[] forward(double[] x) {
        return ForwardStep.from(x, scores(x, level(x)), this);
    }

    private double level(double[] x) {
        return solvesForIntercept() ? x[data.features()] : mean;
    }

    private boolean solvesForIntercept() {
        return family == Family.LOGISTIC && rules.hasIntercept;
    }

    private double[] scores(double[] coefficients, double level) {
        double[] scores = Dense.combine(data.columns, coefficients, response.length);
        Arrays.setAll(scores, i -> scores[i] + level);
        return scores;
    }

    /** The columns of the data are the loadings of a factor form. */
    private Problem.Builder leastSquares() {
        if (matrix == null) {
            double[] diagonal = new double[data.features()];
            Arrays.fill(diagonal, rules.ridge);
            matrix = SymmetricMatrix.factor(data.columns, diagonal);
        }
        return Problem.minimizeSquares(matrix, centred);
    }

    private Problem.Builder logistic() {
        double[] ridge = new double[origin().length];
        Arrays.fill(ridge, 0, data.features(), rules.ridge);
        if (deviance == null) {
            boolean[] classes = new boolean[response.length];
            IntStream.range(0, classes.length).forEach(i -> classes[i] = response[i] == 1);
            deviance = Loss.logistic(observations(ridge.length), classes);
        }
        return Problem.minimizeLoss(deviance, ridge);
    }

    /** Returns the data by rows, with a last column of ones if there is a variable for it. */
    private Scenarios observations(int variables) {
        double[] entries = new double[Math.multiplyExact(response.length, variables)];
        for (int j = 0; j < variables; j++) {
            for (int i = 0; i < response.length; i++) {
                entries[i * variables + j] = j < data.features() ? data.columns[j][i] : 1;
            }
        }
        return Scenarios.wrap(variables, DoubleBuffer.wrap(entries));
    }

    /** Refits the solver's point where no rule holds it. The better of the two counts, unless it has an alias. */
    private Estimate estimate(double[] x, Clock clock) {
        double[] coefficients = Arrays.copyOf(x, data.features());
        int[] support = support(coefficients);
        int first = rules.hasIntercept ? 1 : 0;
        if (rules.ridge > 0
                || !rules.rows.isEmpty()
                || first + support.length == 0
                || Arrays.stream(support).anyMatch(j -> isAtBound(j, x[j]))) {
            return estimate(coefficients, level(x), false);
        }
        Refit.Outcome refit = Refit.of(
                family, family == Family.LOGISTIC ? response : centred, columnsOf(support), noise(support), clock);
        Estimate found = estimate(coefficients, level(x), refit.isSeparated());
        double[] fitted = refit.coefficients();
        if (fitted == null
                || !IntStream.range(0, support.length).allMatch(a -> admits(support[a], fitted[first + a]))) {
            return found;
        }
        double[] refitted = new double[coefficients.length];
        IntStream.range(0, support.length).forEach(a -> refitted[support[a]] = fitted[first + a]);
        Estimate other = estimate(refitted, solvesForIntercept() ? fitted[0] : mean, refit.isSeparated());
        boolean dropsAlias = !clock.isOverdue() && Arrays.stream(support).anyMatch(j -> refitted[j] == 0);
        return dropsAlias || other.loss() <= found.loss() ? other : found;
    }

    /** Returns the length by which the ones and each column may be off, as they were written down. */
    private double[] noise(int[] support) {
        return DoubleStream.concat(
                        DoubleStream.of(new double[rules.hasIntercept ? 1 : 0]),
                        Arrays.stream(support).mapToDouble(j -> WRITTEN * data.length(j)))
                .toArray();
    }

    private Estimate estimate(double[] coefficients, double level, boolean separated) {
        double loss = family == Family.LOGISTIC
                ? family.loss(response, scores(coefficients, level))
                : Dense.residualSquares(data.columns, coefficients, centred);
        double terms = Math.sqrt(totalSquares + mean * mean * response.length);
        for (int j = 0; j < coefficients.length; j++) {
            terms += Math.abs(coefficients[j]) * data.length(j);
        }
        return new Estimate(
                level - Dense.dot(coefficients, data.means),
                coefficients,
                loss,
                Math.sqrt(loss) * Math.ulp(1.0) * terms,
                separated);
    }

    /** The included features come first, so that it is never one of them that gives way to its alias. */
    private int[] support(double[] coefficients) {
        return IntStream.concat(
                        rules.included.stream(),
                        IntStream.range(0, coefficients.length).filter(j -> !rules.included.get(j)))
                .filter(j -> coefficients[j] != 0)
                .toArray();
    }

    /** The intercept's column of ones comes first. */
    private double[][] columnsOf(int[] support) {
        double[] ones = new double[response.length];
        Arrays.fill(ones, 1);
        return Stream.concat(
                        Stream.ofNullable(rules.hasIntercept ? ones : null),
                        Arrays.stream(support).mapToObj(j -> data.columns[j]))
                .toArray(double[][]::new);
    }

    private boolean isAtBound(int j, double value) {
        return Math.min(value - rules.least(j), rules.upper[j] - value) <= AT_BOUND * Math.abs(value);
    }

    private boolean admits(int j, double value) {
        return value >= rules.least(j) && value <= rules.upper[j];
    }
}
