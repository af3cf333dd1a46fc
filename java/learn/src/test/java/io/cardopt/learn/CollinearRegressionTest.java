package io.cardopt.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Options;
import io.cardopt.Status;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CollinearRegressionTest {
    private static final int CASES = Integer.getInteger("cardopt.cases", 100);
    private static final Options OPTIONS =
            Options.builder().threads(1).timeLimit(Duration.ofMinutes(5)).build();

    /** A file's numbers are the decimals, and a program's the doubles. A bound holds for both. */
    private static final List<DoubleFunction<BigDecimal>> MEANINGS = List.of(BigDecimal::new, BigDecimal::valueOf);

    private enum Rule {
        NONE,
        NONNEGATIVE,
        INCLUDED,
        PENALTY,
        TINY_RIDGE
    }

    @ParameterizedTest
    @EnumSource(Rule.class)
    void noStatusIsFalseAndNoBoundPassesTheOptimum(Rule rule) {
        Map<String, Integer> endings = new TreeMap<>();
        for (int seed = 0, solved = 0; solved < CASES; seed++) {
            Random random = new Random(seed * 7919L);
            CollinearData data = CollinearData.of(random);
            double condition =
                    1 / new ExactSubsets(data.columns(), data.response(), BigDecimal::new).leastIndependence();
            if (condition >= 1e4 && condition <= 1e13) {
                int k = 1 + random.nextInt(data.columns().length);
                Regression model = solveAndCheck(data, k, rule, "seed " + seed);
                // The last digit of the data moves the loss by this many times its own share.
                double sensitivity = condition * Math.sqrt(data.response().length / model.loss());
                assertThat(rule == Rule.NONNEGATIVE || sensitivity > 1e8 || model.status() == Status.OPTIMAL)
                        .as("seed %d is proven", seed)
                        .isTrue();
                endings.merge(String.format("1e%02d %s", (int) Math.log10(condition), model.status()), 1, Integer::sum);
                solved++;
            }
        }
        System.out.println(rule + ", by condition number: " + endings);
    }

    private static Regression solveAndCheck(CollinearData data, int k, Rule rule, String name) {
        Rules rules = new Rules(data.columns().length);
        rules.nonnegative = rule == Rule.NONNEGATIVE;
        rules.ridge = rule == Rule.TINY_RIDGE ? 1e-18 : 0;
        rules.penalty = rule == Rule.PENALTY ? 0.5 : 0;
        rules.included.set(0, rule == Rule.INCLUDED ? Math.min(k, 2) : 0);
        RegressionProblem problem = RegressionProblem.leastSquares(Dataset.ofColumns(data.columns()), data.response())
                .maxFeatures(k)
                .ridge(rules.ridge)
                .penalty(rules.penalty)
                .include(rules.included.stream().mapToObj(j -> "V" + (j + 1)).toArray(String[]::new));
        Regression model = (rules.nonnegative ? problem.nonnegative() : problem).solve(OPTIONS);
        assertThat(model.status()).as(name).isIn(Status.OPTIMAL, Status.LOCAL);
        for (DoubleFunction<BigDecimal> meaning : MEANINGS) {
            double best = new ExactSubsets(data.columns(), data.response(), meaning).best(k, rules);
            assertThat(model.bound().orElseThrow()).as(name).isLessThanOrEqualTo(best);
            if (model.status() == Status.OPTIMAL) {
                assertThat(model.objective()).as(name).isCloseTo(best, withinPercentage(100 * OPTIONS.gap()));
            }
        }
        return model;
    }

    @Test
    void powersOfTheYearFitAsWellAsPowersOfTheYearsSince1990() {
        Random random = new Random(1);
        double[] response = IntStream.range(0, 60)
                .mapToDouble(t -> 3 * Math.cos(t / 5.0) + 0.3 * random.nextGaussian())
                .toArray();
        Regression raw = RegressionProblem.leastSquares(powers(1960), response).solve(OPTIONS);
        Regression shifted =
                RegressionProblem.leastSquares(powers(-30), response).solve(OPTIONS);
        assertThat(raw.status()).isEqualTo(Status.OPTIMAL);
        assertThat(raw.loss()).isCloseTo(shifted.loss(), withinPercentage(1e-5));
    }

    private static Dataset powers(int first) {
        return Dataset.ofRows(IntStream.range(first, first + 60)
                .mapToObj(t -> IntStream.rangeClosed(1, 4)
                        .mapToDouble(p -> Math.pow(t, p))
                        .toArray())
                .toArray(double[][]::new));
    }

    @Test
    void anAlmostPerfectFitIsStillTheBestOne() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            double[][] columns = new double[8][];
            IntStream.range(0, 8).forEach(j -> columns[j] = random.doubles(30).toArray());
            double[] response = IntStream.range(0, 30)
                    .mapToDouble(i -> columns[2][i] - columns[5][i] + 1e-8 * random.nextGaussian())
                    .toArray();
            Regression model = solveAndCheck(new CollinearData(columns, response), 4, Rule.NONE, "seed " + seed);
            assertThat(model.status()).isEqualTo(Status.OPTIMAL);
        }
    }

    @ParameterizedTest
    @EnumSource(Rule.class)
    void aNearCopyAmongMoreFeaturesThanRowsIsNotOverlooked(Rule rule) {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            double[][] columns = new double[10][];
            IntStream.range(0, 9).forEach(j -> columns[j] = random.doubles(8).toArray());
            double[] response = random.doubles(8).toArray();
            double share = Math.pow(10, -6 - seed % 7);
            columns[9] = IntStream.range(0, 8)
                    .mapToDouble(i -> share * (response[i] + 0.1 * random.nextGaussian()) - columns[8][i])
                    .toArray();
            solveAndCheck(new CollinearData(columns, response), 2 + seed % 2, rule, "seed " + seed);
        }
    }
}
