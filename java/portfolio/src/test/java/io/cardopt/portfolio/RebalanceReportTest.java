package io.cardopt.portfolio;

import static io.cardopt.portfolio.FourStocks.EXACT;
import static io.cardopt.portfolio.FourStocks.HELD;
import static io.cardopt.portfolio.FourStocks.INDEX;
import static io.cardopt.portfolio.FourStocks.NEW;
import static io.cardopt.portfolio.FourStocks.PRICES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.Status;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a portfolio says of the rules for orders: conflicts, prices, refusals and frontiers. */
class RebalanceReportTest {
    private static final PortfolioProblem INDEXED = HELD.benchmark(INDEX);
    private static final PortfolioProblem LOCKED = INDEXED.lock(List.of("A", "D"));

    static Stream<Arguments> conflicts() {
        return Stream.of(
                arguments(
                        LOCKED.maxWeight(0.4),
                        "a locked holding conflicts with a weight of at most 0.4: D is 0.50, above 0.40; unlock it, or raise its maximum weight"),
                arguments(
                        LOCKED.buyIn(0.25),
                        "a locked holding conflicts with a buy-in of 0.25: A is 0.20, below 0.25; unlock it, or lower its buy-in"),
                arguments(
                        LOCKED.exclude(List.of("D")).minReturn(0.01),
                        "a locked holding conflicts with the excluded assets: D is 0.50, but is excluded; unlock it, or do not exclude it"),
                arguments(
                        LOCKED.budget(0.5),
                        "these rules conflict: the locked holdings of A at 0.20, D at 0.50; weights that add up to 0.5; no shorts"),
                arguments(
                        HELD.lock(List.of("A")).maxWeight(0.2),
                        "4 assets at no more than 0.2 each cannot fill a budget of 1"),
                arguments(
                        NEW.maxWeight(0.2).minCash(0.1),
                        "4 assets at no more than 0.2 each cannot fill a budget of 0.9"),
                arguments(
                        NEW.maxWeight(0.2).minCash(0.02).maxCash(0.07),
                        "these rules conflict: weights of no more than 0.2; weights that add up to between 0.93 and 0.98"),
                arguments(
                        INDEXED.maxActive(0.1).exclude(List.of("C")),
                        "an active weight of at most 0.1 cannot be met: the benchmark has 0.25 in C, which is excluded"),
                arguments(
                        INDEXED.maxActive(0.1).buyIn(0.4),
                        "an active weight of at most 0.1 cannot be met: the benchmark has 0.25 in A, whose bounds and buy-in allow nothing nearer than 0.40"),
                arguments(
                        INDEXED.maxActive(0.1).maxAssets(3),
                        "these rules conflict: at most 3 assets; an active weight of at most 0.1 for each asset, which holds 4 assets of the benchmark"),
                arguments(
                        NEW.maxLongs(2).maxWeight(0.4),
                        "these rules conflict: at most 2 long positions; weights of no more than 0.4; weights that add up to 1"),
                arguments(
                        NEW.largeHoldings(0.1, 0.4),
                        "these rules conflict: at most 0.4 in weights above 0.1; weights that add up to 1; no shorts"),
                arguments(
                        HELD.maxWeight(0.45).minTrade(0.3).maxTurnover(0.2),
                        "these rules conflict: a turnover of at most 0.2; weights of no more than 0.45; trades of no less than 0.3"),
                arguments(
                        NEW.capital(9).prices(PRICES).wholeShares(),
                        "these rules conflict: whole shares with a capital of 9, where a lot costs from 10 (A, a weight of 1.1111) to 125 (D, a weight of 13.889); weights that add up to between 0.99 and 1; no shorts; give more capital, or allow more cash"),
                // The least variance is 0.012. Without A, the least tracking variance is 0.25^2 (0.03 + 0.02).
                arguments(
                        NEW.maxVolatility(0.1).maximizeUtility(1),
                        "a volatility of 0.1 cannot be met under these rules: the lowest found is 0.10955"),
                arguments(
                        INDEXED.maxAssets(3).maxTrackingError(0.01),
                        "a tracking error of 0.01 cannot be met under these rules: the lowest found is 0.055902"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("conflicts")
    void aConflictIsToldInTheUsersWords(PortfolioProblem problem, String message) {
        Portfolio none = problem.solve(EXACT);
        assertThat(none.message()).isEqualTo(message);
        assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(none.orders()).isEmpty();
    }

    @Test
    void aRiskOutOfReachIsExplainedWithNoProofAskedFor() {
        Portfolio none = NEW.maxAssets(2)
                .maximizeReturn(0.12)
                .solve(EXACT.toBuilder().proof(false).build());
        assertThat(none.exists()).isFalse();
        assertThat(none.message()).startsWith("a volatility of 0.12").endsWith("the lowest found is 0.13094");
    }

    @Test
    void aPriceIsTheSlopeOfTheObjective() {
        assertPrice("a tracking error of at most 0.02", 0.02, e -> INDEXED.maxTrackingError(e));
        assertPrice(
                "a tracking error of at most 0.02", 0.02, e -> INDEXED.active().maximizeReturn(e));
        assertPrice(
                "a volatility of at most 0.12", 0.12, v -> HELD.maxVolatility(v).maximizeUtility(0.5));
        assertPrice(
                "cash of at most 0.05",
                0.05,
                c -> HELD.maxCash(c)
                        .tradingCost(0.01)
                        .tradeFee(1e-4)
                        .costsFromBudget()
                        .maxTurnover(2));
        assertPrice("cash of at least 0.05", 0.05, c -> HELD.minCash(c).maximizeUtility(1));
        assertPrice("at most 0.35 in weights above 0.32", 0.35, s -> HELD.largeHoldings(0.32, s));
        assertPrice(
                "an active weight of at most 0.14 for D",
                0.14,
                w -> NEW.benchmark(Map.of("A", 0.3, "B", 0.25, "C", 0.15, "D", 0.3))
                        .maxActive(w));
        assertPrice("a trade of at least 0.22 for C", 0.22, w -> HELD.minTrade(new double[] {0, 0, w, 0}));
    }

    private static void assertPrice(String name, double at, DoubleFunction<PortfolioProblem> problem) {
        double slope = Math.abs(problem.apply(at + 1e-4).solve(EXACT).objective()
                        - problem.apply(at - 1e-4).solve(EXACT).objective())
                / 2e-4;
        assertThat(problem.apply(at).solve(EXACT).bindingRules())
                .as(name)
                .first()
                .satisfies(rule -> {
                    assertThat(rule.name()).isEqualTo(name);
                    assertThat(rule.price().orElseThrow()).isCloseTo(slope, withinPercentage(0.1));
                });
    }

    @Test
    void badRulesAreRefusedByName() {
        assertRefused(() -> NEW.minTrade(0.01), "a minimum trade needs the current weights");
        assertRefused(() -> NEW.tradeFee(0.01).costsFromBudget(), "need the current weights");
        assertRefused(() -> NEW.lock(List.of("A")), "a locked holding needs the current weights");
        assertRefused(() -> HELD.lock(List.of("Z")), "lock names \"Z\"");
        assertRefused(() -> NEW.minCash(0.1).maxCash(0.05), "the minimum cash, 0.1, is above the maximum, 0.05");
        assertRefused(() -> NEW.prices(PRICES).wholeShares(), "whole shares need the capital and the prices");
        assertRefused(() -> NEW.prices(Map.of("B", 0.0)), "the price of \"B\" is 0.0");
        assertRefused(NEW::active, "an active objective needs a benchmark");
        assertRefused(() -> NEW.maxTrackingError(0.1), "a limit on the tracking error needs a benchmark");
        assertRefused(() -> NEW.benchmark("D").maxActive(0.1), "needs a benchmark's weights");
        assertRefused(() -> INDEXED.maxTrackingError(0.1).maximizeReturn(0.2), "give one of them");
        assertRefused(() -> NEW.maxVolatility(0.2).maximizeSharpe(0), "Sharpe ratio does not go with a volatility");
    }

    private static void assertRefused(Supplier<PortfolioProblem> problem, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.get().solve())
                .withMessageContaining(message);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.get().assess(new double[4]))
                .withMessageContaining(message);
    }

    @Test
    void thePublishedMethodsTakeBoundsAndRowsAlone() {
        Options alm = Options.builder().method(Method.ALM).build();
        Map.of(
                        HELD.minTrade(0.1), "rules on trading",
                        HELD.tradeFee(0.1), "rules on trading",
                        HELD.maxLongs(2), "counts other than",
                        HELD.largeHoldings(0.1, 0.5), "large holdings",
                        HELD.maxVolatility(0.2), "a limit on the volatility",
                        HELD.capital(1e4).prices(PRICES).wholeShares(), "whole shares")
                .forEach((problem, words) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> problem.solve(alm))
                        .withMessageContainingAll("only the automatic method", words));
        PortfolioProblem plain = LOCKED.maxActive(0.25).minCash(0.02).active().maximizeUtility(2);
        assertThat(plain.solve(alm).objective()).isCloseTo(plain.solve(EXACT).objective(), within(1e-10));
    }

