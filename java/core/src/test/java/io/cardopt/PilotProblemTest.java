package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Section 5.1 of Kanzow, Raharja and Schwartz (2021): minimise x1 + 10 x2 on a disc with one nonzero. The global
 * minimiser (1/2, 0) is an isolated feasible point with no multipliers, and (0, 1 - sqrt(3)/2) is a local one.
 */
class PilotProblemTest {
    private static final SmoothFunction DISC =
            SmoothFunction.of(x -> (x[0] - 0.5) * (x[0] - 0.5) + (x[1] - 1) * (x[1] - 1) - 1, (x, gradient) -> {
                gradient[0] = 2 * (x[0] - 0.5);
                gradient[1] = 2 * (x[1] - 1);
            });

    private static final SmoothFunction OBJECTIVE = SmoothFunction.of(x -> x[0] + 10 * x[1], (x, gradient) -> {
        gradient[0] = 1;
        gradient[1] = 10;
    });

    @ParameterizedTest
    @CsvSource({"ALM,true,true", "ALM,false,true", "ALM,true,false", "ALM,false,false", "AUTO,true,false"})
    void reachesTheGlobalMinimiserFromAllStarts(Method method, boolean nonnegativeY, boolean asLinear) {
        LagrangianOptions parameters =
                LagrangianOptions.builder().nonnegativeY(nonnegativeY).build();
        Solver solver = Solver.create(
                Fixtures.options().method(method).lagrangian(parameters).build());
        for (int i = 0; i <= 20; i++) {
            for (int j = 0; j <= 20; j++) {
                double[] start = {-1 + i / 8.0, -0.5 + j / 8.0};
                Problem.Builder objective =
                        asLinear ? Problem.minimize(new double[] {1, 10}) : Problem.minimize(2, OBJECTIVE);

                Result result = solver.solve(
                        objective.subjectTo(DISC).maxNonzeros(1).start(start).build());

                assertThat(result.status())
                        .as("from %s, %s", start[0], start[1])
                        .isEqualTo(Status.LOCAL);
                assertThat(result.x()[0]).as("from %s, %s", start[0], start[1]).isCloseTo(0.5, within(1e-3));
                assertThat(result.x()[1]).isZero();
            }
        }
    }
}
