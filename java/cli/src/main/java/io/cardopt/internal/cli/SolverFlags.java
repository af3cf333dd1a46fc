package io.cardopt.internal.cli;

import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.Solver;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.text.Text;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that steer the solver. One that is not given keeps the library's default. */
final class SolverFlags {
    private static final Options DEFAULTS = Options.defaults();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            converter = Values.MethodName.class,
            description = "auto (the default) searches and proves. These run one published method: alm, alm2, scholtes,"
                    + " scholtes2, kanzow-schwartz, steffensen-ulbrich, quad-penalty, kkm-penalty, regularization,"
                    + " relax.")
    Method method = DEFAULTS.method();

    @Option(
            names = "--gap",
            paramLabel = "G",
            converter = Values.Nonnegative.class,
            description = "The relative gap that counts as optimal (default 1e-4).")
    double gap = DEFAULTS.gap();

    @Option(names = "--no-proof", description = "Stop after the search.")
    boolean noProof;

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            converter = Values.Plain.class,
            description = "Return the best answer so far after S seconds (default 10).")
    @Nullable
    Double timeLimit;

    @Option(
            names = "--seed",
            paramLabel = "N",
            converter = Values.Whole.class,
            description = "The seed of the search (default 0).")
    long seed = DEFAULTS.seed();

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Values.Count.class,
            description = "Use at most N threads (default: one a core).")
    int threads = DEFAULTS.threads();

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "One that 'cardopt backends' lists (default: chosen by the size of the problem).")
    @Nullable
    String backend;

    @Option(
            names = "--device",
            paramLabel = "N",
            converter = Values.Whole.class,
            description = "The number of the GPU, for a back end that uses one (default 0).")
    long device = DEFAULTS.device();

    /** Returns the options, unless the method cannot take the mandate. */
    Options.Builder options(Mandate mandate) {
        if (method != Method.AUTO) {
            mandate.beyondPublishedMethods().ifPresent(flag -> {
                throw new IllegalArgumentException(flag + " needs --method auto, not " + Text.flagValue(method));
            });
        }
        return options();
    }

    Options.Builder options() {
        if (device < 0 || device > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("--device: '" + device + "' is not the number of a GPU, such as 0");
        }
        Options.Builder options = Options.builder()
                .method(method)
                .gap(gap)
                .proof(!noProof)
                .seed(seed)
                .device((int) device)
                .threads(threads);
        if (timeLimit != null) {
            options.timeLimit(Duration.ofNanos(Math.round(timeLimit * 1e9))); // It saturates at 292 years.
        }
        if (backend != null) {
            requireBackend(options.backend(backend).build());
        }
        return options;
    }

    /** Refuses an unknown or unusable back end before a large file is read. */
    private static void requireBackend(Options options) {
        try {
            Solver.create(options);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--backend: " + e.getMessage(), e);
        }
    }
}