    /** A shrunk model regresses the series, and no portfolio can hedge what that leaves. */
    @Test
    void aSeriesServesAsTheBenchmarkOfAnyObjective() {
        Random random = new Random(3);
        double[][] returns = new double[80][7];
        for (double[] row : returns) {
            for (int i = 0; i < 6; i++) {
                row[i] = 0.002 * i + 0.03 * random.nextGaussian();
                row[6] += row[i] / 6 + 0.002 * random.nextGaussian();
            }
        }
        RiskModel risk = RiskModel.estimate(returns, Estimator.ledoitWolf());
        PortfolioProblem problem = PortfolioProblem.of(risk).maxAssets(4);
        double least = problem.track("7").solve(EXACT).trackingError().orElseThrow();
        PortfolioProblem active = problem.benchmark("7").active();
        assertThat(active.solve(EXACT).objective()).isCloseTo(least * least, withinPercentage(1e-6));
        assertThat(active.maximizeReturn(least / 100).solve().message()).contains("tracking error", "lowest found");

        Portfolio ratio = active.maximizeSharpe(0).solve(EXACT);
        double error = ratio.trackingError().orElseThrow();
        Portfolio highest = active.maximizeReturn(error).solve(EXACT);
        assertThat(highest.trackingError().orElseThrow()).isCloseTo(error, withinPercentage(1e-6));
        assertThat(highest.objective())
                .isCloseTo(ratio.objective() * error, withinPercentage(1e-5))
                .isCloseTo(highest.meanReturn().orElseThrow() - risk.mean().orElseThrow()[6], within(1e-15));
    }

    /** The unlimited portfolio must be allowed all that the limited one is, such as the cash that lots leave. */
    @Test
    void aFrontierKeepsTheRulesAndNeverBeatsItsUnlimitedOne() {
        Options options = EXACT.toBuilder().gap(1e-6).build();
        for (int seed = 0; seed < Integer.getInteger("cardopt.programs", 2000) / 100; seed++) {
            RandomRebalance m = RandomRebalance.mix(seed);
            for (FrontierPoint point : m.problem.frontier(3, options)) {
                Portfolio limited = point.portfolio();
                assertThat(limited.exists())
                        .as("seed %d with %s: %s", seed, m, limited)
                        .isEqualTo(m.problem.solve(options).exists());
                if (limited.exists()) {
                    assertThat(m.keeps(limited.result().x()))
                            .as("seed %d", seed)
                            .isTrue();
                    assertThat(point.unlimited().variance())
                            .as("seed %d", seed)
                            .isLessThanOrEqualTo(limited.variance() * (1 + 2e-6) + 1e-15);
                }
            }
        }
    }
}
