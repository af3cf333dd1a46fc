package io.cardopt.backend.cuda;

import static io.cardopt.backend.cuda.Fixtures.ALONE;
import static io.cardopt.backend.cuda.Fixtures.awaitEmptyDevices;
import static io.cardopt.backend.cuda.Fixtures.cuda;
import static io.cardopt.backend.cuda.Fixtures.portfolio;
import static io.cardopt.backend.cuda.Fixtures.unhurried;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.cardopt.Problem;
import io.cardopt.Solver;
import io.cardopt.backend.cuda.StandIn.Counter;
import io.cardopt.internal.backend.Exposures;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.NewtonSystem;
import io.cardopt.internal.backend.OffHeapMatrix;
import io.cardopt.internal.backend.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("stand-in")
class FailureTest {
    private final Fixtures fixtures = new Fixtures();

    @BeforeEach
    void startEmpty() throws InterruptedException {
        awaitEmptyDevices();
    }

    @Test
    void everyCallOfAnOperatorMayFail() {
        int n = 6;
        double[][] rows = fixtures.rows(2, n);
        double[] x = fixtures.vector(n);
        NewtonSystem system = fixtures.system(n, 2);
        Matrix offHeap = new OffHeapMatrix(n, List.of(Transfers.directBuffer(n * n)), true);
        Set<String> failed = new TreeSet<>();
        for (Matrix matrix : List.of(fixtures.dense(n), fixtures.factor(n, 2), offHeap)) {
            failed.addAll(failEachCall(() -> {
                try (Operator operator = cuda().open(matrix, rows, ALONE)) {
                    operator.gradient(x, x, new double[2], new double[n]);
                    operator.hessianProduct(x, x, new double[2], new double[n]);
                    operator.products(rows);
                    operator.deviceLoop().solve(system, 0.5, () -> true, new double[n]);
                }
            }));
        }
        assertThat(failed)
                .contains("cuMemAlloc", "cuMemFree", "cuMemsetD8", "cublasDsymm", "cublasDgemm", "cublasDscal");
    }

    @Test
    void everyCallOfExposuresMayFail() {
        double[][] loadings = fixtures.rows(6, 3);
        double[][] rows = fixtures.rows(1, 6);
        double[] x = fixtures.positive(6);
        assertThat(failEachCall(() -> {
                    try (Exposures exposures = cuda().exposures(loadings, x, rows, ALONE)) {
                        exposures.times(x, new double[6]);
                        exposures.transposeTimes(x, new double[4]);
                        exposures.gram(x, new double[4][4]);
                    }
                }))
                .contains("cuMemAlloc", "cuMemFree", "cublasDgemv", "cublasDdgmm", "cublasDgemm", "cublasGetMatrix");
    }

    @Test
    void exposuresThatAreNeverClosedGoWithTheCollector() throws InterruptedException {
        Exposures exposures = cuda().exposures(fixtures.rows(6, 3), fixtures.positive(6), new double[0][], ALONE);
        assertThat(StandIn.Counter.LIVE_BLOCKS.get()).isPositive();
        exposures.times(new double[3], new double[6]);
        exposures = null;
        awaitEmptyDevices();
    }

    @Test
    void everyCallOfAFactorisationOrAGramMatrixMayFail() {
        int n = 130;
        double[][] a = fixtures.dense(n).rows();
        double[][] vectors = fixtures.rows(4, 3);
        assertThat(failEachCall(() -> {
                    double[][] factor = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
                    cuda().cholesky(factor, n, ALONE);
                    cuda().choleskySolve(factor, n, new double[n]);
                    cuda().gram(vectors, ALONE);
                }))
                .contains("cublasDtrsm", "cublasDsyrk", "cublasDtrsv", "cublasGetMatrix", "cublasDgemm");
    }

    @Test
    void everyCallThatOpensADeviceMayFail() {
        Driver.device(0);
        long handles = Counter.LIVE_HANDLES.get();
        assertThat(failEachCall(() -> Device.open(1)))
                .contains("cuDeviceGet", "cuDevicePrimaryCtxRetain", "cublasCreate", "cublasSetPointerMode");
        assertThat(Counter.LIVE_HANDLES.get())
                .as("one for the run that succeeded")
                .isEqualTo(handles + 1);
    }

    @Test
    void aFailureInASolveIsNotTakenForAResult() {
        Solver solver = Solver.create(unhurried().backend("cuda").threads(1).build());
        Problem problem = portfolio(fixtures.covariance(10), 3).build();
        StandIn.fail("cublasDsymv", 3, false);
        assertThatIllegalStateException()
                .isThrownBy(() -> solver.solve(problem))
                .withMessage("the GPU's call cublasDsymv failed with CUBLAS_STATUS_EXECUTION_FAILED");
        assertThat(solver.solve(problem).hasSolution()).isTrue();
    }

    /** Fails the first call, then the second, until the work ends untouched. Returns the calls that failed. */
    private static Set<String> failEachCall(Runnable work) {
        Device device = Driver.device(0);
        Set<String> failed = new TreeSet<>();
        for (int nth = 1; ; nth++) {
            StandIn.fail("", nth, false);
            Throwable thrown = catchThrowable(work::run);
            String symbol = StandIn.endPlan();
            if (symbol == null) {
                assertThat(thrown).isNull();
                device.copies().evictIdle();
                return failed;
            }
            String call = symbol.replace("_v2", "");
            failed.add(call);
            assertThat(thrown)
                    .as(call)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining(call + " failed with");
            assertThat(StandIn.contextDepth()).as(call).isZero();
            // Without a context nothing can be freed, so those blocks wait for the next time.
            if (!call.equals("cuCtxPushCurrent")) {
                assertThat(Counter.LIVE_BLOCKS.get())
                        .as("the copy alone, after " + call)
                        .isLessThanOrEqualTo(1);
            }
            device.copies().evictIdle();
            assertThat(Counter.LIVE_BLOCKS.get()).as(call).isZero();
        }
    }
}
