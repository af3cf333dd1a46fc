package io.cardopt.internal.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Backends;
import io.cardopt.internal.backend.Exposures;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.OffHeapMatrix;
import io.cardopt.internal.backend.Operator;
import io.cardopt.internal.backend.Team;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

/** What the shared suite leaves out: the default division of work, several tiles, and ND4J's settings. */
class Nd4jBackendTest {
    private static final int N = 1030;

    private final Backend nd4j = Backends.named("nd4j");
    private final Backend java = Backends.named("java");
    private final Team team = new Team(1);
    private final Random random = new Random(5);

    private double[][] rows(int count, int length) {
        double[][] rows = new double[count][];
        Arrays.setAll(rows, i -> random.doubles(length, -0.1, 0.1).toArray());
        return rows;
    }

    private static double[][] definite(Backend backend, double[][] loadings) {
        double[][] a = backend.gram(loadings, new Team(1));
        IntStream.range(0, a.length).forEach(i -> a[i][i]++);
        return a;
    }

    private static void assertAgree(double[][] actual, double[][] expected) {
        assertThat(actual).hasSameDimensionsAs(expected);
        double distance = 0;
        for (int i = 0; i < expected.length; i++) {
            for (int j = 0; j < expected[i].length; j++) {
                distance = Math.max(distance, Math.abs(actual[i][j] - expected[i][j]));
            }
        }
        assertThat(distance).isLessThan(1e-12);
    }

    private static DoubleBuffer slab(double[][] rows, int top, int bottom) {
        DoubleBuffer slab = ByteBuffer.allocateDirect((bottom - top) * rows.length * Double.BYTES)
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
        Arrays.stream(rows, top, bottom).forEach(slab::put);
        return slab.flip().asReadOnlyBuffer();
    }

    @Test
    void itIsCreditedOnlyWithWorkThatWasLargeEnoughForIt() {
        Backend backend = nd4j.forOneSolve();
        try (Exposures small = backend.exposures(rows(100, 10), new double[100], new double[0][], team)) {
            small.times(new double[10], new double[100]);
        }
        assertThat(backend.worker()).isEqualTo(Backends.automatic().name());
        try (Exposures large = backend.exposures(rows(N, 40), new double[N], new double[0][], team)) {
            large.times(new double[40], new double[N]);
        }
        assertThat(backend.worker()).isEqualTo("nd4j");
    }

    @Test
    void productsAgreeWithJavaInEveryFormOfMatrix() {
        double[][] loadings = rows(N, 40);
        double[] ones = new double[N];
        Arrays.fill(ones, 1);
        double[][] q = definite(java, loadings);
        double[][] vectors = rows(65, N);
        Arrays.fill(vectors[0], 9, N - 9, 0);
        double[][] expected =
                java.open(new Matrix.Dense(q), new double[0][], team).products(vectors);
        for (Matrix matrix : List.of(
                new Matrix.Dense(q),
                new Matrix.Factor(loadings, ones),
                new OffHeapMatrix(N, List.of(slab(q, 0, N)), true),
                new OffHeapMatrix(N, List.of(slab(q, 0, 1), slab(q, 1, 700), slab(q, 700, N)), true))) {
            try (Operator operator = nd4j.open(matrix, new double[0][], team)) {
                assertThat(operator).isInstanceOf(Nd4jOperator.class);
                assertAgree(operator.products(vectors), expected);
                for (int v : new int[] {1, 0, 2}) {
                    double[] x = vectors[v].clone();
                    operator.gradient(x, new double[N], new double[0], x);
                    assertThat(x).containsExactly(expected[v], within(1e-12));
                }
            }
        }
    }

    @Test
    void manyTilesAgreeWithJava() {
        for (int n : new int[] {769, 1025}) {
            double[][] loadings = rows(n, 9);
            double[][] actual = definite(nd4j, loadings);
            double[][] expected = definite(java, loadings);
            assertAgree(actual, expected);
            assertThat(nd4j.cholesky(actual, n, team)).isTrue();
            assertThat(java.cholesky(expected, n, team)).isTrue();
            assertAgree(actual, expected);
            double[] x = rows(1, n)[0];
            double[] y = x.clone();
            nd4j.choleskySolve(actual, n, x);
            java.choleskySolve(expected, n, y);
            assertThat(x).containsExactly(y, within(1e-12));
        }
    }

    @Test
    void refusesABadEntryInALaterTile() {
        for (double bad : new double[] {5, Double.NaN, Double.POSITIVE_INFINITY}) {
            double[][] a = definite(nd4j, rows(500, 9));
            a[450][3] = bad;
            assertThat(nd4j.cholesky(a, a.length, team)).isFalse();
        }
    }

    @Test
    void threadsFactorAtOnce() {
        double[][] loadings = rows(400, 20);
        double[][] expected = definite(java, loadings);
        java.cholesky(expected, 400, team);
        IntStream.range(0, 8).parallel().forEach(task -> {
            double[][] a = definite(nd4j, loadings);
            assertThat(nd4j.cholesky(a, 400, new Team(1))).isTrue();
            assertAgree(a, expected);
        });
    }

    @Test
    void largeWorkCanBeAbandonedPartWay() {
        double[][] loadings = rows(N, 9);
        double[][] a = definite(nd4j, loadings);
        try (Operator operator = nd4j.open(new Matrix.Dense(a), new double[0][], team)) {
            for (Supplier<?> work : List.<Supplier<?>>of(
                    () -> nd4j.gram(loadings, team), () -> operator.products(a), () -> nd4j.cholesky(a, N, team))) {
                int[] checkpoints = {0};
                Object result = team.unless(() -> ++checkpoints[0] == 3, work);
                assertThat(result).isNull();
            }
        }
    }

    private double[][] square(Backend backend, double[][] a) {
        try (Operator operator = backend.open(new Matrix.Dense(a), new double[0][], team)) {
            return operator.products(a);
        }
    }

    private static List<Object> settings() {
        return List.of(
                Nd4j.dataType(),
                Nd4j.defaultFloatingPointType(),
                Nd4j.order(),
                Nd4j.factory().blas().getMaxThreads(),
                Nd4j.getEnvironment().maxThreads(),
                Nd4j.getWorkspaceManager().getAllWorkspacesForCurrentThread(),
                Nd4j.getMemoryManager().isPeriodicGcActive());
    }

    @Test
    void worksUnderTheUsersSettingsAndLeavesThem() {
        DataType type = Nd4j.dataType();
        int threads = Nd4j.factory().blas().getMaxThreads();
        Nd4j.setDefaultDataTypes(DataType.FLOAT16, DataType.FLOAT16);
        Nd4j.factory().setOrder('f');
        Nd4j.factory().blas().setMaxThreads(3);
        try {
            List<Object> before = settings();
            Backend fresh = new Nd4jProvider().load();
            double[][] loadings = rows(200, 60);
            double[][] actual = definite(fresh, loadings);
            double[][] expected = definite(java, loadings);
            assertAgree(square(fresh, actual), square(java, expected));
            assertThat(fresh.cholesky(actual, 200, team)).isTrue();
            assertThat(java.cholesky(expected, 200, team)).isTrue();
            assertAgree(actual, expected);
            assertThat(settings()).isEqualTo(before);
        } finally {
            Nd4j.setDefaultDataTypes(type, type);
            Nd4j.factory().setOrder('c');
            Nd4j.factory().blas().setMaxThreads(threads);
        }
    }
}
