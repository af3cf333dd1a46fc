package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

class BadArgumentsTest {
    private static final int N = 50;

    private final Samples samples = new Samples();
    private final Team team = new Team(1);
    private final Matrix.Dense matrix = samples.dense(N);
    private final double[][] rows = samples.rows(2, N);
    private final double[] x = samples.vector(N);
    private final double[] factors = samples.vector(2);
    private final double[] out = new double[N];

    @EverySetup
    void productsRefuseWrongLengthsAndNulls(Setup setup) {
        try (Operator operator = setup.load().open(matrix, rows, team)) {
            for (int position = 0; position < 4; position++) {
                double[][] v = {x, x, factors, out};
                int length = v[position].length;
                for (int wrong : new int[] {0, length - 1, length + 1}) {
                    v[position] = new double[wrong];
                    assertThatIllegalArgumentException()
                            .isThrownBy(() -> operator.gradient(v[0], v[1], v[2], v[3]))
                            .withMessageContaining(wrong + " entries, not " + length);
                    assertThatIllegalArgumentException()
                            .isThrownBy(() -> operator.hessianProduct(v[0], v[1], v[2], v[3]));
                }
                v[position] = null;
                assertThatNullPointerException().isThrownBy(() -> operator.gradient(v[0], v[1], v[2], v[3]));
                assertThatNullPointerException().isThrownBy(() -> operator.hessianProduct(v[0], v[1], v[2], v[3]));
            }
        }
    }

    @EverySetup
    void refusesRaggedOrMissingRows(Setup setup) {
        Backend backend = setup.load();
        double[][] ragged = {x, new double[N - 1]};
        double[][] missing = {x, null};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> backend.open(matrix, ragged, team))
                .withMessageContaining("row 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> backend.gram(ragged, team))
                .withMessageContaining("row 1");
        assertThatNullPointerException().isThrownBy(() -> backend.open(matrix, missing, team));
        assertThatNullPointerException().isThrownBy(() -> backend.open(null, rows, team));
        assertThatNullPointerException().isThrownBy(() -> backend.gram(missing, team));
    }

    @EverySetup
    void refusesTrianglesThatDoNotFit(Setup setup) {
        Backend backend = setup.load();
        double[][] a = samples.definiteTriangle(N);
        for (int size : new int[] {-1, N + 1, Integer.MAX_VALUE}) {
            assertThatIllegalArgumentException().isThrownBy(() -> backend.cholesky(a, size, team));
            assertThatIllegalArgumentException().isThrownBy(() -> backend.choleskySolve(a, size, out));
        }
        assertThatIllegalArgumentException().isThrownBy(() -> backend.choleskySolve(a, N, new double[N - 1]));
        a[N - 1] = new double[N - 1];
        assertThatIllegalArgumentException().isThrownBy(() -> backend.cholesky(a, N, team));
        assertThatIllegalArgumentException().isThrownBy(() -> backend.choleskySolve(a, N, out));
    }

    @EverySetup
    void theOutputMayBeAnInputAndOtherInputsAreKept(Setup setup) {
        double[][] entries = Samples.copy(matrix.rows());
        double[] original = x.clone();
        try (Operator operator = setup.load().open(matrix, rows, team)) {
            double[] shared = x.clone();
            assertThat(operator.gradient(shared, shared, factors, shared))
                    .isEqualTo(operator.gradient(x, x, factors, out));
            assertThat(shared).isEqualTo(out);

            shared = x.clone();
            operator.hessianProduct(shared, shared, factors, shared);
            operator.hessianProduct(x, x, factors, out);
            assertThat(shared).isEqualTo(out);
        }
        assertThat(x).isEqualTo(original);
        assertThat(matrix.rows()).isDeepEqualTo(entries);
    }

    @EverySetup
    void aClosedOperatorRefusesWorkAndSparesOthersOnItsMatrix(Setup setup) {
        Backend backend = setup.load();
        try (Operator other = backend.open(matrix, rows, team)) {
            Operator operator = backend.open(matrix, rows, team);
            double expected = operator.gradient(x, x, factors, out);
            operator.close();
            operator.close();
            assertThatIllegalStateException().isThrownBy(() -> operator.gradient(x, x, factors, out));
            assertThatIllegalStateException().isThrownBy(() -> operator.hessianProduct(x, x, factors, out));
            assertThat(other.gradient(x, x, factors, out)).isEqualTo(expected);
        }
    }

    @EverySetup
    void closingDuringUseLeavesEveryFinishedProductRight(Setup setup) {
        Operator operator = setup.load().open(matrix, rows, team);
        double expected = operator.gradient(x, x, factors, out);
        CompletableFuture<Void> closing = CompletableFuture.runAsync(
                operator::close, CompletableFuture.delayedExecutor(5, TimeUnit.MILLISECONDS));
        assertThatIllegalStateException().isThrownBy(() -> {
            while (true) {
                assertThat(operator.gradient(x, x, factors, out)).isEqualTo(expected);
            }
        });
        closing.join();
    }
}
