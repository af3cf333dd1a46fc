package io.cardopt.portfolio;

import static io.cardopt.portfolio.Cells.vector;
import static io.cardopt.portfolio.RandomMandate.INFINITY;
import static io.cardopt.portfolio.RandomMandate.N;
import static io.cardopt.portfolio.RandomMandate.NAMES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.portfolio.Ellipsoids.Aim;
import io.cardopt.portfolio.Ellipsoids.Convex;
import io.cardopt.portfolio.RandomRebalance.Rule;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each measure on scenarios, and the limit on the CVaR, against full enumeration under mixes of all rules. Every cell
 * is solved by the ellipsoid method, and by ojAlgo too where the cells are few and linear programs.
 */
class ScenarioEnumerationTest {
    private static final int MIXES = Integer.getInteger("cardopt.programs", 2000) / 10;
    private static final long FIRST_SEED = Long.getLong("cardopt.seed", 0);

    /** The five measures, and under a limit the highest return, a utility and the least variance. */
    private static final int GOALS = 8;

    private static final int MOST_PROGRAMS = 60;
    private static final double GAP = 1e-6;
    private static final double ORACLE_ERROR = 1e-9;

    /** By how much a point of ojAlgo's may miss a row. */
    private static final double OJALGO_ERROR = 1e-7;

    private static final Options OPTIONS =
            Options.builder().gap(GAP).threads(1).timeLimit(Duration.ofHours(1)).build();

    @ParameterizedTest
    @EnumSource(Rule.class)
    void eachRuleForOrdersAlone(Rule rule) {
        assertEachAlone(rule.name(), Set.of(), Set.of(rule));
    }

    @ParameterizedTest
    @EnumSource(RandomMandate.Rule.class)
    void eachOtherRuleAlone(RandomMandate.Rule rule) {
        assertEachAlone(rule.name(), Set.of(rule), Set.of());
    }

    private static void assertEachAlone(String name, Set<RandomMandate.Rule> basic, Set<Rule> rules) {
        long block = Math.floorMod(name.hashCode(), 100_000);
        assertThat(LongStream.range(block * GOALS, (block + 1) * GOALS)
                        .parallel()
                        .mapToObj(seed -> {
                            RandomScenarios scenarios = new RandomScenarios(seed);
                            RandomMandate base = new RandomMandate(seed, basic, scenarios);
                            return new Trial(seed, new RandomRebalance(seed, base, rules), scenarios).check(OPTIONS);
                        }))
                .contains(Status.OPTIMAL);
    }

    @Test
    void randomMixes() {
        List<Status> statuses = LongStream.range(FIRST_SEED, FIRST_SEED + MIXES)
                .parallel()
                .mapToObj(seed -> mix(seed).check(OPTIONS))
                .toList();
        assertThat(statuses).filteredOn(Status.OPTIMAL::equals).hasSizeGreaterThanOrEqualTo(MIXES / 3);
    }

    static Trial mix(long seed) {
        RandomScenarios scenarios = new RandomScenarios(seed);
        return new Trial(seed, RandomRebalance.mix(seed, scenarios), scenarios);
    }

    /** A mandate with the objective and the limit that its seed picks. */
    static final class Trial {
        private final String name;
        private final RandomRebalance m;
        private final RandomScenarios scenarios;
        private final @Nullable ScenarioMeasure measure;
        private final double maxCvar;
        private final Aim aim;
        private final Convex term;
        private final Convex cvar;
        final PortfolioProblem problem;

