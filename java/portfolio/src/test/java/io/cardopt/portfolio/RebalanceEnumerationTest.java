package io.cardopt.portfolio;

import static io.cardopt.portfolio.Cells.vector;
import static io.cardopt.portfolio.RandomMandate.N;
import static io.cardopt.portfolio.RandomMandate.NAMES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.portfolio.Ellipsoids.Aim;
import io.cardopt.portfolio.RandomRebalance.Rule;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for orders, alone and in mixes with all others, under every objective and its active form. */
class RebalanceEnumerationTest {
    private static final int MIXES = Integer.getInteger("cardopt.programs", 2000) / 10;
    private static final int GOALS = 10;
    private static final double GAP = 1e-6;
    private static final double ORACLE_ERROR = 1e-9;

    /** The oracle's error in a return, over a small volatility. */
    private static final double RATIO_ERROR = 1e-7;

    private static final Options OPTIONS =
            Options.builder().gap(GAP).threads(1).timeLimit(Duration.ofHours(1)).build();

    @ParameterizedTest
    @EnumSource(Rule.class)
    void eachRuleAlone(Rule rule) {
        assertThat(LongStream.range(0, GOALS)
                        .mapToObj(seed -> check(seed, new RandomRebalance(seed, Set.of(), Set.of(rule)), OPTIONS)))
                .contains(Status.OPTIMAL);
    }

    @Test
    void randomMixes() {
        List<Status> statuses = LongStream.range(0, MIXES)
                .parallel()
                .mapToObj(seed -> check(seed, RandomRebalance.mix(seed), OPTIONS))
                .toList();
        assertThat(statuses).contains(Status.INFEASIBLE);
        assertThat(statuses).filteredOn(Status.OPTIMAL::equals).hasSizeGreaterThan(MIXES / 2);
    }

    /** Each of these tells a correct solver from one with a rare fault. */
    @ParameterizedTest
    @ValueSource(longs = {151, 1151, 3045, 3535, 4139, 4242, 18571, 33323})
    void hardMixes(long seed) {
        check(seed, RandomRebalance.mix(seed), OPTIONS);
    }

    @Test
    void aLimitThatRoundingLeftOfZeroIsNotTakenForTheSizeOfAWeight() {
        for (int seed = 0; seed < 2 * GOALS; seed++) {
            RandomRebalance m = new RandomRebalance(seed, Set.of(), Set.of(Rule.NEUTRAL));
            m.maxCash = 0.1 + 0.2 - 0.3;
            m.problem = m.problem.maxCash(m.maxCash);
            check(seed, m, OPTIONS);
        }
    }

    static Status check(long seed, RandomRebalance m, Options options) {
        boolean isActive = seed / 5 % 2 == 1;
        PortfolioProblem problem = isActive ? m.problem.active() : m.problem;
        double[] centre = isActive ? m.benchmark : new double[N];
        double size = m.base.draw(0.5, 4);
        double rate = new double[] {0, 0.02, 0.04, -0.01}[m.base.random.nextInt(4)];
        Trial trial = new Trial("seed " + seed + " with " + m, m, options);
        return switch ((int) (seed % 5)) {
            case 0 -> trial.compare(problem, new Aim(1, 0, 0, centre, Double.NaN));
            case 1 -> trial.compare(problem.maximizeUtility(size), new Aim(size, 0, 1, centre, Double.NaN));
            case 2 -> trial.compare(problem.minimizeRisk(size / 2), new Aim(0, size / 2, 1, centre, Double.NaN));
            default ->
                seed % 5 == 3 || m.has(Rule.RISK_LIMIT)
                        ? trial.compare(
                                problem.maximizeReturn(RandomMandate.INFINITY), new Aim(0, 0, 1, centre, Double.NaN))
                        : trial.compare(problem.maximizeSharpe(rate), new Aim(0, 0, 1, centre, isActive ? 0 : rate));
        };
    }

    private record Trial(String name, RandomRebalance m, Options options) {
        Status compare(PortfolioProblem problem, Aim aim) {
            Portfolio portfolio = problem.solve(options);
            double optimum = Ellipsoids.leastLoss(m, aim);
            String outcome = name + ": " + portfolio + " (" + portfolio.message() + ") for an optimum of " + optimum;
            if (Double.isInfinite(optimum)) {
                assertThat(portfolio.status()).as(outcome).isEqualTo(Status.INFEASIBLE);
            } else if (portfolio.status() == Status.UNBOUNDED) {
                assertThat(aim.loss(aim.centre(), m)).as(outcome).isEqualTo(Double.NEGATIVE_INFINITY);
                assertThat(m.keeps(aim.centre())).as(outcome).isTrue();
            } else {
                assertThat(portfolio.exists()).as(outcome).isTrue();
                compareValues(outcome, portfolio, aim, optimum, checkedWeights(problem, portfolio));
            }
            return portfolio.status();
        }

