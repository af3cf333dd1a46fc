package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Proofs with enough variables for diagonals, lent curvature and rounds, against enumeration in closed form. */
class LargerProofTest {
    @Property(tries = 60, seed = "7")
    void provesTheBestThreeAssets(
            @ForAll @IntRange(min = 30, max = 70) int assets,
            @ForAll @IntRange(min = 15, max = 120) int periods,
            @ForAll boolean duplicate,
            @ForAll long seed) {
        double[][] covariance = Fixtures.covariance(assets, periods, seed);
        double optimum = bestOfThree(covariance);
        double[][] given = duplicate ? withDuplicates(covariance) : covariance;

        Result result = Solver.create(Fixtures.options().gap(1e-8).build())
                .solve(Fixtures.portfolio(given, 3).build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(optimum, withinPercentage(1e-6));
        assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(optimum * (1 + 1e-12));
    }

    /** A loose gap lets a worse point stand, so here the bound has to hold without the optimum's help. */
    @Property(tries = 40, seed = "8")
    void boundHoldsAtAnyGap(@ForAll @IntRange(min = 15, max = 120) int periods, @ForAll long seed) {
        double[][] covariance = Fixtures.covariance(60, periods, seed);

        Result result = Solver.create(Fixtures.options().gap(0.1).build())
                .solve(Fixtures.portfolio(covariance, 3).build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(bestOfThree(covariance) * (1 + 1e-12));
        assertThat(result.gap().orElseThrow()).isLessThanOrEqualTo(0.1);
    }

    @Test
    void duplicatesDoNotCostTheDiagonal() {
        double[][] covariance = Fixtures.covariance(80, 2000, 3);
        for (int i = 0; i < covariance.length; i++) {
            covariance[i][i] *= 10;
        }
        double[][] doubled = withDuplicates(covariance);
        Solver solver = Solver.create(Fixtures.options().nodeLimit(20_000).build());

        Result plain = solver.solve(Fixtures.portfolio(covariance, 12).build());
        Result result = solver.solve(Fixtures.portfolio(doubled, 12).build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(plain.objective(), withinPercentage(1e-2));
    }

    @Test
    void factorFormBringsItsOwnDiagonal() {
        int n = 3000;
        Random random = new Random(5);
        double[][] loadings = new double[n][];
        Arrays.setAll(loadings, i -> new double[] {0.01 * (1 + random.nextDouble())});
        double[] specific = random.doubles(n, 0.01, 0.1).toArray();
        Problem.Builder objective = Problem.minimize(SymmetricMatrix.factor(loadings, specific));

        Result result = Solver.create(Fixtures.options().nodeLimit(1000).build())
                .solve(Fixtures.portfolio(objective, n, 10).build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.support()).hasSize(10);
    }

    @Test
    void answerDoesNotDependOnThreads() {
        Problem problem =
                Fixtures.portfolio(Fixtures.covariance(300, 60, 1), 10).build();
        List<Result> results = new ArrayList<>();
        for (int threads : new int[] {1, 2, 5}) {
            results.add(Solver.create(Fixtures.options()
                            .threads(threads)
                            .nodeLimit(6000)
                            .seed(3)
                            .build())
                    .solve(problem));
        }

        Result first = results.get(0);
        assertThat(first.statistics().nodes()).isGreaterThanOrEqualTo(6000);
        assertThat(first.statistics().exchanges()).isGreaterThan(500);
        assertThat(results).allSatisfy(result -> {
            assertThat(result.x()).containsExactly(first.x());
            assertThat(result.bound()).isEqualTo(first.bound());
            assertThat(result.statistics().nodes()).isEqualTo(first.statistics().nodes());
            assertThat(result.statistics().exchanges())
                    .isEqualTo(first.statistics().exchanges());
        });
    }

    /** Appends copies of the first ten assets, which changes no optimum. */
    private static double[][] withDuplicates(double[][] q) {
        double[][] doubled = new double[q.length + 10][q.length + 10];
        for (int i = 0; i < doubled.length; i++) {
            double[] row = q[i % q.length];
            Arrays.setAll(doubled[i], j -> row[j % q.length]);
        }
        return doubled;
    }

    /** On a support with no weight at zero, the weights are proportional to the row sums of the adjugate. */
    private static double bestOfThree(double[][] q) {
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < q.length; i++) {
            best = Math.min(best, q[i][i]);
            for (int j = 0; j < i; j++) {
                best = Math.min(best, variance(q, new int[] {i, j}, q[j][j] - q[i][j], q[i][i] - q[i][j]));
                for (int k = 0; k < j; k++) {
                    best = Math.min(
                            best,
                            variance(
                                    q,
                                    new int[] {i, j, k},
                                    adjugateSum(q, i, j, k),
                                    adjugateSum(q, j, k, i),
                                    adjugateSum(q, k, i, j)));
                }
            }
        }
        return best;
    }

    private static double adjugateSum(double[][] q, int i, int j, int k) {
        return q[j][j] * q[k][k]
                - q[j][k] * q[j][k]
                + q[i][k] * q[j][k]
                - q[i][j] * q[k][k]
                + q[i][j] * q[j][k]
                - q[i][k] * q[j][j];
    }

    private static double variance(double[][] q, int[] support, double... weights) {
        double total = Arrays.stream(weights).sum();
        double variance = 0;
        for (int a = 0; a < support.length; a++) {
            for (int b = 0; b < support.length; b++) {
                variance += weights[a] * weights[b] * q[support[a]][support[b]] / (total * total);
            }
        }
        return Arrays.stream(weights).allMatch(w -> w / total > 0) ? variance : Double.POSITIVE_INFINITY;
    }
}
