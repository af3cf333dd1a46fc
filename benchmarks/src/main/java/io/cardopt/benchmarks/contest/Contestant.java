package io.cardopt.benchmarks.contest;

import io.cardopt.benchmarks.reference.ReferenceSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A checkout on one back end. Like the launcher's, its JVM has the serial collector, less inlining and no Vector API,
 * so the back end {@code java} is the scalar one.
 */
record Contestant(Checkout checkout, String backend, int threads) {
    static final Contestant NATIVE = new Contestant(Checkout.own(), "native", 2);
    static final Contestant ONE_THREAD = new Contestant(Checkout.own(), "native", 1);
    static final Contestant SCALAR = new Contestant(Checkout.own(), "java", 2);

    /** The gap that stands for {@code --no-proof}. */
    static final double NO_PROOF = Double.NaN;

    /** What a process gets on top of its solves: to start, to read or draw its case, and to warm up. */
    private static final int GRACE_SECONDS = 60;

    static Optional<Contestant> earlier() {
        return Checkout.earlier().map(checkout -> new Contestant(checkout, "native", 2));
    }

    /** Returns the median of warm solves of one of the {@link Cases}. */
    Timing time(String name, double gap, int seconds) {
        return trial(Trial.Job.TIME, name, gap, seconds).map(Timing::parse).orElse(Timing.FAILED);
    }

    /** Returns the share of a warm solve's samples that are in native code; see {@link NativeShare}. */
    static double nativeShare(String name, double gap, int seconds) {
        return ONE_THREAD
                .trial(Trial.Job.PROFILE, name, gap, seconds)
                .map(Double::valueOf)
                .orElse(Double.NaN);
    }

    /** Returns one solve by SCIP of an {@link IndexFund}. */
    static Timing scip(String name, double gap, int seconds) {
        return ONE_THREAD
                .trial(Trial.Job.SCIP, name, gap, seconds)
                .map(Timing::parse)
                .orElse(Timing.FAILED);
    }

    /** One contestant that fails or overruns must not cost the rest of a long table, so it only has no answer. */
    private Optional<String> trial(Trial.Job job, String name, double gap, int seconds) {
        try {
            Path answer = Files.createTempFile("cardopt-trial", ".txt");
            Process process = new ProcessBuilder(command(job, name, gap, seconds, backend, threads, answer))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try {
                boolean ended = process.waitFor((long) job.longSolves * seconds + GRACE_SECONDS, TimeUnit.SECONDS);
                if (ended && process.exitValue() == 0) {
                    return Optional.of(Files.readString(answer));
                }
                System.err.println(name + ": " + job + " of " + checkout.root()
                        + (ended ? " ended with code " + process.exitValue() : " overran its time limit"));
                return Optional.empty();
            } finally {
                process.destroyForcibly().waitFor();
                Files.delete(answer);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private List<String> command(Object... arguments) {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:FreqInlineSize=100",
                "-Dcardopt.java.kernels=scalar",
                "-Dcardopt.shared=" + ReferenceSet.SHARED,
                "-cp",
                checkout.classPath(),
                Trial.class.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(words::add);
        return words;
    }
}
