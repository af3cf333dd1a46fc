package io.cardopt.portfolio;

import static io.cardopt.portfolio.Cells.vector;
import static io.cardopt.portfolio.RandomMandate.INFINITY;
import static io.cardopt.portfolio.RandomMandate.NAMES;
import static io.cardopt.portfolio.RandomMandate.dot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.portfolio.RandomMandate.Rule;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every rule, alone and in mixes, under every objective, against full enumeration. */
class MandateEnumerationTest {
    private static final int MIXES = Integer.getInteger("cardopt.programs", 2000) / 10;
    private static final int GOALS = 5;
    private static final double GAP = 1e-6;
    private static final double ORACLE_ERROR = 1e-9;
    private static final Options OPTIONS =
            Options.builder().gap(GAP).threads(1).timeLimit(Duration.ofHours(1)).build();

    @ParameterizedTest
    @EnumSource(Rule.class)
    void eachRuleAlone(Rule rule) {
        assertThat(LongStream.range(0, GOALS)
                        .parallel()
                        .mapToObj(seed -> check(seed, new RandomRebalance(seed, Set.of(rule), Set.of()))))
                .contains(Status.OPTIMAL);
    }

    /** The rules that leave a quadratic program in each cell, under the objectives that are one. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"RISK_LIMIT", "WHOLE_SHARES"})
    void eachRuleForOrdersAlone(RandomRebalance.Rule rule) {
        assertThat(LongStream.range(0, 3)
                        .parallel()
                        .mapToObj(seed -> check(seed, new RandomRebalance(seed, Set.of(), Set.of(rule)))))
                .contains(Status.OPTIMAL);
    }

    @Test
    void randomMixes() {
        List<Status> statuses = LongStream.range(0, MIXES)
                .parallel()
                .mapToObj(MandateEnumerationTest::check)
                .toList();
        assertThat(statuses).contains(Status.INFEASIBLE);
        assertThat(statuses).filteredOn(Status.OPTIMAL::equals).hasSizeGreaterThan(MIXES / 2);
    }

    private static Status check(long seed) {
        return check(seed, new RandomRebalance(seed, RandomMandate.mix(seed), Set.of()));
    }

    private static Status check(long seed, RandomRebalance m) {
        OjAlgoCells cells = new OjAlgoCells(m);
        String name = "seed " + seed + " with " + m;
        return switch ((int) (seed % GOALS)) {
            case 0 ->
                compare(
                        name,
                        m,
                        m.problem,
                        cells.minimizers(Cells.Cell::cost, -INFINITY),
                        x -> m.base.variance(x) + m.cost(x));
            case 1 -> {
                double aversion = m.base.draw(0.5, 5);
                yield compare(
                        name,
                        m,
                        m.problem.maximizeUtility(aversion),
                        cells.minimizers(cell -> vector(i -> (cell.cost()[i] - m.base.mean[i]) / aversion), -INFINITY),
                        x -> dot(m.base.mean, x) - m.cost(x) - aversion * m.base.variance(x));
            }
            case 2 -> {
                double[] index = vector(i -> m.base.draw(0.1, 0.3));
                yield compare(
                        name,
                        m,
                        m.problem.track(RandomMandate.byName(i -> index[i])),
                        cells.minimizers(
                                cell -> vector(i -> cell.cost()[i] - 2 * dot(m.base.covariance[i], index)), -INFINITY),
                        x -> m.base.variance(vector(i -> x[i] - index[i])) + m.cost(x));
            }
            case 3 ->
                compare(
                        name,
                        m,
                        m.problem.maximizeSharpe(0.02),
                        cells.tangencies(0.02),
                        x -> (dot(m.base.mean, x) - m.cost(x) - 0.02) / Math.sqrt(m.base.variance(x)));
            default -> checkHighestReturn(name, m, cells);
        };
    }

    private static Status compare(
            String name,
            RandomRebalance m,
            PortfolioProblem problem,
            Stream<double[]> candidates,
            ToDoubleFunction<double[]> objective) {
        Portfolio portfolio = problem.solve(OPTIONS);
        double sign = portfolio.objectiveKind().isMaximized() ? -1 : 1;
        double optimum = sign
                * candidates
                        .mapToDouble(x -> sign * objective.applyAsDouble(x))
                        .min()
                        .orElse(Double.NaN);
        assertThat(portfolio.status())
                .as("%s: %s, not %s", name, portfolio.message(), optimum)
                .isEqualTo(Double.isNaN(optimum) ? Status.INFEASIBLE : Status.OPTIMAL);
        if (portfolio.exists()) {
            assertThat(objective.applyAsDouble(checkedWeights(name, m, portfolio)))
                    .as(name)
                    .isCloseTo(optimum, within(GAP * Math.abs(optimum) + ORACLE_ERROR))
                    .isCloseTo(portfolio.objective(), within(1e-12));
            assertThat(sign * portfolio.bound().orElseThrow())
                    .as(name)
                    .isLessThanOrEqualTo(sign * optimum + ORACLE_ERROR * (1 + Math.abs(optimum)));
        }
        return portfolio.status();
    }

    /** A return is the highest if every portfolio that earns a little more is too volatile. */
    private static Status checkHighestReturn(String name, RandomRebalance m, OjAlgoCells cells) {
        double volatility = m.base.draw(0.17, 0.3);
        Portfolio portfolio = m.problem.maximizeReturn(volatility).solve(OPTIONS);
        double floor = -INFINITY;
        if (portfolio.exists()) {
            double[] x = checkedWeights(name, m, portfolio);
            assertThat(Math.sqrt(m.base.variance(x))).as(name).isLessThanOrEqualTo(volatility * (1 + 1e-14));
            assertThat(dot(m.base.mean, x) - m.cost(x)).as(name).isCloseTo(portfolio.objective(), within(1e-12));
            floor = portfolio.objective() + GAP * Math.abs(portfolio.objective()) + ORACLE_ERROR;
        }
        assertThat(portfolio.status()).as("%s: %s", name, portfolio.message()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        assertThat(cells.minimizers(cell -> new double[RandomMandate.N], floor))
                .as(name)
                .allMatch(x -> m.base.variance(x) > volatility * volatility);
        return portfolio.status();
    }

    private static double[] checkedWeights(String name, RandomRebalance m, Portfolio portfolio) {
        double[] x = vector(i -> portfolio.weights().getOrDefault(NAMES.get(i), 0.0));
        assertThat(m.keeps(x)).as(name).isTrue();
        assertThat(m.violation(x)).as(name).isLessThan(1e-9);
        return x;
    }
}
