package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Options;
import io.cardopt.SymmetricMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An index that is the first column of the returns, and so is named "1". */
class TrackedSeriesTest {
    private static final Map<String, Estimator> ESTIMATORS = Map.of(
            "sample", Estimator.sample(),
            "ledoit-wolf", Estimator.ledoitWolf(),
            "oas", Estimator.oas(),
            "pca", Estimator.pca(2));

    /** Stock i weighs 1 / i in the index, which may have noise of its own too. */
    private static double[][] returns(int periods, int stocks, double noise) {
        Random random = new Random(1);
        double total =
                IntStream.rangeClosed(1, stocks).mapToDouble(i -> 1.0 / i).sum();
        double[][] returns = new double[periods][stocks + 1];
        for (double[] period : returns) {
            double market = 0.02 * random.nextGaussian();
            period[0] = noise * random.nextGaussian();
            for (int i = 1; i <= stocks; i++) {
                period[i] = market * (1 + i % 3) / 2 + 0.02 * random.nextGaussian();
                period[0] += period[i] / i / total;
            }
        }
        return returns;
    }

    private static double realised(Portfolio portfolio, double[][] returns) {
        double[] x = portfolio.result().x();
        double[] active = Arrays.stream(returns)
                .mapToDouble(period -> Goal.dot(x, period) - period[0])
                .toArray();
        double mean = Arrays.stream(active).average().orElseThrow();
        return Math.sqrt(Arrays.stream(active).map(a -> (a - mean) * (a - mean)).sum() / (active.length - 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sample", "ledoit-wolf", "oas", "pca"})
    void anIndexHasItsTrueResidualAndNoOtherRiskOfItsOwn(String estimator) {
        double[][] returns = returns(300, 10, 0.001);
        RiskModel risk = RiskModel.estimate(returns, ESTIMATORS.get(estimator)).annualized(4);
        Portfolio all = PortfolioProblem.of(risk).track("1").solve();
        double error = all.trackingError().orElseThrow();

        assertThat(all.realizedTrackingError()).hasValueCloseTo(2 * realised(all, returns), withinPercentage(1e-8));
        assertThat(error).isCloseTo(2 * realised(all, returns), withinPercentage(2));
        assertThat(error).isCloseTo(2 * 0.001, withinPercentage(10));
        assertThat(all.result().objective()).isCloseTo(error * error, withinPercentage(1e-6));
    }

    /** The rival minimises the same model's variance of the portfolio less the index's column, as it stands. */
    @ParameterizedTest
    @CsvSource({"ledoit-wolf, 1.6", "oas, 1.6", "pca, 1.3"})
    void fewNamesOfManyTrackAsWellInLaterPeriods(String estimator, double mostRatio) {
        double[][] returns = returns(2030, 36, 0);
        double[][] later = Arrays.copyOfRange(returns, 30, returns.length);
        RiskModel risk = RiskModel.estimate(Arrays.copyOf(returns, 30), ESTIMATORS.get(estimator));
        Options search = Options.builder().proof(false).threads(1).build();
        Portfolio fund = PortfolioProblem.of(risk).maxAssets(5).track("1").solve(search);
        Portfolio rival = PortfolioProblem.of(RiskModel.of(risk.covariance()))
                .maxAssets(5)
                .track("1")
                .solve(search);

        assertThat(fund.trackingError().orElseThrow()
                        / fund.realizedTrackingError().orElseThrow())
                .isBetween(1 / mostRatio, mostRatio);
        assertThat(realised(fund, later)).isLessThanOrEqualTo(realised(rival, later));
    }

    @Test
    void anyBenchmarkThatCannotBeHeldIsASeriesAndOneThatCanIsNot() {
        RiskModel risk = RiskModel.estimate(returns(40, 6, 0), Estimator.ledoitWolf());
        PortfolioProblem problem = PortfolioProblem.of(risk);
        Map<String, Double> index = Map.of("1", 1.0);

        assertThat(problem.track(index).exclude(List.of("1")).solve().trackingError())
                .isEqualTo(problem.track("1").solve().trackingError());
        assertThat(problem.track(index).solve().weights().get("1")).isCloseTo(1, withinPercentage(1e-6));
    }

    /** Here the intensity is nearly 1, and the shrunk covariance with the index nearly 0. */
    @Test
    void theMeanOfUnrelatedAssetsIsTrackedByHoldingThemAll() {
        Random random = new Random(1);
        double[][] returns = new double[500][21];
        for (double[] period : returns) {
            Arrays.setAll(period, i -> i == 0 ? 0 : random.nextGaussian());
            period[0] = Arrays.stream(period).sum() / 20;
        }
        Portfolio all = PortfolioProblem.of(RiskModel.estimate(returns, Estimator.ledoitWolf()))
                .track("1")
                .solve();
        assertThat(all.trackingError().orElseThrow()).isLessThan(0.05 * Math.sqrt(all.variance()));
    }

    @Test
    void aModelWithNoHistoryKeepsTheRiskThatItStates() {
        RiskModel risk = RiskModel.of(SymmetricMatrix.factor(new double[][] {{1}, {1}}, new double[] {9, 16}));
        Portfolio only = PortfolioProblem.of(risk).track("1").solve();
        assertThat(only.trackingError()).hasValueCloseTo(5.0, withinPercentage(1e-8));
        assertThat(only.realizedTrackingError()).isEmpty();
    }
}
