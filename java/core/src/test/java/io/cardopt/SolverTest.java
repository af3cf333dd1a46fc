package io.cardopt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a solver promises its callers. */
class SolverTest {
    private static SymmetricMatrix diagonal(double... entries) {
        return SymmetricMatrix.factor(new double[entries.length][0], entries);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "ALM"})
    void givesThePointAndMultipliersKnownInClosedForm(Method method) {
        // The two smallest variances are held; the cap binds on the first, and the budget's multiplier is -2 * 2 * 0.4.
        Problem problem = Fixtures.portfolio(Problem.minimize(diagonal(1, 2, 4)), 3, 2)
                .bounds(0, 0.6)
                .build();

        Result result = Fixtures.solve(problem, method);

        assertThat(result.status()).isEqualTo(method == Method.AUTO ? Status.OPTIMAL : Status.LOCAL);
        assertThat(result.x()[0]).isEqualTo(0.6);
        assertThat(result.x()).containsExactly(new double[] {0.6, 0.4, 0}, within(1e-14));
        assertThat(result.objective()).isCloseTo(0.68, within(1e-14));
        assertThat(result.multipliers().rows()).containsExactly(new double[] {-1.6}, within(1e-9));
        assertThat(result.multipliers().variables()).containsExactly(new double[] {0.4, 0, 1.6}, within(1e-9));
        assertThat(result.certificate().nonzeros()).isEqualTo(2);
        assertThat(result.method()).isEqualTo(method);
        assertThat(result.backend()).isEqualTo("java");
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "ALM"})
    void chargesForNonzerosAndLeavesUncountedOnesFree(Method method) {
        // Holding variable i gains c_i^2 / 4: 0.0025, 0.01, 4 and 9.
        Problem problem = Problem.minimize(diagonal(1, 1, 1, 1))
                .plusLinear(new double[] {0.1, 0.2, -4, 6})
                .plusConstant(20)
                .counting(1, 2, 3)
                .nonzeroCost(1)
                .build();

        Result result = Fixtures.solve(problem, method);

        assertThat(result.x()).containsExactly(new double[] {-0.05, 0, 2, -3}, within(1e-12));
        assertThat(result.objective()).isCloseTo(20 - 0.0025 - 4 - 9 + 2, within(1e-12));
    }

    @Test
    void refutesBuyInsThatNoCountOfManyAssetsCanMeet() {
        Problem problem = Fixtures.portfolio(Fixtures.covariance(200, 300, 1), 200)
                .bounds(0, 0.32)
                .buyIn(0.3)
                .build();

        Result result =
                Solver.create(Fixtures.options().nodeLimit(1000).build()).solve(problem);

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        Conflict conflict = result.conflict().orElseThrow();
        assertThat(conflict.rows()).containsExactly("budget");
        assertThat(List.of(conflict.includesBuyIns(), conflict.includesUpperBounds(), conflict.includesCount()))
                .containsExactly(true, true, false);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "ALM"})
    void capsThatFillTheBudgetExactlyAreFeasible(Method method) {
        for (int k = 3; k <= 12; k++) {
            Result result = Fixtures.solve(
                    Fixtures.portfolio(Fixtures.covariance(16, 40, k), k)
                            .bounds(0, 1.0 / k)
                            .build(),
                    method);

            assertThat(result.status())
                    .as("k = %d", k)
                    .isEqualTo(method == Method.AUTO ? Status.OPTIMAL : Status.LOCAL);
            assertThat(result.support()).hasSize(k);
        }
    }

    @Test
    void solvesALargeSupport() {
        double[] variances = IntStream.range(0, 400).mapToDouble(i -> 1 + i % 7).toArray();
        Problem problem = Fixtures.portfolio(Problem.minimize(diagonal(variances)), 400, 400)
                .build();
        double optimum = 1 / Arrays.stream(variances).map(v -> 1 / v).sum();

        for (Method method : Method.values()) {
            assertThat(Fixtures.solve(problem, method).objective()).isCloseTo(optimum, within(1e-15));
        }
    }

    @Test
    void isSafeToShareBetweenThreads() {
        Solver solver = Solver.create(Fixtures.options().build());
        SymmetricMatrix shared = SymmetricMatrix.dense(Fixtures.covariance(50, 200, 6));
        List<Problem> problems = IntStream.range(0, 24)
                .mapToObj(i -> Fixtures.portfolio(Problem.minimize(shared), 50, 2 + i % 6)
                        .build())
                .toList();

        List<double[]> together =
                problems.parallelStream().map(p -> solver.solve(p).x()).toList();

        assertThat(together)
                .containsExactlyElementsOf(
                        problems.stream().map(p -> solver.solve(p).x()).toList());
    }

    @Test
    void neitherChangesNorKeepsTheCallersArrays() {
        double[][] q = {{2, 1}, {1, 3}};
        double[] ones = {1, 1};
        Problem problem = Problem.minimize(SymmetricMatrix.dense(q))
                .bounds(new double[2], ones)
                .row("budget", ones, 1, 1)
                .start(ones)
                .build();

        Result result = Solver.create().solve(problem);

        assertThat(q).isDeepEqualTo(new double[][] {{2, 1}, {1, 3}});
        assertThat(ones).containsExactly(1, 1);
        q[0][0] = 100;
        ones[0] = 0;
        result.x()[0] = 7;
        assertThat(Solver.create().solve(problem).x())
                .containsExactly(result.x())
                .containsExactly(new double[] {2.0 / 3, 1.0 / 3}, within(1e-14));
    }

    @Test
    void printsNothing() {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (PrintStream capture = new PrintStream(printed, true, UTF_8)) {
            System.setOut(capture);
            System.setErr(capture);
            Solver.create()
                    .solve(Fixtures.portfolio(Fixtures.covariance(30, 50, 1), 4).build());
        } finally {
            System.setOut(out);
            System.setErr(err);
        }

        assertThat(printed.toString(UTF_8)).isEmpty();
    }
}