        /**
         * A ratio may go without a proof, where no portfolio beats the rate or some have next to no risk. So may a
         * measure of risk whose answer has no risk.
         */
        private void compareValues(String outcome, Portfolio portfolio, Aim aim, double optimum, double[] x) {
            double sign = portfolio.objectiveKind().isMaximized() ? -1 : 1;
            double error = aim.isRatio() ? RATIO_ERROR : ORACLE_ERROR;
            double loss = sign * portfolio.objective();
            if (!aim.isRatio() || loss != 0) {
                assertThat(aim.loss(x, m)).as(outcome).isCloseTo(loss, within(error));
            }
            assertThat(loss).as(outcome).isGreaterThanOrEqualTo(optimum - error);
            portfolio
                    .bound()
                    .ifPresent(bound -> assertThat(sign * bound).as(outcome).isLessThanOrEqualTo(optimum + error));
            if (portfolio.status() == Status.OPTIMAL || !aim.isRatio() || optimum < 0) {
                assertThat(loss).as(outcome).isCloseTo(optimum, within(GAP * Math.abs(optimum) + error));
            }
            boolean isAtKink = aim.onVolatility() > 0 && m.base.variance(vector(i -> x[i] - aim.centre()[i])) < 1e-18;
            if (!aim.isRatio() && !isAtKink) {
                assertThat(portfolio.status()).as(outcome).isEqualTo(Status.OPTIMAL);
            }
        }

        private double[] checkedWeights(PortfolioProblem problem, Portfolio portfolio) {
            double[] x = vector(i -> portfolio.weights().getOrDefault(NAMES.get(i), 0.0));
            assertThat(m.keeps(x)).as("%s: %s", name, portfolio).isTrue();
            assertThat(problem.assess(x).breaches()).as(name).isEmpty();
            assertThat(portfolio.bindingRules())
                    .as(name)
                    .allMatch(rule -> rule.price().orElse(0) >= 0);
            for (int i = 0; i < N && m.has(Rule.WHOLE_SHARES); i++) {
                String asset = NAMES.get(i);
                double shares = portfolio.shares().getOrDefault(asset, 0.0);
                double ordered = portfolio.orders().stream()
                        .filter(order -> order.name().equals(asset))
                        .mapToDouble(Order::shares)
                        .sum();
                assertThat(shares).as(name).isEqualTo((int) shares).isEqualTo(m.held[i] + ordered);
                assertThat(m.allowsShares(i, (int) shares)).as(name).isTrue();
                assertThat(x[i]).as(name).isCloseTo(m.weight(i, (int) shares), within(1e-14));
            }
            return x;
        }
    }

    /** The weights are points of the cells of looser rules, so that most break few rules, and many none. */
    @Test
    void anAssessmentFindsABreachJustIfThereIsOne() {
        int kept = 0;
        int broken = 0;
        for (int seed = 0; seed < MIXES / 2; seed++) {
            RandomRebalance m = RandomRebalance.mix(seed);
            List<Cells.Cell> cells = Cells.of(m);
            Random random = new Random(seed);
            for (int trial = 0; trial < 20 && !cells.isEmpty(); trial++) {
                Cells.Cell cell = cells.get(random.nextInt(cells.size()));
                double[] x = vector(i -> random.nextBoolean() ? cell.from()[i] : cell.to()[i]);
                int moved = random.nextInt(N);
                if (!m.has(Rule.WHOLE_SHARES)) {
                    x[moved] = 0;
                    x[moved] = Math.rint(1e12 * (m.total - m.minCash - RandomMandate.dot(vector(i -> 1), x))) / 1e12;
                } else if (random.nextBoolean()) {
                    x[moved] = m.weight(
                            moved, shares(m, moved, x) + random.nextInt(-2 * m.lots[moved], 2 * m.lots[moved]));
                }
                boolean keeps = m.keeps(x);
                for (int i = 0; i < N && m.has(Rule.WHOLE_SHARES); i++) {
                    keeps &= m.allowsShares(i, shares(m, i, x));
                }
                List<Breach> breaches = m.problem.assess(x).breaches();
                assertThat(breaches.isEmpty())
                        .as("seed %d with %s: %s", seed, m, breaches)
                        .isEqualTo(keeps);
                assertThat(breaches).allMatch(breach -> breach.excess() > 0);
                kept += keeps ? 1 : 0;
                broken += keeps ? 0 : 1;
            }
        }
        assertThat(Math.min(kept, broken)).isGreaterThan(MIXES / 2);
    }

    private static int shares(RandomRebalance m, int asset, double[] x) {
        return (int) Math.round(x[asset] * RandomRebalance.CAPITAL / m.prices[asset]);
    }
}
