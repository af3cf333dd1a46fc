package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class BadInputTest {
    private static void assertRefused(ThrowingCallable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
    }

    private static Problem.Builder problem() {
        return Problem.minimize(new double[] {1, 2});
    }

    @Test
    void problemsNameThePlaceAndTheRule() {
        assertRefused(() -> Problem.minimize(new double[0]), "the number of variables is 0");
        assertRefused(() -> problem().plusLinear(new double[] {1, Double.NaN}), "linear[1] is NaN, but must be finite");
        assertRefused(
                () -> problem().bounds(new double[] {0, 2}, new double[] {1, 1}),
                "variable 1 must lie from 2.0 to 1.0");
        assertRefused(() -> problem().bounds(Double.NaN, 1), "variable 0 must lie from NaN");
        assertRefused(() -> problem().row("cap", new double[3], 0, 1), "the length of row \"cap\" is 3, but must be 2");
        assertRefused(() -> problem().row("cap", new double[2], 1, 0), "row \"cap\" must lie from 1.0 to 0.0");
        assertRefused(() -> problem().buyIn(new double[] {0, -1}), "buyIn[1] is -1.0");
        assertRefused(() -> problem().maxNonzeros(-1), "maxNonzeros is -1");
        assertRefused(() -> problem().counting(2), "a counted variable is 2, but must be from 0 to 1");
    }

    @Test
    void matricesNameTheEntry() {
        assertRefused(() -> SymmetricMatrix.dense(new double[][] {{1, 2}, {3, 1}}), "[0][1] is 2.0, but [1][0] is 3.0");
        assertRefused(() -> SymmetricMatrix.dense(new double[][] {{1, 0}, {0}}), "the length of matrix[1] is 1");
        assertRefused(() -> SymmetricMatrix.dense(new double[][] {{Double.NaN}}), "matrix[0][0] is NaN");
        assertRefused(() -> SymmetricMatrix.factor(new double[1][1], new double[] {-1}), "diagonal[0] is -1.0");
        assertRefused(
                () -> SymmetricMatrix.factor(new double[][] {{1e200}}, new double[1]), "loadings[0] is too large");
    }

    @Test
    void optionsNameTheValue() {
        assertRefused(() -> Options.builder().threads(0), "threads is 0, but must be at least 1");
        assertRefused(() -> Options.builder().gap(Double.NaN), "gap is NaN");
        assertRefused(() -> Options.builder().timeLimit(Duration.ofSeconds(-1)), "timeLimit is PT-1S");
        assertRefused(() -> LagrangianOptions.builder().penaltyGrowth(1), "penaltyGrowth is 1.0");
        assertRefused(() -> Solver.create(Options.builder().backend("abacus").build()), "abacus");
    }

    @Test
    void definitenessIsJudgedFreeOfUnits() {
        assertThat(SymmetricMatrix.dense(new double[][] {{1e-20, 1}, {1, 1e20}}).isPositiveSemidefinite())
                .isTrue();
        assertThat(SymmetricMatrix.dense(new double[][] {{1e-20, 1.001}, {1.001, 1e20}})
                        .isPositiveSemidefinite())
                .isFalse();
        assertThat(SymmetricMatrix.dense(new double[][] {{0, 0}, {0, 1}}).isPositiveSemidefinite())
                .isTrue();
        assertThat(SymmetricMatrix.dense(new double[][] {{0, 1e-9}, {1e-9, 1}}).isPositiveSemidefinite())
                .isFalse();
    }

    @Test
    void anIndefiniteObjectiveIsNeverCalledOptimal() {
        Problem problem = Fixtures.portfolio(new double[][] {{1, 2}, {2, 1}}, 2).build();

        assertThat(Fixtures.solve(problem, Method.AUTO).status()).isEqualTo(Status.LOCAL);
    }
}
