package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Drawdowns over so many periods that only some are watched, and only some of their running sums are kept. */
class LongPathTest {
    private static final int ALLOWED = 4;

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("cardopt.cases", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theBestPairIsThatOfATernarySearch(long seed) {
        Random random = new Random(31 * seed);
        int periods = 4100 + random.nextInt(5000);
        int size = seed % 4 == 3 ? 650 : ALLOWED;
        int tail = new int[] {1, 20, periods / 20, periods / 3}[random.nextInt(4)];
        double[][] returns = returns(random, periods, size);
        double[] upper = new double[size];
        Arrays.fill(upper, 0, ALLOWED, 1);
        Loss loss = Loss.conditionalDrawdownAtRisk(Scenarios.of(returns), 1 - (double) tail / periods);
        double best = IntStream.range(0, ALLOWED * ALLOWED)
                .filter(pair -> pair / ALLOWED < pair % ALLOWED)
                .mapToDouble(pair -> LossTest.leastOnUnitInterval(
                        share -> meanOfWorst(tail, drawdowns(returns, pair / ALLOWED, pair % ALLOWED, share))))
                .min()
                .orElseThrow();

        Result result = Solver.create(Fixtures.options()
                        .gap(1e-8 + allowanceForRounding(returns) / best)
                        .build())
                .solve(Fixtures.portfolio(Problem.minimizeLoss(loss), size, 2)
                        .bounds(new double[size], upper)
                        .build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(best, withinPercentage(1e-6));
        assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(best * (1 + 1e-12));
    }

    /** What losses.md says that a bound gives up. */
    private static double allowanceForRounding(double[][] returns) {
        double[] sums = new double[ALLOWED];
        double largest = 0;
        for (double[] row : returns) {
            for (int i = 0; i < ALLOWED; i++) {
                sums[i] += row[i];
                largest = Math.max(largest, Math.abs(sums[i]));
            }
        }
        return 4e-15 * returns.length * largest;
    }

    /** The market falls, stands still or rises. Returns in whole percents make many peaks tie. */
    private static double[][] returns(Random random, int periods, int size) {
        double drift = new double[] {-0.01, 0, 0.03, 0.2}[random.nextInt(4)];
        double step = random.nextBoolean() ? 1 : 1e-9;
        double[][] returns = new double[periods][size];
        for (double[] row : returns) {
            double market = drift + 0.5 * random.nextGaussian();
            Arrays.setAll(row, i -> 0.01 * step * Math.rint((market + random.nextGaussian()) / step));
        }
        return returns;
    }

    private static double[] drawdowns(double[][] returns, int first, int second, double share) {
        double[] drawdowns = new double[returns.length];
        double drawdown = 0;
        for (int t = 0; t < returns.length; t++) {
            drawdown = Math.max(0, drawdown - share * returns[t][first] - (1 - share) * returns[t][second]);
            drawdowns[t] = drawdown;
        }
        return drawdowns;
    }

    private static double meanOfWorst(int count, double[] values) {
        Arrays.sort(values);
        return Arrays.stream(values, values.length - count, values.length).sum() / count;
    }
}
