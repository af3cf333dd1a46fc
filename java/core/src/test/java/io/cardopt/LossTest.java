package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LossTest {
    /** Their running sums are 2, -1, 0, -4, 1, and so the drawdowns 0, 3, 2, 6, 1. */
    private static final Scenarios FIVE = Scenarios.of(new double[][] {{2}, {-3}, {1}, {-4}, {5}});

    private static final double[] ONE = {1};

    private static final List<Function<Scenarios, Loss>> LOSSES = List.of(
            scenarios -> Loss.conditionalValueAtRisk(scenarios, 0.9),
            Loss::meanAbsoluteDeviation,
            Loss::semivariance,
            scenarios -> Loss.conditionalDrawdownAtRisk(scenarios, 0.9));

    @Test
    void theValuesAreThoseOfTheDefinitions() {
        assertThat(Loss.conditionalValueAtRisk(FIVE, 0.6).value(ONE)).isCloseTo(3.5, within(1e-14));
        assertThat(Loss.conditionalValueAtRisk(FIVE, 0.7).value(ONE)).isCloseTo((4 + 0.5 * 3) / 1.5, within(1e-14));
        assertThat(Loss.conditionalValueAtRisk(FIVE, 0.99).value(ONE)).isEqualTo(4);
        assertThat(Loss.maxDrawdown(FIVE).value(ONE)).isEqualTo(6);
        assertThat(Loss.conditionalDrawdownAtRisk(FIVE, 0.6).value(ONE)).isCloseTo(4.5, within(1e-14));
        assertThat(Loss.meanAbsoluteDeviation(FIVE).value(ONE)).isCloseTo(14.8 / 5, within(1e-14));
        assertThat(Loss.semivariance(FIVE).value(ONE)).isCloseTo((3.2 * 3.2 + 4.2 * 4.2) / 4, within(1e-14));
        assertThat(Loss.logistic(FIVE, new boolean[5]).value(new double[1])).isCloseTo(10 * Math.log(2), within(1e-14));
        assertThat(Loss.maxDrawdown(FIVE).from(new double[] {2}).value(ONE)).isEqualTo(5);
    }

    private static double[][] returns(int scenarios, int assets, long seed) {
        Random random = new Random(seed);
        double[][] table = new double[scenarios][assets];
        for (double[] row : table) {
            double market = random.nextGaussian();
            Arrays.setAll(row, i -> 0.001 + 0.01 * (market * (i % 3) / 2 + (1 + 0.02 * i) * random.nextGaussian()));
        }
        return table;
    }

    private static Result solve(Loss loss, int size, int most, int threads) {
        return Solver.create(Fixtures.options().gap(1e-8).threads(threads).build())
                .solve(Fixtures.portfolio(Problem.minimizeLoss(loss), size, most)
                        .build());
    }

    /** Only some of so many scenarios are watched at a time. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void thousandsOfScenariosGiveTheBestPairOfATernarySearch(int which) {
        int size = 4;
        Loss loss = LOSSES.get(which).apply(Scenarios.of(returns(4500, size, which)));
        double best = IntStream.range(0, size * size)
                .filter(pair -> pair / size < pair % size)
                .mapToDouble(pair -> leastOnUnitInterval(share -> {
                    double[] x = new double[size];
                    x[pair / size] = share;
                    x[pair % size] = 1 - share;
                    return loss.value(x);
                }))
                .min()
                .orElseThrow();

        Result result = solve(loss, size, 2, 1);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(best, withinPercentage(1e-6));
    }

    static double leastOnUnitInterval(DoubleUnaryOperator convex) {
        double low = 0;
        double high = 1;
        while (high - low > 1e-9) {
            double third = (high - low) / 3;
            boolean isLeftLower = convex.applyAsDouble(low + third) < convex.applyAsDouble(high - third);
            low += isLeftLower ? 0 : third;
            high -= isLeftLower ? third : 0;
        }
        return convex.applyAsDouble(low);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void repeatingEveryScenarioChangesNothing(int which) {
        double[][] few = returns(50, 8, 5);
        double[][] many = IntStream.range(0, 5000).mapToObj(t -> few[t % 50]).toArray(double[][]::new);

        Result repeated = solve(LOSSES.get(which).apply(Scenarios.of(many)), 8, 3, 1);

        assertThat(repeated.status()).isEqualTo(Status.OPTIMAL);
        assertThat(repeated.objective())
                .isCloseTo(
                        solve(LOSSES.get(which).apply(Scenarios.of(few)), 8, 3, 1)
                                .objective(),
                        withinPercentage(1e-6));
    }

    /** The least CVaR at the return that a limit on it allows must be that limit. */
    @ParameterizedTest
    @ValueSource(ints = {200, 4500})
    void aLimitAndAnObjectiveMeetOnTheFrontier(int count) {
        Scenarios scenarios = Scenarios.of(returns(count, 7, 3));
        Loss cvar = Loss.conditionalValueAtRisk(scenarios, 0.9);
        double[] means = IntStream.range(0, 7).mapToDouble(i -> i).toArray();
        double[] negated = Arrays.stream(means).map(mean -> -mean).toArray();
        double limit = 1.1 * solve(cvar, 7, 3, 1).objective();
        Solver solver = Solver.create(Fixtures.options().gap(1e-8).build());

        Result highest = solver.solve(Fixtures.portfolio(Problem.minimize(negated), 7, 3)
                .limitLoss("cvar", cvar, limit)
                .build());
        Result safest = solver.solve(Fixtures.portfolio(Problem.minimizeLoss(cvar), 7, 3)
                .row("return", means, -highest.objective(), Double.POSITIVE_INFINITY)
                .build());

        assertThat(highest.status()).isEqualTo(Status.OPTIMAL);
        assertThat(safest.objective()).isCloseTo(limit, withinPercentage(1e-5));
    }

    /** So many holdings exhaust the simplex method's tangents. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aTightQuadraticLimitAndALimitOnTheLossMeetToo(int which) {
        int size = 70;
        Scenarios scenarios = Scenarios.of(returns(100, size, 8));
        Loss loss = LOSSES.get(which).apply(scenarios);
        SymmetricMatrix identity = SymmetricMatrix.factor(new double[size][0], Fixtures.filled(size, 1));
        double cap = 1.2 / size;
        Solver solver = Solver.create(Fixtures.options().gap(1e-6).build());

        Result capped = solver.solve(Fixtures.portfolio(Problem.minimizeLoss(loss), size, size)
                .limitQuadratic("spread", identity, new double[size], cap)
                .build());
        Result widest = solver.solve(Fixtures.portfolio(Problem.minimize(identity), size, size)
                .limitLoss("loss", loss, capped.objective())
                .build());

        assertThat(capped.status()).isEqualTo(Status.OPTIMAL);
        assertThat(widest.objective()).isCloseTo(cap, withinPercentage(1e-3));
    }

    /** At the start every outcome is zero, so every reduced cost is too. */
    @Test
    void theAbsoluteDeviationOfHundredsOfAssetsIsProven() {
        Result result = solve(Loss.meanAbsoluteDeviation(Scenarios.of(returns(150, 400, 2))), 400, 400, 1);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.certificate().isStationary()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3})
    void theAnswerDependsNeitherOnThreadsNorOnWhereTheScenariosLie(int which) {
        double[][] table = returns(60, 40, 4);
        double[] flat = Arrays.stream(table).flatMapToDouble(Arrays::stream).toArray();
        Scenarios slabs = Scenarios.wrap(40, DoubleBuffer.wrap(flat, 0, 280), DoubleBuffer.wrap(flat, 280, 2120));

        Result copied = solve(LOSSES.get(which).apply(Scenarios.of(table)), 40, 4, 1);
        Result alone = solve(LOSSES.get(which).apply(slabs), 40, 4, 1);
        Result shared = solve(LOSSES.get(which).apply(slabs), 40, 4, 3);

        assertThat(alone.status()).isEqualTo(Status.OPTIMAL);
        assertThat(copied.x()).containsExactly(alone.x(), within(1e-9));
        assertThat(shared.x()).isEqualTo(alone.x());
        assertThat(shared.statistics().nodes()).isEqualTo(alone.statistics().nodes());
    }

    @Test
    void aPointThatIsNotTheBestOnItsSupportIsNotStationary() {
        Loss cvar = LOSSES.get(0).apply(Scenarios.of(returns(40, 3, 1)));
        Problem problem = Fixtures.portfolio(Problem.minimizeLoss(cvar), 3, 3).build();

        Certificate certificate = Solver.create().certify(problem, new double[] {0.1, 0.1, 0.8});

        assertThat(certificate.isFeasible()).isTrue();
        assertThat(certificate.isStationary()).isFalse();
        assertThat(Solver.create().solve(problem).certificate().weakSecondOrder())
                .isEqualTo(Finding.HOLDS);
    }

    @Test
    void aLimitOutOfReachIsBlamedWithTheCount() {
        Loss cvar = LOSSES.get(0).apply(Scenarios.of(returns(80, 8, 6)));
        double between =
                (solve(cvar, 8, 2, 1).objective() + solve(cvar, 8, 8, 1).objective()) / 2;

        Result result = Solver.create()
                .solve(Fixtures.portfolio(Problem.minimize(new double[8]), 8, 2)
                        .limitLoss("cvar", cvar, between)
                        .build());

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.conflict().orElseThrow().rows()).contains("cvar");
        assertThat(result.conflict().orElseThrow().includesCount()).isTrue();
    }

    @Test
    void anArbitrageIsNeverCalledOptimal() {
        Scenarios gains = Scenarios.of(new double[][] {{1, 2}, {-1, 0}, {3, 5}});

        Result result = Solver.create()
                .solve(Problem.minimizeLoss(Loss.conditionalValueAtRisk(gains, 0.5))
                        .row("neutral", new double[] {1, 1}, 0, 0)
                        .build());

        assertThat(result.status()).isNotEqualTo(Status.OPTIMAL);
        assertThat(result.message()).contains("without end");
    }

    @Test
    void theCovarianceIsThatOfTheColumns() {
        SymmetricMatrix covariance =
                Scenarios.of(new double[][] {{1, 5}, {2, 5}, {6, 8}}).covariance();

        assertThat(covariance.get(0, 0)).isCloseTo(7, within(1e-14));
        assertThat(covariance.get(0, 1)).isCloseTo(4.5, within(1e-14));
    }

    @Test
    void badInputIsRefusedWithItsPlace() {
        Loss mad = Loss.meanAbsoluteDeviation(FIVE);

        assertThatThrownBy(() -> Scenarios.of(new double[][] {{1, 2}, {3, Double.NaN}}))
                .hasMessageContaining("scenarios[1][1] is NaN");
        assertThatThrownBy(() -> Scenarios.of(new double[][] {{1, 2}, {3}})).hasMessageContaining("scenarios[1]");
        assertThatThrownBy(() -> Scenarios.wrap(2, DoubleBuffer.allocate(3))).hasMessageContaining("not whole rows");
        assertThatThrownBy(() -> Loss.conditionalValueAtRisk(FIVE, 95)).hasMessageContaining("confidence");
        assertThatThrownBy(() -> Problem.minimizeLoss(mad, ONE)).hasMessageContaining("a ridge goes only");
        assertThatThrownBy(() -> Problem.minimize(ONE).limitLoss("semi", Loss.semivariance(FIVE), 1))
                .hasMessageContaining("piecewise linear");
        assertThatThrownBy(() -> Fixtures.solve(Problem.minimizeLoss(mad).build(), Method.ALM))
                .hasMessageContaining("needs the automatic method");
    }
}
