package io.cardopt.portfolio;

import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.Solver;
import io.cardopt.internal.clock.Clock;
import java.time.Duration;

/** The solves behind one portfolio, which share its time limit. */
final class Solves {
    final Options options;
    private final Clock clock;

    Solves(Options options) {
        this.options = options;
        clock = new Clock(options);
    }

    Duration elapsed() {
        return clock.elapsed();
    }

    boolean isOver() {
        return clock.isOver();
    }

    /** Returns why {@link #isOver} holds. */
    String limit() {
        return String.valueOf(clock.reason());
    }

    Result asAsked(Problem problem) {
        return Solver.create(options).solve(problem);
    }

    Result search(Problem problem) {
        return step(problem, options.toBuilder().proof(false));
    }

    Result prove(Problem problem, double gap) {
        return step(problem, options.toBuilder().proof(true).gap(gap));
    }

    /** The listener hears nothing, as a step's objective is not the caller's. */
    private Result step(Problem problem, Options.Builder settings) {
        Options silent = settings.method(Method.AUTO)
                .timeLimit(clock.left())
                .listener(progress -> {})
                .build();
        return clock.during(() -> Solver.create(silent).solve(problem));
    }
}
