package io.cardopt.learn;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.Options;
import io.cardopt.SymmetricMatrix;
import io.cardopt.internal.clock.Clock;
import io.cardopt.learn.ThresholdTree.Answer;
import io.cardopt.learn.ThresholdTree.Reached;
import io.cardopt.learn.ThresholdTree.State;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tree with no search to hand it the optimum, so that a wrong bound shows as a wrong answer. */
class PcaTreeTest {
    private static final double NEAR = 1e-10;

    private final Clock clock = Clock.unlimited(Options.defaults());

    @Test
    void aThresholdIsReachedBelowTheOptimumAndRefutedAbove() {
        for (int seed = 0; seed < Integer.getInteger("cardopt.cases", 400); seed++) {
            Random random = new Random(seed * 7919L);
            int size = 3 + random.nextInt(11);
            int k = 2 + random.nextInt(size - 1);
            double[][] matrix = Spectra.covariance(Spectra.table(random, size), random.nextBoolean());
            double optimum = Spectra.optimum(matrix, k);
            double single = Spectra.optimum(matrix, 1) * (1 + NEAR / 2);
            CovarianceRows rows = new CovarianceRows(new Covariance(SymmetricMatrix.dense(matrix)), k);
            double base = Math.max(single, optimum * (1 - NEAR) * (seed % 2 == 0 ? 1 : random.nextDouble()));
            FeatureScreen screen = Objects.requireNonNull(FeatureScreen.of(rows, k, base, clock));

            assertThat(screen.discs()).as("seed %d", seed).isGreaterThan(optimum * (1 - 1e-14));
            assertThat(search(rows, screen, k, optimum * (1 + NEAR)))
                    .as("seed %d", seed)
                    .isEqualTo(State.REFUTED);
            if (optimum * (1 - NEAR) > single) {
                Answer answer = search(rows, screen, k, optimum * (1 - NEAR));
                assertThat(answer).as("seed %d", seed).isInstanceOf(Reached.class);
                double[] x = ((Reached) answer).loadings();
                assertThat(Arrays.stream(x).filter(loading -> loading != 0).count())
                        .isLessThanOrEqualTo(k);
                assertThat(Spectra.variance(matrix, x) / Dense.dot(x, x))
                        .as("seed %d", seed)
                        .isGreaterThan(optimum * (1 - 1.01 * NEAR));
            }
        }
    }

    @Test
    void equalCorrelationsNeedNoBranch() {
        double[][] matrix = new double[60][60];
        for (int i = 0; i < matrix.length; i++) {
            Arrays.fill(matrix[i], 0.5);
            matrix[i][i] = 1;
        }
        CovarianceRows rows = new CovarianceRows(new Covariance(SymmetricMatrix.dense(matrix)), 21);
        int[] all = IntStream.range(0, matrix.length).toArray();
        assertThat(new ThresholdTree(rows, all, 21, 11 * (1 + NEAR), clock).advance(0, 0))
                .isEqualTo(State.REFUTED);
    }

    /** Pauses at every branch. */
    private Answer search(CovarianceRows rows, FeatureScreen screen, int k, double threshold) {
        ThresholdTree tree = new ThresholdTree(rows, screen.survivors(threshold), k, threshold, clock);
        Answer answer;
        do {
            answer = tree.advance(Long.MAX_VALUE, 1);
        } while (answer == State.PAUSED);
        return answer;
    }
}
