package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The continuous method finds one of many local minima, so any dependence on units would show in its answer. */
class UnitsTest {
    private static final int SIZE = 40;

    @Property(tries = 40, seed = "11")
    void unitsDoNotChangeTheAnswer(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int k, @ForAll boolean asFunction) {
        Random random = new Random(seed);
        double[][] q = Fixtures.covariance(SIZE, 100, seed);
        double[] mean = random.doubles(SIZE).toArray();
        double[] units = random.doubles(SIZE, -5, 5).map(e -> Math.pow(10, e)).toArray();

        double[] plain = solve(q, mean, k, Fixtures.filled(SIZE, 1), 1, 1, asFunction);
        double[] scaled = solve(
                q,
                mean,
                k,
                units,
                Math.pow(10, random.nextInt(-9, 10)),
                Math.pow(10, random.nextInt(-9, 10)),
                asFunction);

        assertThat(scaled).containsExactly(plain, within(1e-6));
    }

    /** Solves in variables x_i * units_i, and returns x. */
    private static double[] solve(
            double[][] q, double[] mean, int k, double[] units, double objective, double row, boolean asFunction) {
        double[][] matrix = new double[SIZE][SIZE];
        double[] budget = new double[SIZE];
        double[] floor = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                matrix[i][j] = objective * q[i][j] / (units[i] * units[j]);
            }
            budget[i] = 1 / units[i];
            floor[i] = row * mean[i] / units[i];
        }
        Problem problem = (asFunction
                        ? Problem.minimize(SIZE, Fixtures.quadratic(matrix))
                        : Problem.minimize(SymmetricMatrix.dense(matrix)))
                .bounds(new double[SIZE], units)
                .row("budget", budget, 1, 1)
                .row("floor", floor, 0.6 * row, Double.POSITIVE_INFINITY)
                .maxNonzeros(k)
                .build();
        double[] x = Fixtures.solve(problem, Method.ALM).x();
        Arrays.setAll(x, i -> x[i] / units[i]);
        return x;
    }
}