        Trial(long seed, RandomRebalance m, RandomScenarios scenarios) {
            this.m = m;
            this.scenarios = scenarios;
            Random random = new Random(seed * 86_028_121 + 17);
            int goal = (int) (seed % GOALS);
            double aversion = random.nextDouble(0.5, 4);
            boolean isActive = random.nextInt(3) == 0;
            double[] centre = isActive ? m.benchmark : new double[N];
            measure = goal < 5 ? List.of(ScenarioMeasure.values()).get(goal) : null;
            term = measure == null ? Convex.ZERO : scenarios.of(measure, centre);
            cvar = scenarios.of(ScenarioMeasure.HISTORICAL_CVAR, centre);
            double usual = cvar.at(vector(i -> 1.0 / N)).value();
            maxCvar = measure == null || random.nextInt(4) == 0
                    ? Math.rint(200 * (usual + random.nextDouble(-0.04, 0.08))) / 200
                    : INFINITY;
            aim = new Aim(
                    goal == 6 ? aversion : goal == 7 ? 1 : 0, 0, goal == 5 || goal == 6 ? 1 : 0, centre, Double.NaN);
            PortfolioProblem ruled = isActive ? m.problem.active() : m.problem;
            ruled = maxCvar < INFINITY ? ruled.maxCvar(maxCvar, scenarios.confidence) : ruled;
            problem = measure != null
                    ? ruled.minimizeScenarioRisk(measure, scenarios.confidence)
                    : goal == 5 ? ruled.maximizeReturn(INFINITY) : goal == 6 ? ruled.maximizeUtility(aversion) : ruled;
            name = "seed " + seed + ", goal " + (measure == null ? goal : measure) + (isActive ? ", active" : "")
                    + ", CVaR at most " + maxCvar + ", " + scenarios + ", with " + m;
        }

        Status check(Options options) {
            double optimum = Ellipsoids.leastLoss(m, aim, term, x -> cvar.at(x).less(maxCvar));
            confirmByOjAlgo(optimum);
            Portfolio portfolio = problem.solve(options);
            String outcome = name + ": " + portfolio + " (" + portfolio.message() + ") for an optimum of " + optimum;
            assertThat(portfolio.status())
                    .as(outcome)
                    .isEqualTo(optimum == INFINITY ? Status.INFEASIBLE : Status.OPTIMAL);
            if (portfolio.exists()) {
                double[] x = vector(i -> portfolio.weights().getOrDefault(NAMES.get(i), 0.0));
                double sign = portfolio.objectiveKind().isMaximized() ? -1 : 1;
                assertThat(m.keeps(x)).as(outcome).isTrue();
                assertThat(cvar.at(x).value()).as(outcome).isLessThanOrEqualTo(maxCvar + ORACLE_ERROR);
                assertThat(problem.assess(x).breaches()).as(outcome).isEmpty();
                assertThat(sign * portfolio.objective()).as(outcome).isCloseTo(loss(x), within(ORACLE_ERROR));
                assertThat(loss(x))
                        .as(outcome)
                        .isBetween(optimum - ORACLE_ERROR, optimum + GAP * Math.abs(optimum) + ORACLE_ERROR);
                assertThat(sign * portfolio.bound().orElseThrow())
                        .as(outcome)
                        .isLessThanOrEqualTo(optimum + ORACLE_ERROR);
                assertThat(portfolio.bindingRules())
                        .as(outcome)
                        .allMatch(rule -> rule.price().orElse(0) >= 0);
                assertFigures(portfolio.scenarioRisk().orElseThrow(), x);
            }
            return portfolio.status();
        }

        private double loss(double[] x) {
            return aim.loss(x, m) + term.at(x).value();
        }

        private void assertFigures(ScenarioRisk risk, double[] x) {
            for (ScenarioMeasure each : ScenarioMeasure.values()) {
                assertThat(risk.value(each))
                        .as("%s: %s", name, each)
                        .isCloseTo(scenarios.of(each, aim.centre()).at(x).value(), within(1e-12));
            }
        }

        private void confirmByOjAlgo(double optimum) {
            List<Cells.Cell> cells = Cells.of(m);
            boolean isLinear =
                    aim.onVariance() == 0 && measure != ScenarioMeasure.SEMIVARIANCE && !m.has(Rule.RISK_LIMIT);
            if (!isLinear || cells.size() > MOST_PROGRAMS) {
                return;
            }
            double least = INFINITY;
            for (Cells.Cell cell : cells) {
                double[] linear = vector(i -> cell.cost()[i] - aim.onReturn() * m.base.mean[i]);
                double constant = cell.cost()[N] + aim.onReturn() * RandomMandate.dot(m.base.mean, aim.centre());
                least = Math.min(
                        least,
                        OjAlgoScenarios.minimizer(cell, linear, measure, maxCvar, scenarios, aim.centre())
                                .map(x -> RandomMandate.dot(linear, x)
                                        + constant
                                        + term.at(x).value())
                                .orElse(INFINITY));
            }
            assertThat(least).as("ojAlgo for %s", name).isCloseTo(optimum, within(OJALGO_ERROR));
        }
    }
}
