package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.SymmetricMatrix;
import io.cardopt.internal.clock.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The Sharpe ratio beside cash, and where nothing beats the risk-free rate. */
class SharpeRatioTest {
    private static final Options PATIENT =
            Options.builder().timeLimit(Duration.ofMinutes(5)).build();
    private static final int N = 7;
    private static final double RATE = 0.002;

    /** Cash that earns the rate or less changes no ratio for the better, so the best pair of stocks is the answer. */
    @Test
    void cashDoesNotStandInTheWayOfAProof() {
        for (int seed = 0; seed < 3; seed++) {
            for (double cash : new double[] {0, 0.99 * RATE, RATE}) {
                RiskModel risk = market(seed, 0.012, cash);
                PortfolioProblem problem = PortfolioProblem.of(risk).maxAssets(2);
                assertProven(problem.maximizeSharpe(RATE), bestPair(risk, RATE));
                assertProven(problem.buyIn(1e-3).maximizeSharpe(RATE), bestPair(risk, RATE));
            }
        }
    }

    @Test
    void norDoesABudgetThatNeedNotBeSpent() {
        for (int seed = 0; seed < 3; seed++) {
            RiskModel risk = market(seed, 0.012, Double.NaN);
            PortfolioProblem problem = PortfolioProblem.of(risk).maxAssets(2).budget(Budget.AT_MOST);
            assertProven(problem.maximizeSharpe(RATE), bestPair(risk, RATE));
            assertProven(problem.maximizeSharpe(0), bestPair(risk, 0));
            assertProven(problem.maxWeight(0.1).maximizeSharpe(0), bestPair(risk, 0));
            // Between these limits, two assets are held in equal weights.
            Portfolio equal =
                    problem.buyIn(0.2).maxWeight(0.2).maximizeSharpe(0).solve(PATIENT);
            assertThat(equal.status()).as(equal.message()).isEqualTo(Status.OPTIMAL);
            assertThat(equal.objective()).isCloseTo(bestOnGrid(risk, 0, 2, 2), withinPercentage(1e-2));
        }
    }

    @Test
    void belowTheRateTheBestRatioIsStillReturned() {
        RiskModel two = RiskModel.of(SymmetricMatrix.dense(new double[][] {{0.04, 0}, {0, 0.09}}))
                .withMean(new double[] {0.042, 0.04})
                .withNames(List.of("A", "B"));
        Portfolio best = PortfolioProblem.of(two).maximizeSharpe(0.05).solve(PATIENT);
        assertThat(best.status()).isEqualTo(Status.LOCAL);
        assertThat(best.weights()).isEqualTo(Map.of("B", 1.0));
        assertThat(best.objective()).isCloseTo(-0.01 / 0.3, within(1e-12));
        assertThat(best.message()).contains("no portfolio beats the risk-free rate of 0.05");
    }

    /** A negative ratio is best at a corner, which under a cap of one half is a pair in equal weights. */
    @Test
    void aNegativeRatioIsThatOfTheBestCorner() {
        for (int seed = 0; seed < 30; seed++) {
            RiskModel risk = market(seed, -0.02, Double.NaN);
            Portfolio best = PortfolioProblem.of(risk)
                    .maxWeight(0.5)
                    .maximizeSharpe(RATE)
                    .solve(PATIENT);
            assertThat(best.objective()).as("seed %d", seed).isCloseTo(bestOnGrid(risk, RATE, 2, 1), within(1e-9));
        }
    }

    @Test
    void rulesThatCannotBeKeptAreStillInfeasible() {
        PortfolioProblem problem = PortfolioProblem.of(market(0, -0.02, Double.NaN));
        assertThat(problem.maxAssets(2)
                        .maxWeight(0.3)
                        .maximizeSharpe(RATE)
                        .solve(PATIENT)
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    /** Each look at the clock takes a millisecond. */
    @Test
    void itsSolvesShareTheLimitAndItsGrace() {
        AtomicLong millis = new AtomicLong();
        Random random = new Random(1);
        double[][] returns = new double[40][];
        Arrays.setAll(returns, t -> random.doubles(120, -0.05, 0.06).toArray());
        PortfolioProblem problem =
                PortfolioProblem.of(RiskModel.sample(returns)).maxAssets(12);
        Options options =
                Options.builder().threads(1).timeLimit(Duration.ofSeconds(2)).build();
        Portfolio found = Clock.counting(() -> millis.incrementAndGet() * 1_000_000)
                .during(() -> problem.maximizeSharpe(0).solve(options));
        assertThat(found.status()).isEqualTo(Status.LIMIT);
        assertThat(millis.get()).isBetween(2000L, 3000L);
    }

    private static void assertProven(PortfolioProblem problem, double ratio) {
        Portfolio best = problem.solve(PATIENT);
        assertThat(best.status()).as(best.message()).isEqualTo(Status.OPTIMAL);
        assertThat(best.objective()).isCloseTo(ratio, withinPercentage(1e-2));
        assertThat(best.bound().orElseThrow()).isGreaterThanOrEqualTo(ratio * (1 - 1e-9));
    }

    /** Returns N stocks, and then cash unless its return is NaN. */
    private static RiskModel market(int seed, double drift, double cash) {
        Random random = new Random(seed * 7919L);
        double[][] returns = new double[50][Double.isNaN(cash) ? N : N + 1];
        for (double[] row : returns) {
            double market = random.nextGaussian();
            Arrays.setAll(row, i -> i == N ? cash : drift + 0.01 * (market + (2 + i % 3) * random.nextGaussian()));
        }
        return RiskModel.sample(returns);
    }

    private static double bestPair(RiskModel risk, double rate) {
        return bestOnGrid(risk, rate, 5000, 5000);
    }

    /** Returns the best ratio of two stocks, where the first has a weight from 1 / grid to most / grid. */
    private static double bestOnGrid(RiskModel risk, double rate, int grid, int most) {
        double[] mean = risk.mean().orElseThrow();
        SymmetricMatrix q = risk.covariance();
        double best = Double.NEGATIVE_INFINITY;
        for (int pair = 0; pair < N * N; pair++) {
            int i = pair / N;
            int j = pair % N;
            double[] block = {q.get(i, i), q.get(i, j), q.get(j, j)};
            for (int step : IntStream.rangeClosed(1, i == j ? 0 : most).toArray()) {
                double a = (double) step / grid;
                double b = 1 - a;
                double variance = a * a * block[0] + 2 * a * b * block[1] + b * b * block[2];
                best = Math.max(best, (a * mean[i] + b * mean[j] - rate) / Math.sqrt(variance));
            }
        }
        return best;
    }
}
