package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A caller's function that is declared convex. */
class ConvexFunctionTest {
    private static final int SIZE = 9;

    /** Minus the mean log of the wealth, from the gross returns. With no holdings it is undefined. */
    private static final class Growth implements SmoothFunction {
        final double[][] gross = new double[30][SIZE];
        final Set<Thread> callers = new HashSet<>();
        double least;

        Growth(long seed) {
            Random random = new Random(seed);
            for (double[] row : gross) {
                Arrays.setAll(row, i -> Math.exp(random.nextGaussian()));
                row[1] = seed % 3 == 0 ? row[0] : row[1];
                row[2] = seed % 2 == 0 ? 1 : row[2];
            }
        }

        @Override
        public double value(double[] x) {
            callers.add(Thread.currentThread());
            least = Math.min(least, Arrays.stream(x).min().orElseThrow());
            return -Arrays.stream(gross)
                    .mapToDouble(row -> Math.log(Fixtures.dot(row, x)))
                    .average()
                    .orElseThrow();
        }

        @Override
        public void gradient(double[] x, double[] gradient) {
            callers.add(Thread.currentThread());
            for (double[] row : gross) {
                double wealth = Fixtures.dot(row, x);
                Arrays.setAll(gradient, i -> gradient[i] - row[i] / wealth / gross.length);
            }
        }

        /** Cover's iteration multiplies each weight by its slope, which keeps their sum and raises the growth. */
        double leastOn(int support) {
            double[] x = IntStream.range(0, SIZE)
                    .mapToDouble(i -> (support >> i & 1) / (double) Integer.bitCount(support))
                    .toArray();
            double lacking = 1;
            while (lacking > 1e-8) {
                double[] slopes = new double[SIZE];
                gradient(x, slopes);
                Arrays.setAll(x, i -> -x[i] * slopes[i]);
                lacking = IntStream.range(0, SIZE)
                        .filter(i -> (support >> i & 1) != 0)
                        .mapToDouble(i -> -slopes[i] - 1)
                        .max()
                        .orElseThrow();
            }
            return value(x);
        }
    }

    private static Problem.Builder kelly(Growth growth, int most) {
        return Problem.minimizeConvex(SIZE, growth)
                .bounds(0, Double.POSITIVE_INFINITY)
                .row("budget", Fixtures.filled(SIZE, 1), 1, 1)
                .maxNonzeros(most)
                .start(Fixtures.filled(SIZE, 1.0 / SIZE));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void theGrowthOptimalPortfolioEqualsEnumeration(long seed) {
        Growth growth = new Growth(seed);
        int most = 1 + (int) (seed / 4);
        double fee = seed % 4 == 3 ? 0.03 : 0;

        Result result = Solver.create(Fixtures.options().gap(1e-7).threads(4).build())
                .solve(kelly(growth, most).nonzeroCost(fee).build());

        assertThat(growth.callers).containsExactly(Thread.currentThread());
        assertThat(growth.least).isZero();
        double optimum = IntStream.range(1, 1 << SIZE)
                .filter(support -> Integer.bitCount(support) <= most)
                .mapToDouble(support -> growth.leastOn(support) + fee * Integer.bitCount(support))
                .min()
                .orElseThrow();
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(optimum, within(1e-7));
        assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-12);
    }

    @Test
    void itTakesRulesOnChanges() {
        Growth growth = new Growth(1);
        double[] held = new double[SIZE];
        held[4] = 1;

        Result result = Solver.create(Fixtures.options().gap(1e-7).build())
                .solve(kelly(growth, 2)
                        .reference(held)
                        .changeRow("turnover", new double[SIZE], Fixtures.filled(SIZE, 1), 0.4)
                        .build());

        double optimum = IntStream.range(0, SIZE)
                .mapToDouble(i -> LossTest.leastOnUnitInterval(share -> {
                    double[] x = held.clone();
                    x[4] -= 0.2 * share;
                    x[i] += 0.2 * share;
                    return growth.value(x);
                }))
                .min()
                .orElseThrow();
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(optimum, within(1e-7));
    }

    @Test
    void aTangentAboveTheFunctionIsAnErrorWithBothPoints() {
        SmoothFunction concave = SmoothFunction.of(
                x -> -Fixtures.dot(x, x) + x[0],
                (x, gradient) -> Arrays.setAll(gradient, i -> -2 * x[i] + (i == 0 ? 1 : 0)));
        Problem problem =
                Fixtures.portfolio(Problem.minimizeConvex(3, concave), 3, 2).build();

        assertThatThrownBy(() -> Solver.create().solve(problem))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageMatching(".*declared convex, but its tangent at \\[.+] is above it at \\[.+].*");
    }

    @Test
    void withoutBoundsItIsSearchedAndNotProven() {
        double[] target = {3, -1, 2};
        SmoothFunction distance = SmoothFunction.of(
                x -> IntStream.range(0, 3)
                        .mapToDouble(i -> Math.cosh(x[i] - target[i]))
                        .sum(),
                (x, gradient) -> Arrays.setAll(gradient, i -> Math.sinh(x[i] - target[i])));

        Result free = Solver.create()
                .solve(Problem.minimizeConvex(3, distance).maxNonzeros(2).build());
        Result boxed = Solver.create()
                .solve(Problem.minimizeConvex(3, distance)
                        .bounds(-9, 9)
                        .maxNonzeros(2)
                        .build());

        assertThat(free.status()).isEqualTo(Status.LOCAL);
        assertThat(free.message()).contains("bounds");
        assertThat(free.bound()).isEmpty();
        assertThat(free.x()).containsExactly(new double[] {3, 0, 2}, within(1e-7));
        assertThat(boxed.status()).isEqualTo(Status.OPTIMAL);
        assertThat(boxed.objective()).isCloseTo(2 + Math.cosh(1), within(1e-9));
    }
}
