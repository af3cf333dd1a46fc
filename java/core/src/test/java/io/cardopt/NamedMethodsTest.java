package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every method. */
class NamedMethodsTest {
    /** The nearest point with three nonzeros keeps the three largest entries. */
    private static final double[] TARGET = {0.2, -3, 0.1, 2.5, -0.3, 0.05, -2, 0.15};

    private static final double[] NEAREST = {0, -3, 0, 2.5, 0, 0, -2, 0};

    private static Problem.Builder distance() {
        return Problem.minimize(SymmetricMatrix.factor(new double[8][0], Fixtures.filled(8, 1)))
                .plusLinear(Arrays.stream(TARGET).map(t -> -2 * t).toArray());
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"AUTO", "RELAX"})
    void findsAClearSupportOfEitherSignWithOrWithoutNonnegativeY(Method method) {
        for (boolean nonnegativeY : new boolean[] {true, false}) {
            Options options = Fixtures.options()
                    .method(method)
                    .lagrangian(LagrangianOptions.builder()
                            .nonnegativeY(nonnegativeY)
                            .build())
                    .build();

            Result result =
                    Solver.create(options).solve(distance().maxNonzeros(3).build());

            assertThat(result.x()).containsExactly(NEAREST, within(1e-12));
            assertThat(result.statistics().exchanges() + result.statistics().nodes())
                    .isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ALM", "SCHOLTES", "SCHOLTES2"})
    void solvesThePenalisedFormWithThePapersParameters(Method method) {
        Options options = Fixtures.options()
                .method(method)
                .lagrangian(LagrangianOptions.builder()
                        .scaled(false)
                        .nonnegativeY(false)
                        .initialY(0)
                        .build())
                .continuation(ContinuationOptions.builder()
                        .initialRelaxation(1)
                        .relaxationFactor(0.1)
                        .leastRelaxation(1e-8)
                        .complementarity(1e-6)
                        .inexactness(0)
                        .build())
                .build();

        assertThat(Solver.create(options)
                        .solve(distance().nonzeroCost(1).build())
                        .x())
                .containsExactly(NEAREST, within(1e-12));
    }

    @Property(tries = 600, seed = "9")
    void neverContradictsTheProof(@ForAll long seed, @ForAll Method method) {
        Problem problem = new RandomProgram(seed).problem();
        Result proven = Fixtures.solve(problem, Method.AUTO);

        Result result = Fixtures.solve(problem, method);

        if (result.hasSolution() && proven.status() != Status.UNBOUNDED) {
            assertThat(result.objective())
                    .isGreaterThanOrEqualTo(proven.bound().orElseThrow() - 1e-9 * Math.abs(result.objective()) - 1e-20);
        } else if (!result.hasSolution()) {
            assertThat(result.status()).isIn(Status.NOT_FOUND, proven.status());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"QUAD_PENALTY", "REGULARIZATION"})
    void takesACallersPairFunction(Method method) {
        AtomicInteger calls = new AtomicInteger();
        PairFunction logarithmic = new PairFunction() {
            @Override
            public double value(double x, double y) {
                calls.incrementAndGet();
                return Math.log1p(x * x * y * y);
            }

            @Override
            public double slopeX(double x, double y) {
                assertThat(y).isBetween(0.0, 1.0);
                return 2 * x * y * y / (1 + x * x * y * y);
            }

            @Override
            public double slopeY(double x, double y) {
                return 2 * x * x * y / (1 + x * x * y * y);
            }
        };
        Options options = Fixtures.options()
                .method(method)
                .continuation(
                        ContinuationOptions.builder().function(logarithmic).build())
                .build();

        assertThat(Solver.create(options)
                        .solve(distance().maxNonzeros(3).build())
                        .x())
                .containsExactly(NEAREST, within(1e-12));
        assertThat(calls.get()).isPositive();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void saysWhenItStoppedAtAStationaryPointOfTheViolation(Method method) {
        SmoothFunction never =
                SmoothFunction.of(x -> Fixtures.dot(x, x) + 1, (x, gradient) -> Arrays.setAll(gradient, i -> 2 * x[i]));
        Problem problem =
                distance().subjectTo(never).maxNonzeros(3).start(TARGET).build();

        Result whole = Fixtures.solve(problem, method);
        Result cutShort = Solver.create(
                        Fixtures.options().method(method).iterationLimit(0).build())
                .solve(problem);

        assertThat(whole.status()).isEqualTo(Status.NOT_FOUND);
        assertThat(whole.stoppedAtStationaryViolation()).isTrue();
        assertThat(whole.message()).contains("stopped at a stationary point of the violation");
        assertThat(cutShort.stoppedAtStationaryViolation()).isFalse();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void survivesAFunctionThatIsNaNAtRandom(Method method) {
        SmoothFunction plain = Fixtures.quadratic(Fixtures.covariance(10, 30, 1));
        SmoothFunction flaky = SmoothFunction.of(
                x -> new Random(Arrays.hashCode(x)).nextInt(5) == 0 && x[0] + x[1] > 0 ? Double.NaN : plain.value(x),
                plain::gradient);

        Result result = Fixtures.solve(
                Fixtures.portfolio(Problem.minimize(10, flaky), 10, 3).build(), method);

        assertThat(result.status()).isIn(Status.LOCAL, Status.NOT_FOUND);
        assertThat(!result.hasSolution() || Double.isFinite(result.objective())).isTrue();
    }

    /** Against every pair of assets on a fine grid of weights. */
    @Property(tries = 25, seed = "4")
    void provesTheBestPairUnderARoot(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] q = Fixtures.covariance(12, 40, seed);
        double[] losses = random.doubles(12, -0.02, 0.01).toArray();
        double cost = random.nextDouble(0, 0.01);
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < 12; i++) {
            best = Math.min(best, 1.5 * Math.sqrt(q[i][i]) + losses[i] + cost);
            for (int j = 0; j < i; j++) {
                for (double w = 0.0005; w < 1; w += 0.001) {
                    double variance = w * w * q[i][i] + 2 * w * (1 - w) * q[i][j] + (1 - w) * (1 - w) * q[j][j];
                    best = Math.min(best, 1.5 * Math.sqrt(variance) + w * losses[i] + (1 - w) * losses[j] + 2 * cost);
                }
            }
        }
        Problem.Builder objective = Problem.minimizeRoot(1.5, SymmetricMatrix.dense(q))
                .plusLinear(losses)
                .nonzeroCost(cost);

        Result result = Fixtures.solve(Fixtures.portfolio(objective, 12, 2).build(), Method.AUTO);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(best, withinPercentage(1e-3));
        assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(best);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aRootIsSafeAtZero(Method method) {
        Problem problem = Problem.minimizeRoot(2, SymmetricMatrix.dense(Fixtures.covariance(6, 30, 1)))
                .plusLinear(Fixtures.filled(6, -1e-3))
                .bounds(0, 1)
                .maxNonzeros(2)
                .build();

        assertThat(Fixtures.solve(problem, method).x()).containsOnly(0);
    }
}
