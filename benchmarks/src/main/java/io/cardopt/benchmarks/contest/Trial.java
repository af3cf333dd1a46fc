package io.cardopt.benchmarks.contest;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.benchmarks.peers.ScipFund;
import io.cardopt.benchmarks.scale.LargeUniverses;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.PortfolioProblem;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The process in which a {@link Contestant} solves one case. */
final class Trial {
    enum Job {
        TIME(FEWEST_RUNS),
        PROFILE(1),
        SCIP(1);

        /** How many solves may take about the whole time limit. */
        final int longSolves;

        Job(int longSolves) {
            this.longSolves = longSolves;
        }
    }

    private static final int LEAST_WARM_UP_SECONDS = 3;
    private static final int MOST_WARM_UP_SECONDS = 14;

    /** A JVM is warm once its compilers work for less than this share of the time. Until then they take a core. */
    private static final double QUIET = 0.3;

    private static final int RUNS = 5;

    /** So many runs do for a case that takes seconds. */
    private static final int FEWEST_RUNS = 3;

    private record Run(double seconds, Status status, double objective, double gap) {}

    private final PortfolioProblem problem;
    private final Options options;

    private Trial(PortfolioProblem problem, Options options) {
        this.problem = problem;
        this.options = options;
    }

    /** Takes the job, the case, the gap, the seconds allowed, the back end, the threads and the file to answer in. */
    public static void main(String[] arguments) throws IOException {
        String name = arguments[1];
        double gap = Double.parseDouble(arguments[2]);
        int seconds = Integer.parseInt(arguments[3]);
        Options options = (Double.isNaN(gap)
                        ? Options.builder().proof(false)
                        : Options.builder().gap(gap))
                .timeLimit(Duration.ofSeconds(seconds))
                .backend(arguments[4])
                .threads(Integer.parseInt(arguments[5]))
                .build();
        String answer = switch (Job.valueOf(arguments[0])) {
            case TIME -> new Trial(Cases.named(name), options).time().line();
            case PROFILE -> String.valueOf(new Trial(Cases.named(name), options).profile());
            case SCIP -> ScipFund.solve(IndexFund.named(name), gap, seconds).line();
        };
        Files.writeString(Path.of(arguments[6]), answer);
        // SCIP's threads may still be running.
        Runtime.getRuntime().halt(0);
    }

    private Timing time() throws IOException {
        warmUp();
        List<Run> runs = new ArrayList<>(List.of(run(options)));
        while (runs.get(0).status != Status.LIMIT && !areEnough(runs)) {
            runs.add(run(options));
        }
        Run median = median(runs);
        return new Timing(
                median.seconds,
                median.status == Status.OPTIMAL,
                median.objective,
                median.gap,
                LargeUniverses.peakBytes());
    }

    private static boolean areEnough(List<Run> runs) {
        double total = total(runs);
        return (runs.size() >= RUNS && total >= 1) || (runs.size() >= FEWEST_RUNS && total >= 2 * FEWEST_RUNS);
    }

    private double profile() throws IOException {
        warmUp();
        return NativeShare.of(() -> repeat(options, LEAST_WARM_UP_SECONDS));
    }

    /** A long solve is cut short, as it has had the compiler's attention by then. */
    private void warmUp() {
        Options brief = options.toBuilder()
                .timeLimit(Duration.ofSeconds(MOST_WARM_UP_SECONDS / 2))
                .build();
        double spent = 0;
        while (spent < MOST_WARM_UP_SECONDS) {
            double before = compilingSeconds();
            List<Run> runs = repeat(brief, 1);
            spent += total(runs);
            boolean isQuiet = compilingSeconds() - before < QUIET * total(runs);
            if (median(runs).status == Status.LIMIT || (isQuiet && spent >= LEAST_WARM_UP_SECONDS)) {
                return;
            }
        }
    }

    private static double compilingSeconds() {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime() / 1e3;
    }

    private List<Run> repeat(Options chosen, double seconds) {
        List<Run> runs = new ArrayList<>();
        while (total(runs) < seconds) {
            runs.add(run(chosen));
        }
        return runs;
    }

    private Run run(Options chosen) {
        long began = System.nanoTime();
        Portfolio found = problem.solve(chosen);
        double seconds = (double) (System.nanoTime() - began) / 1e9;
        return new Run(
                seconds,
                found.status(),
                found.exists() ? found.objective() : Double.NaN,
                found.gap().orElse(Double.NaN));
    }

    private static double total(List<Run> runs) {
        return runs.stream().mapToDouble(Run::seconds).sum();
    }

    private static Run median(List<Run> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(Run::seconds))
                .toList()
                .get(runs.size() / 2);
    }
}
