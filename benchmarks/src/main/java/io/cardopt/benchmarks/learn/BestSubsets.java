package io.cardopt.benchmarks.learn;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.benchmarks.reference.ReferenceSet;
import io.cardopt.internal.io.data.DataRequest;
import io.cardopt.internal.io.data.Observations;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.learn.Regression;
import io.cardopt.learn.RegressionProblem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Times the proof of every size on diabetes64, beside R's leaps. Neither time includes the start or the reading. */
public final class BestSubsets {
    private static final int USUAL_SIZE = 8;

    private BestSubsets() {}

    /** The one argument, if any, is the largest size. */
    public static void main(String[] args) throws InterruptedException {
        int size = args.length > 0 ? Integer.parseInt(args[0]) : USUAL_SIZE;
        Path file = ReferenceSet.SHARED.resolve("data/regression/diabetes64.csv");
        if (!Files.exists(file)) {
            System.out.println("skipped: there is no " + file);
            return;
        }
        Observations data = new DataRequest("y", false, true, List.of(), List.of()).read(file, null, new Notes());
        RegressionProblem problem =
                RegressionProblem.leastSquares(data.features(), data.response()).maxFeatures(size);
        List<Leaps.Run> peer = Leaps.run(file, size);
        double fastest = peer.stream().mapToDouble(Leaps.Run::seconds).min().orElse(Double.NaN);
        System.out.println("| solver | seconds | share of leaps' best | sizes proven | RSS against leaps |");
        System.out.println("|---|---|---|---|---|");
        for (Leaps.Run run : peer) {
            System.out.printf(
                    Locale.ROOT,
                    "| leaps, %s | %.2f | %.2f | %d | |%n",
                    run.setting(),
                    run.seconds(),
                    run.seconds() / fastest,
                    run.rss().length);
        }
        int cores = Options.defaults().threads();
        measure("1 thread, cold JVM", problem, 1, peer, fastest);
        measure("1 thread", problem, 1, peer, fastest);
        measure(cores + " threads", problem, cores, peer, fastest);
    }

    private static void measure(
            String label, RegressionProblem problem, int threads, List<Leaps.Run> peer, double fastest) {
        Options options = Options.builder()
                .threads(threads)
                .gap(1e-9)
                .timeLimit(Duration.ofHours(1))
                .build();
        long began = System.nanoTime();
        List<Regression> path = problem.path(options);
        double seconds = (System.nanoTime() - began) / 1e9;
        double difference = peer.stream()
                .flatMapToDouble(run -> IntStream.range(0, path.size())
                        .mapToDouble(s -> Math.abs(path.get(s).loss() / run.rss()[s] - 1)))
                .max()
                .orElse(Double.NaN);
        System.out.printf(
                Locale.ROOT,
                "| cardopt, %s | %.2f | %.3f | %d | within %.0e |%n",
                label,
                seconds,
                seconds / fastest,
                path.stream().filter(model -> model.status() == Status.OPTIMAL).count(),
                difference);
    }
}
