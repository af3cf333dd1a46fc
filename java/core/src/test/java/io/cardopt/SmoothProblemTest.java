package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that are given by functions. */
class SmoothProblemTest {
    private static final SmoothFunction SPHERE =
            SmoothFunction.of(x -> Fixtures.dot(x, x) - 1, (x, gradient) -> Arrays.setAll(gradient, i -> 2 * x[i]));

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void searchFindsTheProvenOptimumOfADisguisedQuadratic(long seed) {
        double[][] q = Fixtures.covariance(25, 60, seed);
        Result proven = Fixtures.solve(Fixtures.portfolio(q, 4).buyIn(0.1).build(), Method.AUTO);

        Result result = Fixtures.solve(
                Fixtures.portfolio(Problem.minimize(25, Fixtures.quadratic(q)), 25, 4)
                        .buyIn(0.1)
                        .build(),
                Method.AUTO);

        assertThat(result.status()).isEqualTo(Status.LOCAL);
        assertThat(result.bound()).isEmpty();
        assertThat(result.objective()).isCloseTo(proven.objective(), withinPercentage(0.01));
        assertThat(result.certificate().isStationary()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void findsTheSparseEigenvectorOfANonconvexProblem(long seed) {
        double[][] q = Fixtures.covariance(12, 30, seed);
        double largest = 0;
        for (int i = 0; i < q.length; i++) {
            for (int j = 0; j < i; j++) {
                largest = Math.max(largest, (q[i][i] + q[j][j]) / 2 + Math.hypot((q[i][i] - q[j][j]) / 2, q[i][j]));
            }
        }
        double[][] negated = Arrays.stream(q)
                .map(row -> Arrays.stream(row).map(v -> -v).toArray())
                .toArray(double[][]::new);
        Problem problem = Problem.minimize(SymmetricMatrix.dense(negated))
                .subjectToZero(SPHERE)
                .maxNonzeros(2)
                .build();

        Result result = Fixtures.solve(problem, Method.AUTO);

        assertThat(-result.objective()).isCloseTo(largest, withinPercentage(1e-6));
        assertThat(result.multipliers().constraints()[0]).isCloseTo(largest, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void keepsTheLargestEntriesWhenProjectingOntoABall(Method method) {
        double[] target = Fixtures.gaussians(100, new Random(4));
        double[] squares = Arrays.stream(target).map(t -> t * t).sorted().toArray();
        Problem problem = Problem.minimize(Arrays.stream(target).map(t -> -t).toArray())
                .subjectTo(SPHERE)
                .maxNonzeros(5)
                .build();

        Result result = Fixtures.solve(problem, method);

        double onSupport = Arrays.stream(result.support())
                .mapToDouble(i -> target[i] * target[i])
                .sum();
        double reachable = method == Method.AUTO || method == Method.ALM
                ? Arrays.stream(squares, 95, 100).sum()
                : onSupport;
        assertThat(result.support()).hasSize(5);
        assertThat(result.objective()).isCloseTo(-Math.sqrt(reachable), withinPercentage(1e-6));
    }

    @Test
    void usesHessianProductsWhereThereAreAny() {
        double[][] q = Fixtures.covariance(80, 200, 2);
        SmoothFunction plain = Fixtures.quadratic(q);
        AtomicInteger gradients = new AtomicInteger();
        SmoothFunction withProducts = new SmoothFunction() {
            @Override
            public double value(double[] x) {
                return plain.value(x);
            }

            @Override
            public void gradient(double[] x, double[] gradient) {
                gradients.incrementAndGet();
                plain.gradient(x, gradient);
            }

            @Override
            public boolean hessianProduct(double[] x, double[] v, double[] product) {
                plain.gradient(v, product);
                return true;
            }
        };
        SmoothFunction without = SmoothFunction.of(withProducts::value, withProducts::gradient);

        Result exact = Fixtures.solve(
                Fixtures.portfolio(Problem.minimize(80, withProducts), 80, 6).build(), Method.ALM);
        int withExact = gradients.getAndSet(0);
        Result differenced = Fixtures.solve(
                Fixtures.portfolio(Problem.minimize(80, without), 80, 6).build(), Method.ALM);

        assertThat(differenced.x()).containsExactly(exact.x(), within(1e-7));
        assertThat(withExact).isLessThan(gradients.get() / 2);
    }

    @Test
    void callsFunctionsOnlyWithinTheBoundsAndSurvivesTheirScribbling() {
        double[][] q = Fixtures.covariance(10, 40, 9);
        SmoothFunction plain = Fixtures.quadratic(q);
        SmoothFunction rude = SmoothFunction.of(plain::value, (x, gradient) -> {
            assertThat(Arrays.stream(x).boxed()).allMatch(v -> v >= 0 && v <= 0.4);
            plain.gradient(x, gradient);
            Arrays.fill(x, Double.NaN);
        });

        Result result = Fixtures.solve(
                Fixtures.portfolio(Problem.minimize(10, rude), 10, 3)
                        .bounds(0, 0.4)
                        .build(),
                Method.AUTO);

        double proven = Fixtures.solve(Fixtures.portfolio(q, 3).bounds(0, 0.4).build(), Method.AUTO)
                .objective();
        assertThat(result.objective()).isCloseTo(proven, withinPercentage(0.01));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void takesShorterStepsWhereAFunctionIsUndefined(Method method) {
        // Each term -c x - log(1 - x) is least at 1 - 1/c, and is NaN beyond 1.
        double[] c = {2, 50, 3, 20};
        SmoothFunction barrier = SmoothFunction.of(
                x -> IntStream.range(0, 4)
                        .mapToDouble(i -> -c[i] * x[i] - Math.log(1 - x[i]))
                        .sum(),
                (x, gradient) -> Arrays.setAll(gradient, i -> -c[i] + 1 / (1 - x[i])));

        Result result =
                Fixtures.solve(Problem.minimize(4, barrier).maxNonzeros(2).build(), method);

        assertThat(result.support()).hasSize(2);
        for (int i : method == Method.AUTO ? new int[] {1, 3} : result.support()) {
            assertThat(result.x()[i]).isCloseTo(1 - 1 / c[i], within(1e-7));
        }
    }

    @Test
    void refusesAStartWhereAFunctionIsUndefined() {
        SmoothFunction logarithm = SmoothFunction.of(x -> Math.log(x[0]), (x, gradient) -> gradient[0] = 1 / x[0]);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.create()
                        .solve(Problem.minimize(new double[] {1})
                                .subjectTo(logarithm)
                                .build()))
                .withMessageContaining("constraint 0 is -Infinity at the start");
    }

    @Test
    void letsACallersExceptionThrough() {
        IllegalStateException fault = new IllegalStateException("mine");
        SmoothFunction failing = SmoothFunction.of(x -> x[0], (x, gradient) -> {
            throw fault;
        });

        assertThatThrownBy(
                        () -> Solver.create().solve(Problem.minimize(1, failing).build()))
                .isSameAs(fault);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void claimsNoProofOfNonlinearInfeasibility(Method method) {
        Result result = Fixtures.solve(
                Problem.minimize(new double[] {1, 1})
                        .subjectTo(SPHERE)
                        .row("far", new double[] {1, 1}, 3, 4)
                        .maxNonzeros(1)
                        .build(),
                method);

        assertThat(result.status()).isEqualTo(Status.NOT_FOUND);
        assertThatThrownBy(result::x)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("no feasible point");
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void provesThatTheLinearPartIsInfeasible(Method method) {
        Problem problem = Fixtures.portfolio(Problem.minimize(9, SPHERE), 9, 5)
                .bounds(0, 0.15)
                .build();

        Result result = Fixtures.solve(problem, method);

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.message())
                .isEqualTo("no point satisfies row \"budget\", the limit on nonzeros and the upper bounds");
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void saysWhenTheObjectiveRunsOff(Method method) {
        SmoothFunction falling = SmoothFunction.of(x -> -x[0] * x[0] - x[0] - x[1], (x, gradient) -> {
            gradient[0] = -2 * x[0] - 1;
            gradient[1] = -1;
        });

        Result result =
                Fixtures.solve(Problem.minimize(2, falling).maxNonzeros(1).build(), method);

        assertThat(result.status()).isIn(Status.NOT_FOUND, Status.LOCAL);
        assertThat(result.message()).contains("seems to fall without end");
    }
}
