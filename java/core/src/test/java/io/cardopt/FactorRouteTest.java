package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Factor models of some hundreds of variables, solved in their prices, against the same matrix with every entry. */
class FactorRouteTest {
    private static Result solve(Problem problem, double gap, long nodes) {
        return Solver.create(Fixtures.options().gap(gap).nodeLimit(nodes).build())
                .solve(problem);
    }

    @Property(tries = 10, seed = "11")
    void bothRoutesFindTheSameOptimum(@ForAll @IntRange(max = 100_000) int seed) {
        compare(new RandomMarket(seed, 10, 4, 300));
    }

    /** Its two nearly equal assets took turns at a kink whose row had a multiplier of the wrong sign. */
    @Test
    void nearCopiesUnderATurnoverLimitDoNotCycle() {
        compare(new RandomMarket(33, 10, 4, 300));
    }

    /** With no diagonal, rounding in the slopes keeps the dense bound a few millionths below a small tracking error. */
    private static void compare(RandomMarket market) {
        Result dense = solve(market.dense(), 1e-7, Long.MAX_VALUE);
        Result priced = solve(market.inFactors(), 1e-7, Long.MAX_VALUE);

        assertThat(priced.status()).isEqualTo(dense.hasSolution() ? Status.OPTIMAL : Status.INFEASIBLE);
        if (dense.hasSolution()) {
            assertThat(dense.gap().orElseThrow()).isLessThan(1e-4);
            assertThat(priced.objective())
                    .isCloseTo(dense.objective(), within(2e-7 * Math.abs(dense.objective()) + 1e-11));
            assertThat(priced.certificate().isStationary()).isTrue();
        }
    }

    /** Neither route proves all of these, but the points of each test the bound of the other. */
    @Property(tries = 8, seed = "12")
    void withHundredsOfHoldingsNoBoundPassesAPoint(@ForAll @IntRange(max = 100_000) int seed) {
        RandomMarket market = new RandomMarket(seed, 400, 160, 0);
        Result dense = solve(market.dense(), 1e-3, 30);
        Result priced = solve(market.inFactors(), 1e-3, 300);

        double size = Math.abs(dense.objective());
        assertThat(priced.bound().orElseThrow()).isLessThanOrEqualTo(dense.objective() + 1e-9 * size + 1e-12);
        assertThat(dense.bound().orElseThrow()).isLessThanOrEqualTo(priced.objective() + 1e-9 * size + 1e-12);
        assertThat(priced.gap().orElseThrow()).isLessThan(0.1);
    }

    /** The largest values of its relaxation are half short, and cannot fill the budget. */
    @Test
    void aSingularMatrixWithManyCappedShortsGetsAPointAtOnce() {
        Random random = new Random(3);
        double[][] returns = new double[1200][];
        double[] market = random.doubles(100, -1, 1).toArray();
        for (int i = 0; i < returns.length; i++) {
            double beta = 1 + 0.5 * random.nextGaussian();
            returns[i] = Arrays.stream(market)
                    .map(m -> beta * m + random.nextGaussian())
                    .toArray();
        }
        Problem.Builder problem =
                Fixtures.portfolio(Problem.minimize(SymmetricMatrix.factor(returns, new double[1200])), 1200, 200);
        Result longOnly = solve(problem.bounds(0, 0.008).build(), 1e-4, 0);
        Cancellation atFirstPoint = new Cancellation();
        Result first = Solver.create(Fixtures.options()
                        .cancellation(atFirstPoint)
                        .listener(progress -> progress.best().ifPresent(best -> atFirstPoint.cancel()))
                        .build())
                .solve(problem.bounds(-0.008, 0.008).build());

        assertThat(first.statistics().iterations()).isZero();
        assertThat(first.objective()).isLessThan(longOnly.objective());
    }
}
