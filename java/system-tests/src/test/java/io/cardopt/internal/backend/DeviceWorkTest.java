package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which work the automatic choice sends to a device, and who is then said to have done it. */
class DeviceWorkTest {
    private static final double[][] NO_ROWS = new double[0][];

    private final Samples samples = new Samples();
    private final Team team = new Team(1);
    private final List<Integer> loads = new ArrayList<>();
    private final Backend backend =
            Backends.automatic(List.of(new Gpu(loads), new JavaProvider()), 0).forOneSolve();

    /** A device on which any size is large, and which repays at 10 multiply-adds a byte. */
    private record Gpu(List<Integer> loads) implements BackendProvider {
        @Override
        public String name() {
            return "gpu";
        }

        @Override
        public int priority() {
            return 200;
        }

        @Override
        public long leastBytes() {
            return 1;
        }

        @Override
        public boolean repays(double work, double bytes) {
            return work >= 10 * bytes;
        }

        @Override
        public Backend load() {
            loads.add(0);
            Backend java = Backends.named("java");
            return (Backend) Proxy.newProxyInstance(
                    Backend.class.getClassLoader(),
                    new Class<?>[] {Backend.class},
                    (proxy, method, arguments) ->
                            method.getName().equals("name") ? name() : method.invoke(java, arguments));
        }
    }

    @Test
    void workThatDoesNotRepayItsBytesStaysOnTheProcessor() {
        backend.gram(samples.rows(300, 20), team);
        backend.cholesky(samples.definiteTriangle(200), 200, team);
        backend.exposures(samples.rows(500, 2), samples.vector(500), NO_ROWS, team)
                .close();
        backend.open(samples.dense(50), NO_ROWS, team).close();
        assertThat(loads).isEmpty();
        assertThat(backend.worker()).isEqualTo("java");
    }

    @Test
    void anOperatorMovesOnceItsProductsWouldHaveRepaidIt() {
        Matrix matrix = samples.dense(50);
        double[] x = samples.vector(50);
        double[] out = new double[50];
        Operator operator = backend.open(matrix, NO_ROWS, team);
        for (int products = 1; products <= 20; products++) {
            operator.gradient(x, new double[50], new double[0], out);
            assertThat(Naive.distance(out, Naive.times(matrix, x))).isLessThan(Naive.TOLERANCE);
            // A product reads half the entries, at 16 multiply-adds each, which is 1 for each byte.
            assertThat(loads).hasSize(products < 10 ? 0 : 1);
        }
        assertThat(backend.worker()).isEqualTo("gpu");
        operator.close();
        assertThatIllegalStateException().isThrownBy(() -> operator.products(new double[][] {x}));
    }

    @Test
    void aDeviceIsNamedOnlyWhileItsShareIsNotNegligible() {
        try (Exposures exposures = backend.exposures(samples.rows(500, 40), samples.vector(500), NO_ROWS, team)) {
            assertThat(loads).hasSize(1);
            assertThat(backend.worker()).as("merely opened").isEqualTo("java");
            exposures.times(samples.vector(40), new double[500]);
            assertThat(backend.worker()).isEqualTo("gpu");
        }
        try (BorderedFactor factor = backend.borderedFactor(0, 150)) {
            for (int i = 0; i < 150; i++) {
                factor.commit(factor.prepare(new double[i], 1, new double[0]));
            }
        }
        assertThat(backend.worker()).isEqualTo("java");
    }
}
