package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NativeMemoryTest {
    private static final int N = 1500;
    private static final long MATRIX_BYTES = (long) N * N * Double.BYTES;

    private static final BufferPoolMXBean DIRECT = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .filter(pool -> pool.getName().equals("direct"))
            .findFirst()
            .orElseThrow();

    @Test
    void aMatrixIsCopiedOnceAndTheCopyGoesWithIt() throws InterruptedException {
        Backend backend = Setup.NATIVE_PORTABLE.load();
        long before = settledUse();
        assertThat(useWithFiveOperators(backend) - before).isLessThan(2 * MATRIX_BYTES);
        for (int attempt = 0; attempt < 100 && DIRECT.getMemoryUsed() - before > MATRIX_BYTES / 2; attempt++) {
            collect();
        }
        assertThat(DIRECT.getMemoryUsed() - before).isLessThan(MATRIX_BYTES / 2);
    }

    private static long useWithFiveOperators(Backend backend) {
        Matrix matrix = new Matrix.Dense(new double[N][N]);
        List<Operator> operators = Stream.generate(() -> backend.open(matrix, new double[0][], new Team(1)))
                .limit(5)
                .toList();
        long used = DIRECT.getMemoryUsed();
        operators.forEach(Operator::close);
        return used;
    }

    /** Waits out what earlier tests left: a copy takes one collection to be let go and another to be freed. */
    private static long settledUse() throws InterruptedException {
        for (int round = 0; round < 3; round++) {
            collect();
        }
        return DIRECT.getMemoryUsed();
    }

    private static void collect() throws InterruptedException {
        System.gc();
        Thread.sleep(30);
    }
}
