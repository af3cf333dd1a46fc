package io.cardopt.benchmarks.scale;

import io.cardopt.Options;
import io.cardopt.Result;
import io.cardopt.SymmetricMatrix;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskModel;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;

/** Times the least-variance portfolio of generated universes, each in a process of its own so that memory is its own. */
public final class LargeUniverses {
    private static final int FACTORS = 50;
    private static final int RUNS = 5;

    /** A case, with the heap that it is given. */
    private record Case(boolean dense, int assets, int held, String heap, int proofSeconds) {}

    private static final List<Case> CASES = List.of(
            new Case(true, 5000, 50, "20m", 0),
            new Case(true, 20_000, 100, "128m", 0),
            new Case(false, 10_000, 100, "128m", 10),
            new Case(false, 100_000, 100, "512m", 60));

    private LargeUniverses() {}

    /** With no arguments it runs every case, with no styles and with twenty. */
    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length == 2) {
            measure(CASES.get(Integer.parseInt(args[0])), Integer.parseInt(args[1]));
            return;
        }
        System.out.println("| form | n | k | styles | checks | solve | peak memory | excess | with the proof |");
        System.out.println("|---|---|---|---|---|---|---|---|---|");
        for (int styles : new int[] {0, 20}) {
            for (int number = 0; number < CASES.size(); number++) {
                fork(number, styles);
            }
        }
    }

    private static void fork(int number, int styles) throws IOException, InterruptedException {
        int exit = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-Xmx" + CASES.get(number).heap,
                        "-XX:MaxDirectMemorySize=8g",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LargeUniverses.class.getName(),
                        String.valueOf(number),
                        String.valueOf(styles))
                .inheritIO()
                .start()
                .waitFor();
        if (exit != 0) {
            throw new IllegalStateException(CASES.get(number) + " ended with code " + exit);
        }
    }

    private static void measure(Case it, int styles) throws IOException {
        double idle = peakBytes();
        Market market = Market.generate(it.assets, FACTORS - 1 - styles, styles, it.assets);
        DoubleBuffer[] rows = it.dense ? market.denseRows() : new DoubleBuffer[0];
        Supplier<RiskModel> checked =
                () -> RiskModel.of(it.dense ? SymmetricMatrix.wrap(it.assets, rows) : market.factorForm());
        double checks = medianSeconds(checked, 1);
        PortfolioProblem problem = PortfolioProblem.of(checked.get()).maxAssets(it.held);
        Options search =
                Options.builder().proof(false).timeLimit(Duration.ofMinutes(1)).build();
        double solve = medianSeconds(() -> problem.solve(search), RUNS);
        double found = problem.solve(search).objective();
        double peak = peakBytes();
        double matrixBytes = (double) Double.BYTES * it.assets * it.assets;
        // The factor form of the same matrix proves how good the answer is.
        Result proven = (it.dense
                        ? PortfolioProblem.of(RiskModel.of(market.factorForm())).maxAssets(it.held)
                        : problem)
                .solve(Options.builder()
                        .timeLimit(Duration.ofSeconds(Math.max(10, it.proofSeconds)))
                        .build())
                .result();
        System.out.println(String.format(
                Locale.ROOT,
                "| %s | %,d | %d | %d | %.2f s | %.3f s | %s | %.4f%% | %s |",
                it.dense ? "dense" : "factor",
                it.assets,
                it.held,
                styles,
                checks,
                solve,
                it.dense
                        ? String.format(
                                Locale.ROOT,
                                "%.2f x matrix, %.2f without the idle JVM",
                                peak / matrixBytes,
                                (peak - idle) / matrixBytes)
                        : String.format(Locale.ROOT, "%.0f MB", peak / 1e6),
                100 * (found / proven.objective() - 1),
                it.dense ? "" : describe(proven)));
    }

    private static String describe(Result result) {
        return String.format(
                Locale.ROOT,
                "gap %.4f%% in %.2f s",
                100 * result.gap().orElseThrow(),
                result.statistics().time().toNanos() / 1e9);
    }

    /** Times some runs, after as many to warm up. */
    private static double medianSeconds(Supplier<?> work, int runs) {
        double[] seconds = new double[runs];
        for (int run = 0; run < 2 * runs; run++) {
            long began = System.nanoTime();
            Objects.requireNonNull(work.get());
            seconds[run % runs] = (System.nanoTime() - began) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[runs / 2];
    }

    /** Returns the most resident memory that the whole process has had, as Linux counts it. */
    public static double peakBytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToDouble(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }
}
