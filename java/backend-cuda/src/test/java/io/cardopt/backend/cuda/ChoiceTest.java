package io.cardopt.backend.cuda;

import static io.cardopt.backend.cuda.Fixtures.ALONE;
import static io.cardopt.backend.cuda.Fixtures.unhurried;
import static io.cardopt.backend.cuda.Fixtures.withMemory;
import static io.cardopt.backend.cuda.Fixtures.withProperty;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Options;
import io.cardopt.Result;
import io.cardopt.Solver;
import io.cardopt.internal.backend.Backends;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Operator;
import io.cardopt.internal.io.report.JsonReport;
import io.cardopt.internal.io.report.TableReport;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskModel;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("stand-in")
class ChoiceTest {
    private static final int N = 30;

    private final Fixtures fixtures = new Fixtures();
    private final String processor = Backends.automatic().name();

    /** Solves a new problem, whose matrix is just large enough for the automatic choice if it has N rows. */
    private static Portfolio solve(int n, Options.Builder options) {
        PortfolioProblem problem =
                PortfolioProblem.of(RiskModel.of(new Fixtures().covariance(n))).maxAssets(2);
        String least = String.valueOf(N * N * Double.BYTES);
        return withProperty(
                CudaProvider.AUTOMATIC_BYTES,
                least,
                () -> problem.solve(options.threads(1).build()));
    }

    @Test
    void onlyALargeProblemGoesToTheDevice() {
        Portfolio large = solve(N, unhurried());
        assertThat(large.result().backend()).isEqualTo("cuda");
        assertThat(large.result().fallback()).isEmpty();
        assertThat(JsonReport.of(large) + TableReport.of(large)).doesNotContain("fallback");

        StandIn.fail("", 1, false);
        Result small = solve(N / 2, unhurried()).result();
        assertThat(StandIn.endPlan()).as("any call").isNull();
        assertThat(small.backend()).isEqualTo(processor).isNotEqualTo("cuda");
        assertThat(small.fallback()).isEmpty();
    }

    @Test
    void byNameASmallProblemIsCreditedToTheProcessor() {
        Portfolio small = withProperty(
                CudaProvider.DEVICE_BYTES, "2097152", () -> solve(N, unhurried().backend("cuda")));
        assertThat(small.result().backend()).isEqualTo(processor);
        assertThat(small.result().fallback()).isEmpty();
    }

    @Test
    void theDefaultRuleWeighsWorkAgainstBytes() {
        CudaProvider provider = new CudaProvider();
        double bytes = 8 * 5000.0 * 5000;
        assertThat(provider.repays(0, bytes)).as("opening").isFalse();
        assertThat(provider.repays(5000.0 * 5000 * 100 / 2, bytes / 2))
                .as("a Gram matrix of depth 100")
                .isFalse();
        assertThat(provider.repays(5000.0 * 5000 * 5000 / 6, bytes))
                .as("a Cholesky factor")
                .isTrue();
    }

    @Test
    void tooLittleMemoryFallsBackAndTheReportsSayWhy() {
        Portfolio fallen = withMemory(100, () -> solve(N, unhurried()));
        String reason = "cuda: too little memory on device 0: 1 MiB are needed, and 0 MiB can be had";
        assertThat(fallen.result().fallback()).contains(reason);
        assertThat(fallen.result().backend()).isEqualTo(processor);
        assertThat(JsonReport.of(fallen)).contains("\"fallback\":\"" + reason + "\"");
        assertThat(TableReport.of(fallen)).contains("fallback     " + reason);
    }

    @Test
    void anyAllocationThatFailsAfterTheCheckFallsBack() {
        double optimum = solve(N, unhurried().backend("java")).objective();
        int fallbacks = 0;
        for (int nth = 1; nth <= 18; nth++) {
            StandIn.fail("cuMemAlloc", nth, true);
            Result result = solve(N, unhurried()).result();
            assertThat(StandIn.endPlan()).isNotNull();
            assertThat(result.objective()).isCloseTo(optimum, withinPercentage(1e-8));
            fallbacks += result.fallback().orElse("").contains("CUDA_ERROR_OUT_OF_MEMORY") ? 1 : 0;
        }
        assertThat(fallbacks).isEqualTo(18);
    }

    @Test
    void aDeviceTooFullForAHandleFallsBack() {
        double optimum = solve(N, unhurried().backend("java")).objective();
        Device device = Driver.device(0);
        List<Blas> allIdle = Stream.generate(device::borrowHandle)
                .limit(Device.MAX_IDLE_HANDLES)
                .toList();
        StandIn.fail("cublasCreate", 1, true);
        Result result = solve(N, unhurried()).result();
        allIdle.forEach(device::giveBack);

        assertThat(result.fallback().orElseThrow()).contains("cublasCreate failed with CUBLAS_STATUS_NOT_INITIALIZED");
        assertThat(result.objective()).isCloseTo(optimum, withinPercentage(1e-8));
    }

    @Test
    void byNameTooLittleMemoryIsAnError() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> withMemory(100, () -> solve(N, unhurried().backend("cuda"))))
                .withMessageStartingWith("back end 'cuda' cannot take this problem: too little memory on device 0");
    }

    @Test
    void theOptionChoosesTheDevice() {
        assertThat(Backends.named("cuda", 1).description()).isEqualTo("cuBLAS on device 1, Stand-in 1, 8192 MiB");
        assertThat(withMemory(100, () -> solve(N, unhurried().device(1)))
                        .result()
                        .fallback()
                        .orElseThrow())
                .contains("on device 1");
        assertThat(solve(N, unhurried().device(2)).result().fallback())
                .contains("cuda: there is no device 2: the driver has 2, numbered from 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Solver.create(unhurried().backend("cuda").device(2).build()))
                .withMessageContaining("there is no device 2");
        assertThatIllegalArgumentException().isThrownBy(() -> unhurried().device(-1));
    }

    @Test
    void eachDeviceHasItsOwnCopy() {
        Matrix matrix = fixtures.dense(8);
        double[][] vectors = fixtures.rows(2, 8);
        try (Operator first = Backends.named("cuda", 0).open(matrix, vectors, ALONE);
                Operator second = Backends.named("cuda", 1).open(matrix, vectors, ALONE)) {
            assertThat(second.products(vectors)).isDeepEqualTo(first.products(vectors));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {CudaProvider.AUTOMATIC_BYTES, CudaProvider.DEVICE_BYTES})
    void aBadSettingIsRefusedByName(String property) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> withProperty(property, "2MB", Fixtures::cuda))
                .withMessageContainingAll(property, "'2MB'");
    }
}
