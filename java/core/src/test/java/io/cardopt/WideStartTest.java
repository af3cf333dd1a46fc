package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Least squares in far more variables than rows, where the continuous method is most of a cold solve. */
class WideStartTest {
    @Test
    void aFeasibleStartTakesThePlaceOfTheContinuousMethod() {
        Random random = new Random(5);
        double[][] columns = new double[8000][];
        Arrays.setAll(columns, i -> random.doubles(40, -1, 1).toArray());
        double[] linear = new double[columns.length];
        for (int t = 0; t < 40; t++) {
            for (int i = 0; i < linear.length; i++) {
                linear[i] -= 2 * columns[i][t] * (columns[7][t] - columns[99][t]);
            }
        }
        Problem.Builder problem = Problem.minimize(SymmetricMatrix.factor(columns, new double[linear.length]))
                .plusLinear(linear)
                .maxNonzeros(2);
        Solver solver = Solver.create(Fixtures.options().build());

        Result cold = solver.solve(problem.build());
        Result warm = solver.solve(problem.start(cold.x()).build());

        assertThat(cold.statistics().iterations()).isPositive();
        assertThat(warm.statistics().iterations()).isZero();
        assertThat(warm.support()).containsExactly(7, 99);
    }
}
