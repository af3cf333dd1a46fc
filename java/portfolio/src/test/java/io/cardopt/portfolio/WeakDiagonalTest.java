package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.Options;
import io.cardopt.SymmetricMatrix;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeakDiagonalTest {
    private static final int N = 320;
    private static final int SEEDS = 3;

    /** Shrinkage leaves little specific variance, so the relaxation is a poor guide to the best few assets. */
    @Test
    void aFactorFormIsSearchedAsWellAsItsDenseMatrix() {
        double ratios = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            RiskModel factors = shrunk(new Random(seed * 7919L));
            double[][] entries = new double[N][N];
            IntStream.range(0, N)
                    .forEach(i ->
                            Arrays.setAll(entries[i], j -> factors.covariance().get(i, j)));
            ratios += tracking(factors) / tracking(RiskModel.of(SymmetricMatrix.dense(entries)));
        }
        assertThat(ratios / SEEDS).isLessThan(1.02);
    }

    private static RiskModel shrunk(Random random) {
        double[][] returns = new double[80][N];
        for (double[] period : returns) {
            double market = random.nextGaussian();
            Arrays.setAll(period, i -> 0.01 * (1.5 * market + random.nextGaussian()));
        }
        return RiskModel.estimate(returns, Estimator.ledoitWolf());
    }

    private static double tracking(RiskModel risk) {
        Map<String, Double> index = risk.names().stream().collect(Collectors.toMap(name -> name, name -> 1.0 / N));
        Options search =
                Options.builder().proof(false).timeLimit(Duration.ofMinutes(5)).build();
        return PortfolioProblem.of(risk)
                .track(index)
                .maxAssets(12)
                .solve(search)
                .objective();
    }
}
