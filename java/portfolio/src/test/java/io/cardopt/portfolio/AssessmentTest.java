package io.cardopt.portfolio;

import static io.cardopt.portfolio.FourStocks.EXACT;
import static io.cardopt.portfolio.FourStocks.HELD;
import static io.cardopt.portfolio.FourStocks.INDEX;
import static io.cardopt.portfolio.FourStocks.PRICES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AssessmentTest {
    private static final double[] WEIGHTS = {0.6, 0.32, -0.1, 0.18};
    private static final PortfolioProblem LOOSE = HELD.minWeight(-0.5)
            .benchmark(INDEX)
            .groups("sector", Map.of("A", "Tech", "B", "Tech"))
            .capital(10_000)
            .prices(PRICES);

    static Stream<Arguments> planted() {
        return Stream.of(
                arguments(LOOSE.maxWeight(0.5), "A is 0.60, above 0.50", 0.1),
                arguments(LOOSE.maxWeight(0.599999), "A is 0.60, above 0.599999", 1e-6),
                arguments(LOOSE.minWeight(0), "C is -0.10, below 0.00", 0.1),
                arguments(LOOSE.buyIn(0.15), "C is short by 0.10, below 0.15", 0.05),
                arguments(LOOSE.exclude(List.of("C")), "C is -0.10, but is excluded", 0.1),
                arguments(LOOSE.maxAssets(2), "the number of assets is 4, above 2", 2),
                arguments(LOOSE.buyIn(0.1).minAssets(5), "the number of assets is 4, below 5", 1),
                arguments(LOOSE.maxLongs(2), "the number of long positions is 3, above 2", 1),
                arguments(LOOSE.maxShorts(0), "the number of short positions is 1, above 0", 1),
                arguments(LOOSE.maxTrades(3), "the number of trades is 4, above 3", 1),
                arguments(LOOSE.budget(1.3), "the weights add up to 1.00, below 1.30", 0.3),
                arguments(LOOSE.minCash(0.02), "the weights add up to 1.00, above 0.98", 0.02),
                arguments(
                        LOOSE.tradingCost(0.01).tradeFee(0.001).costsFromBudget(),
                        "the weights and costs add up to 1.012, above 1.00",
                        0.0124),
                arguments(LOOSE.maxGross(1.1), "the gross exposure is 1.20, above 1.10", 0.1),
                arguments(LOOSE.maxTurnover(0.5), "the turnover is 0.84, above 0.50", 0.34),
                arguments(LOOSE.minReturn(0.06), "the mean return is 0.0532, below 0.06", 0.0068),
                arguments(LOOSE.limit("sector=Tech:weight<=90%"), "sector=Tech:weight is 0.92, above 0.90", 0.02),
                arguments(LOOSE.limit("sector=*:active<=0.4"), "sector=Tech:active is 0.42, above 0.40", 0.02),
                arguments(LOOSE.limit("sector=*:count<=1"), "sector=Tech:count is 2, above 1", 1),
                arguments(LOOSE.minTrade(0.05), "the trade in B is 0.02, below 0.05", 0.03),
                arguments(LOOSE.lock(List.of("B")), "B is 0.32, but is locked at 0.30", 0.02),
                arguments(LOOSE.largeHoldings(0.18, 0.9), "the weights above 0.18 add up to 0.92, above 0.90", 0.02),
                arguments(
                        LOOSE.benchmark(Map.of("A", 0.6, "B", 0.3, "C", 0.1)).maxActive(0.19),
                        "the active weight of C is -0.20, below -0.19",
                        0.01),
                arguments(LOOSE.maxVolatility(0.1), "the volatility is 0.1392, above 0.10", Math.sqrt(0.019384) - 0.1),
                arguments(LOOSE.maximizeReturn(0.1), "the volatility is 0.1392, above 0.10", Math.sqrt(0.019384) - 0.1),
                arguments(
                        LOOSE.maxTrackingError(0.1),
                        "the tracking error is 0.1087, above 0.10",
                        Math.sqrt(0.011809) - 0.1),
                arguments(LOOSE.wholeShares(), "D is 14.40 shares, and the nearest that lots of 1 allow is 14", 0.005));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("planted")
    void aPlantedBreachIsTheOnlyOne(PortfolioProblem problem, String message, double excess) {
        Assessment assessment = problem.assess(WEIGHTS);
        assertThat(assessment.breaches()).singleElement().satisfies(breach -> {
            assertThat(breach.message()).isEqualTo(message);
            assertThat(breach.excess()).isCloseTo(excess, within(1e-12));
        });
        assessment
                .certificate()
                .ifPresent(found -> assertThat(found.isFeasible()).isFalse());
    }

    @Test
    void roundingIsNeitherABreachNorATrade() {
        PortfolioProblem problem =
                HELD.maxTrades(0).lock(List.of("B")).maxWeight(0.5).minTrade(0.1);
        assertThat(problem.assess(new double[] {0.2, 0.1 + 0.2, 0, 0.5 + 1e-12}).breaches())
                .isEmpty();
        assertThat(problem.assess(new double[] {0.2, 0.3, 0, 0.5 + 1e-8}).breaches())
                .hasSize(4);
    }

    @Test
    void theCurrentWeightsAreAssessedAlsoIfTheRulesConflict() {
        Portfolio none = HELD.benchmark(INDEX).maxWeight(0.4).maxTrades(1).solve(EXACT);
        Assessment before = none.before().orElseThrow();
        assertThat(none.exists()).isFalse();
        assertThat(before.breaches()).extracting(Breach::rule).containsExactly("a weight of at most 0.4");
        assertThat(before.assets()).isEqualTo(3);
        assertThat(before.cash()).isZero();
        assertThat(before.volatility()).isCloseTo(Math.sqrt(0.0348), within(1e-15));
        assertThat(before.trackingError().orElseThrow()).isCloseTo(Math.sqrt(0.011425), within(1e-15));
        assertThat(before.meanReturn().orElseThrow()).isCloseTo(0.076, within(1e-15));
        assertThat(FourStocks.NEW.solve(EXACT).before()).isEmpty();
    }

    /** With A and B at 0.6 together, the slopes 2 q x are 0.144/7 there, and 0.032 at C and D. */
    @Test
    void multipliersComeByRuleWhateverRowsLieBetween() {
        double[] best = {2.4 / 7, 1.8 / 7, 0.8 / 3, 0.4 / 3};
        PortfolioProblem problem = LOOSE.maxTurnover(2)
                .limit("sector=Tech:count<=2")
                .limit("sector=*:weight<=0.6")
                .minReturn(0);
        Map<String, Double> multipliers = problem.assess(best).multipliers();
        assertThat(multipliers.keySet())
                .containsExactly("budget", "minReturn", "sector=Tech:weight<=0.6", "maxTurnover");
        assertThat(multipliers.get("budget")).isCloseTo(-0.032, within(1e-12));
        assertThat(multipliers.get("sector=Tech:weight<=0.6")).isCloseTo(0.032 - 0.144 / 7, within(1e-12));
        assertThat(problem.certify(best).multipliers().rows())
                .containsExactly(
                        multipliers.values().stream().mapToDouble(m -> m).toArray());
        assertThat(problem.maximizeReturn(1).assess(best).multipliers()).isEmpty();
    }
}
