package io.cardopt;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.BackendProvider;
import io.cardopt.internal.backend.Backends;
import io.cardopt.internal.backend.OutOfDeviceMemory;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Snapshot;
import io.cardopt.internal.solve.Pipeline;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Solves problems with fixed options. It is safe to share between threads, and prints nothing. */
public final class Solver {
    private final Options options;

    private Solver(Options options) {
        this.options = options;
        chooseBackend(); // Refuses a bad name now, not at the first solve.
    }

    /** Returns a solver with the default options. */
    public static Solver create() {
        return create(Options.defaults());
    }

    /**
     * Returns a solver with the given options.
     *
     * @throws IllegalArgumentException with the reason, if they name a back end that is unknown or not usable
     */
    public static Solver create(Options options) {
        return new Solver(options);
    }

    /** Lists the back ends on the class path, in the order of the automatic choice. */
    public static List<BackendInfo> backends() {
        return Backends.providers().stream().map(Solver::describe).toList();
    }

    private static BackendInfo describe(BackendProvider provider) {
        try {
            return new BackendInfo(provider.name(), true, provider.load().description());
        } catch (IllegalStateException e) {
            return new BackendInfo(provider.name(), false, String.valueOf(e.getMessage()));
        }
    }

    /**
     * Solves a problem. An exception from one of its functions or from the listener passes through.
     *
     * @throws IllegalArgumentException if one of its functions is not finite at the start, or the problem does not fit
     *     the device of a back end that was chosen by name
     */
    public Result solve(Problem problem) {
        return withResources((backend, team) -> {
            Run run = new Run(options, backend, team, observer());
            Model model = problem.model(backend, team, run::shouldStop);
            return new Result(Pipeline.solve(model, run), model, options.method(), backend);
        });
    }

    /** Tests any point, such as another solver's, against a problem. Only exact zeros count as zeros. */
    public Certificate certify(Problem problem, double[] x) {
        double[] point = Checks.finiteCopy("x", x, problem.size());
        return withResources((backend, team) -> {
            Model model = problem.model(backend, team, () -> false);
            return new Certificate(Pipeline.certify(model, point, backend), model, backend);
        });
    }

    private <T> T withResources(BiFunction<Backend, Team, T> work) {
        Backend backend = chooseBackend().forOneSolve();
        try (Team team = new Team(options.threads())) {
            return work.apply(backend, team);
        } catch (OutOfDeviceMemory e) {
            throw new IllegalArgumentException(
                    "back end '" + backend.name() + "' cannot take this problem: " + e.getMessage(), e);
        }
    }

    private Backend chooseBackend() {
        int device = options.device();
        return options.backend().map(name -> Backends.named(name, device)).orElseGet(() -> Backends.automatic(device));
    }

    private Consumer<Snapshot> observer() {
        Consumer<Progress> listener = options.listener().orElse(null);
        return listener == null ? snapshot -> {} : snapshot -> listener.accept(new Progress(snapshot));
    }
}
