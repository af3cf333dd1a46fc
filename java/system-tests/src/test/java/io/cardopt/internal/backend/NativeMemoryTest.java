package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeMemoryTest {
    private static final int N = 1500;
    private static final long MATRIX_BYTES = (long) N * N * Double.BYTES;

    /** The heap is fixed and resident, and only the quick compiler runs, so what grows is the back end's. */
    private static String[] growthOf(Class<?> main, Path directory) throws Exception {
        Setup.NATIVE_PORTABLE.load();
        return Jvm.run(
                        directory,
                        "-Xms128m",
                        "-Xmx128m",
                        "-XX:+AlwaysPreTouch",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName())
                .strip()
                .lines()
                .reduce("", (earlier, last) -> last)
                .split(" ", -1);
    }

    @Test
    void openingsDoNotGrowNativeMemoryEvenIfSomeAreNeverClosed(@TempDir Path directory) throws Exception {
        assertThat(Long.parseLong(growthOf(ManyOpenings.class, directory)[0])).isLessThan(16 << 20);
    }

    @Test
    void tenThousandSolvesDoNotGrowNativeMemory(@TempDir Path directory) throws Exception {
        String[] growth = growthOf(ManySolves.class, directory);
        assertThat(Long.parseLong(growth[0])).as("direct buffers").isNotPositive();
        // A solve holds about 10 KB, so a leak would be 100 MB. The compiler's own growth is a few.
        assertThat(Long.parseLong(growth[1])).as("resident memory").isLessThan(8 << 20);
    }

    @Test
    void aMatrixIsCopiedOnceAndTheCopyGoesWithIt() throws InterruptedException {
        Backend backend = Setup.NATIVE_PORTABLE.load();
        long before = settledUse();
        assertThat(useWithFiveOperators(backend) - before).isLessThan(2 * MATRIX_BYTES);
        for (int attempt = 0; attempt < 100 && ManySolves.directBytes() - before > MATRIX_BYTES / 2; attempt++) {
            collect();
        }
        assertThat(ManySolves.directBytes() - before).isLessThan(MATRIX_BYTES / 2);
    }

    private static long useWithFiveOperators(Backend backend) {
        Matrix matrix = new Matrix.Dense(new double[N][N]);
        List<Operator> operators = Stream.generate(() -> backend.open(matrix, new double[0][], new Team(1)))
                .limit(5)
                .toList();
        long used = ManySolves.directBytes();
        operators.forEach(Operator::close);
        return used;
    }

    /** Waits out what earlier tests left: a copy takes one collection to be let go and another to be freed. */
    private static long settledUse() throws InterruptedException {
        for (int round = 0; round < 3; round++) {
            collect();
        }
        return ManySolves.directBytes();
    }

    private static void collect() throws InterruptedException {
        System.gc();
        Thread.sleep(30);
    }
}
