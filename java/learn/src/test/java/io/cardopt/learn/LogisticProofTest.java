package io.cardopt.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Options;
import io.cardopt.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Logistic models with a ridge or bounds, against enumeration by coordinate descent. */
class LogisticProofTest {
    private static final int ROWS = 40;
    private static final int FEATURES = 7;

    private static final Options EXACT =
            Options.builder().gap(1e-7).timeLimit(Duration.ofHours(1)).build();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("cardopt.cases", 400) / 10);
    }

    /** The columns have mixed units, and one nearly repeats another. A strong signal separates the classes. */
    private static final class Case {
        final double[][] columns = new double[FEATURES][ROWS];
        final double[] y = new double[ROWS];
        final double ridge;
        final double lower;
        final double upper;
        final double penalty;
        final boolean hasIntercept;
        final int most;

        Case(int seed) {
            Random random = new Random(31L * seed + 7);
            for (double[] column : columns) {
                Arrays.setAll(column, i -> random.nextGaussian() + 0.3);
            }
            double noise = seed % 5 == 0 ? 0 : 1.5;
            Arrays.setAll(
                    y, i -> i < 2 ? i : columns[0][i] - columns[3][i] + noise * random.nextGaussian() > 0 ? 1 : 0);
            Arrays.setAll(columns[1], i -> columns[0][i] + 0.1 * columns[1][i]);
            for (double[] column : columns) {
                double unit = Math.pow(10, random.nextInt(4) - 1);
                Arrays.setAll(column, i -> column[i] * unit);
            }
            boolean isBoxed = seed % 3 == 0;
            ridge = isBoxed ? 0 : Math.pow(10, random.nextInt(3) - 1);
            lower = seed % 7 == 1 ? 0 : isBoxed ? -1 : Double.NEGATIVE_INFINITY;
            upper = isBoxed ? 2 : Double.POSITIVE_INFINITY;
            penalty = seed % 4 == 2 ? 2 : 0;
            hasIntercept = seed % 2 == 0;
            most = 1 + random.nextInt(3);
        }

        RegressionProblem problem() {
            RegressionProblem problem = RegressionProblem.logistic(Dataset.ofColumns(columns), y)
                    .ridge(ridge)
                    .bounds(lower, upper)
                    .penalty(penalty)
                    .maxFeatures(most);
            return hasIntercept ? problem : problem.withoutIntercept();
        }

        double optimum() {
            return IntStream.range(0, 1 << FEATURES)
                    .filter(support -> Integer.bitCount(support) <= most)
                    .mapToDouble(support -> leastOn(support) + penalty * Integer.bitCount(support))
                    .min()
                    .orElseThrow();
        }

        private double leastOn(int support) {
            double[] ones = new double[ROWS];
            Arrays.fill(ones, 1);
            double[] b = new double[FEATURES + 1];
            double[] scores = new double[ROWS];
            double value = value(b, scores);
            for (double before = value + 1; before - value > 1e-12; value = value(b, scores)) {
                before = value;
                for (int j = 0; j <= FEATURES; j++) {
                    if (j == FEATURES ? hasIntercept : (support >> j & 1) != 0) {
                        descend(j, j == FEATURES ? ones : columns[j], b, scores);
                    }
                }
            }
            return value;
        }

        /** Takes Newton's step in one coefficient, halved until it helps. */
        private void descend(int j, double[] column, double[] b, double[] scores) {
            double slope = j < FEATURES ? ridge * b[j] : 0;
            double curvature = (j < FEATURES ? ridge : 0) + 1e-12;
            for (int i = 0; i < ROWS; i++) {
                double p = 1 / (1 + Math.exp(-scores[i]));
                slope += (p - y[i]) * column[i];
                curvature += p * (1 - p) * column[i] * column[i];
            }
            double target = b[j] - slope / curvature;
            double before = value(b, scores);
            double step = (j < FEATURES ? Math.max(lower, Math.min(upper, target)) : target) - b[j];
            move(j, step, column, b, scores);
            for (int halving = 0; halving < 60 && value(b, scores) > before + 1e-13; halving++) {
                step /= 2;
                move(j, -step, column, b, scores);
            }
        }

        private static void move(int j, double step, double[] column, double[] b, double[] scores) {
            b[j] += step;
            Arrays.setAll(scores, i -> scores[i] + step * column[i]);
        }

        private double value(double[] b, double[] scores) {
            double sum = ridge * Arrays.stream(b, 0, FEATURES).map(v -> v * v).sum();
            for (int i = 0; i < ROWS; i++) {
                double against = y[i] == 1 ? -scores[i] : scores[i];
                sum += 2 * (against > 30 ? against : Math.log(1 + Math.exp(against)));
            }
            return sum;
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theyEqualEnumeration(int seed) {
        Case random = new Case(seed);
        double optimum = random.optimum();

        Regression model = random.problem().solve(EXACT);
        Regression early = random.problem().solve(EXACT.toBuilder().nodeLimit(1).build());

        assertThat(model.status()).as(model.message()).isEqualTo(Status.OPTIMAL);
        assertThat(model.objective()).isCloseTo(optimum, withinPercentage(1e-4));
        assertThat(model.bound().orElseThrow()).isLessThanOrEqualTo(optimum * (1 + 1e-12));
        assertThat(early.bound().orElseThrow()).isLessThanOrEqualTo(optimum * (1 + 1e-12));
    }

    @Test
    void withNeitherThereIsNoBound() {
        Case random = new Case(1);

        Regression model = RegressionProblem.logistic(Dataset.ofColumns(random.columns), random.y)
                .maxFeatures(2)
                .solve(EXACT);

        assertThat(model.status()).isEqualTo(Status.LOCAL);
        assertThat(model.message()).contains("a proof needs a ridge");
        assertThat(model.bound()).isEmpty();
    }

    /** The line through the origin has the slope x'y / x'x, and a constant feature can stand in for the intercept. */
    @Test
    void leastSquaresCanGoWithoutAnIntercept() {
        Dataset data = Dataset.ofColumns(new double[][] {{1, 2, 3, 4}, {2, 2, 2, 2}});
        RegressionProblem problem =
                RegressionProblem.leastSquares(data, new double[] {3, 5, 7, 9}).withoutIntercept();

        Regression line = problem.maxFeatures(1).solve(EXACT);
        Regression both = problem.solve(EXACT);

        assertThat(line.status()).isEqualTo(Status.OPTIMAL);
        assertThat(line.intercept()).isZero();
        assertThat(line.coefficients().get("V1")).isCloseTo(70.0 / 30, within(1e-12));
        assertThat(line.adjustedRSquared().orElseThrow()).isCloseTo(1 - (2.0 / 3 / 3) / (164.0 / 4), within(1e-12));
        assertThat(both.coefficients().get("V2")).isCloseTo(0.5, within(1e-12));
        assertThat(both.predict(data)).containsExactly(new double[] {3, 5, 7, 9}, within(1e-12));
        assertThat(problem.maxFeatures(0).solve(EXACT).loss()).isEqualTo(164);
        assertThat(problem.crossValidate(2, EXACT).best().intercept()).isZero();
    }
}
