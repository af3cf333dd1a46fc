package io.cardopt.portfolio;

import static io.cardopt.portfolio.ScenarioMeasure.CDAR;
import static io.cardopt.portfolio.ScenarioMeasure.HISTORICAL_CVAR;
import static io.cardopt.portfolio.ScenarioMeasure.MAD;
import static io.cardopt.portfolio.ScenarioMeasure.MAX_DRAWDOWN;
import static io.cardopt.portfolio.ScenarioMeasure.SEMIVARIANCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.Scenarios;
import io.cardopt.Status;
import io.cardopt.SymmetricMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScenarioRiskTest {
    private static final Options TIGHT = Options.builder().gap(1e-8).threads(1).build();
    private static final double[][] RETURNS = returns(60, 6);
    private static final PortfolioProblem PROBLEM = PortfolioProblem.of(RiskModel.sample(RETURNS));

    /** Later assets earn more and vary more. */
    static double[][] returns(int periods, int assets) {
        Random random = new Random(5);
        return IntStream.range(0, periods)
                .mapToObj(t -> IntStream.range(0, assets)
                        .mapToDouble(i -> (1 + i) * (0.003 + 0.01 * random.nextGaussian()))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Test
    void figuresFollowTheirDefinitionsAndAreNeverAnnualised() {
        double[][] returns = {{-0.1}, {0.3}, {-0.2}, {0}, {-0.1}};
        RiskModel risk = RiskModel.sample(returns).annualized(12).withMean(new double[] {7});
        ScenarioRisk figures = PortfolioProblem.of(risk)
                .minimizeScenarioRisk(MAD, 0.7)
                .assess(new double[] {1})
                .scenarioRisk()
                .orElseThrow();
        assertThat(figures.returns()).containsExactly(new double[] {-0.1, 0.3, -0.2, 0, -0.1}, within(1e-16));
        assertThat(figures.returns()[3]).isZero();
        assertThat(figures.valueAtRisk()).isCloseTo(0.1, within(1e-15));
        assertThat(figures.value(HISTORICAL_CVAR)).isCloseTo((0.2 + 0.05) / 1.5, within(1e-15));
        assertThat(figures.value(MAD)).isCloseTo(0.68 / 5, within(1e-15));
        assertThat(figures.value(SEMIVARIANCE)).isCloseTo(0.0452 / 4, within(1e-15));
        assertThat(figures.value(CDAR)).isCloseTo((0.3 + 0.1) / 1.5, within(1e-15));
        assertThat(figures.value(MAX_DRAWDOWN)).isCloseTo(0.3, within(1e-15));
    }

    @Test
    void aWholeTailEndsAtItsLastScenario() {
        double[] losses =
                Arrays.stream(RETURNS).mapToDouble(row -> -row[0]).sorted().toArray();
        ScenarioRisk risk = PROBLEM.maxCvar(1, 0.95)
                .assess(new double[] {1, 0, 0, 0, 0, 0})
                .scenarioRisk()
                .orElseThrow();
        assertThat(risk.valueAtRisk()).isCloseTo(losses[57], within(1e-16));
        assertThat(PROBLEM.solve().scenarioRisk()).isEmpty();
    }

    @Test
    void everyModelOfTheSameReturnsHasTheSameScenarios() {
        RiskModel sample = RiskModel.sample(RETURNS);
        assertThat(sample.annualized(52).withMean(new double[6]).returns().scenarios())
                .isSameAs(sample.returns().scenarios());
        double least = leastCvar(sample);
        assertThat(List.of(
                        RiskModel.estimate(RETURNS, Estimator.ewma(0.5)),
                        RiskModel.estimate(RETURNS, Estimator.pca(2)).annualized(52),
                        RiskModel.ofScenarios(Scenarios.of(RETURNS)).annualized(52)))
                .allSatisfy(risk -> assertThat(leastCvar(risk)).isCloseTo(least, withinPercentage(1e-6)));
    }

    private static double leastCvar(RiskModel risk) {
        return PortfolioProblem.of(risk)
                .maxAssets(3)
                .minimizeScenarioRisk(HISTORICAL_CVAR, 0.9)
                .solve(TIGHT)
                .objective();
    }

    @Test
    void givenScenariosHaveTheirSampleCovarianceAndAreNotCopied() {
        for (double[][] returns : List.of(RETURNS, returns(4, 6))) {
            Scenarios scenarios = Scenarios.of(returns);
            RiskModel given = RiskModel.ofScenarios(scenarios);
            RiskModel sample = RiskModel.sample(returns);
            assertThat(given.returns().scenarios()).isSameAs(scenarios);
            assertThat(given.covariance().times(returns[0]))
                    .containsExactly(sample.covariance().times(returns[0]), within(1e-16));
            Assessment deferred = PortfolioProblem.of(given.annualized(4))
                    .minimizeScenarioRisk(MAD, 0.9)
                    .assess(returns[0]);
            assertThat(deferred.volatility())
                    .isCloseTo(
                            PortfolioProblem.of(given.annualized(4))
                                    .assess(returns[0])
                                    .volatility(),
                            within(1e-16));
            assertThat(given.realizedVolatility(returns[0]).orElseThrow())
                    .isCloseTo(sample.realizedVolatility(returns[0]).orElseThrow(), within(1e-16));
        }
    }

    @Test
    void aBenchmarkColumnCountsAsItIsWhateverTheEstimator() {
        double[][] differences = Arrays.stream(RETURNS)
                .map(row ->
                        IntStream.range(0, 5).mapToDouble(i -> row[i] - row[5]).toArray())
                .toArray(double[][]::new);
        Portfolio active = PortfolioProblem.of(RiskModel.estimate(RETURNS, Estimator.ledoitWolf()))
                .maxAssets(3)
                .minimizeScenarioRisk(HISTORICAL_CVAR, 0.9)
                .active()
                .benchmark("6")
                .solve(TIGHT);
        assertThat(active.objective()).isCloseTo(leastCvar(RiskModel.sample(differences)), withinPercentage(1e-6));
        assertThat(active.scenarioRisk().orElseThrow().isActive()).isTrue();
    }

    @Test
    void underTrackingTheLimitIsActiveOnlyIfAskedFor() {
        PortfolioProblem tracking = PROBLEM.track(Map.of("6", 1.0)).maxCvar(0, 0.9);
        double[] index = {0, 0, 0, 0, 0, 1};
        assertThat(tracking.active().assess(index).breaches()).isEmpty();
        assertThat(tracking.assess(index).breaches())
                .singleElement()
                .extracting(Breach::rule)
                .isEqualTo("a one-period 90% CVaR of at most 0");
    }

    @Test
    void aLimitOutOfReachNamesOneThatCanBeMet() {
        PortfolioProblem few = PROBLEM.maxAssets(3).maximizeReturn(Double.POSITIVE_INFINITY);
        Portfolio none = few.maxCvar(0.001, 0.9).solve();
        assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(none.message()).startsWith("a one-period 90% CVaR of 0.001 cannot be met under these rules");
        double lowest = Double.parseDouble(none.message().replaceAll(".* ", ""));
        assertThat(lowest).isCloseTo(leastCvar(PROBLEM.risk()), withinPercentage(0.01));
        assertThat(few.maxCvar(lowest, 0.9).solve().status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void theLimitHasItsOwnPriceBesideOneOnTheVolatility() {
        for (double volatility : new double[] {Double.POSITIVE_INFINITY, 0.5}) {
            PortfolioProblem highest = PROBLEM.maximizeReturn(volatility);
            Portfolio tight = highest.maxCvar(0.02, 0.9).solve(TIGHT);
            double gain = highest.maxCvar(0.020001, 0.9).solve(TIGHT).objective() - tight.objective();
            assertThat(tight.bindingRules())
                    .filteredOn(rule -> rule.name().contains("CVaR"))
                    .singleElement()
                    .satisfies(rule ->
                            assertThat(rule.price().orElseThrow()).isCloseTo(gain / 1e-6, withinPercentage(0.1)));
        }
    }

    @ParameterizedTest
    @EnumSource(ScenarioMeasure.class)
    void frontiersTraceTheMeasure(ScenarioMeasure measure) {
        PortfolioProblem problem = PROBLEM.maxAssets(3).maxCvar(0.04, 0.9).minimizeScenarioRisk(measure, 0.9);
        for (FrontierPoint point : problem.frontier(4, TIGHT)) {
            Portfolio alone = problem.minReturn(point.minReturn().orElseThrow()).solve(TIGHT);
            assertThat(point.portfolio().objective()).isCloseTo(alone.objective(), withinPercentage(1e-5));
            assertThat(point.unlimited().objective()).isLessThanOrEqualTo(alone.objective() * (1 + 1e-7));
        }
        for (FrontierPoint point : problem.frontierByCount(TIGHT)) {
            assertThat(point.portfolio().objective())
                    .isCloseTo(problem.maxAssets(point.maxAssets()).solve(TIGHT).objective(), withinPercentage(1e-5));
        }
    }

    @Test
    void refusesWhatDoesNotGoTogether() {
        PortfolioProblem bare = PortfolioProblem.of(RiskModel.of(SymmetricMatrix.dense(new double[][] {{1}})));
        PortfolioProblem limited = PROBLEM.maxCvar(0.05, 0.9);
        Options named = Options.builder().method(Method.ALM).build();
        Map.<String, Runnable>of(
                        "maxCvar needs scenarios", () -> bare.maxCvar(1, 0.9),
                        "minimizeScenarioRisk needs scenarios", () -> bare.minimizeScenarioRisk(MAD, 0.9),
                        "confidence is 95.0", () -> PROBLEM.minimizeScenarioRisk(CDAR, 95),
                        "maxCvar is NaN", () -> PROBLEM.maxCvar(Double.NaN, 0.9),
                        "needs a benchmark", () -> limited.active().solve(),
                        "Sharpe ratio does not go with",
                                () -> limited.maximizeSharpe(0).solve(),
                        "volatility does not go with",
                                () -> limited.minimizeRisk(RiskMeasure.CVAR, 0.9)
                                        .solve(),
                        "automatic method takes a limit on the CVaR", () -> limited.solve(named),
                        "automatic method takes the historical CVaR",
                                () -> PROBLEM.minimizeScenarioRisk(MAD, 0.9).solve(named))
                .forEach((message, call) -> assertThatIllegalArgumentException()
                        .isThrownBy(call::run)
                        .withMessageContaining(message));
    }
}
