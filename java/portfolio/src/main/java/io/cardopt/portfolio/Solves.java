package io.cardopt.portfolio;

import io.cardopt.Cancellation;
import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.Solver;
import java.time.Duration;

/** The solves behind one portfolio, which share its time limit. */
final class Solves {
    private static final double EXACT = 1e-9;
    private static final long FEW_NODES = 100;

    final Options options;
    private final long began = System.nanoTime();

    Solves(Options options) {
        this.options = options;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - began);
    }

    boolean isOver() {
        return left().isZero() || isCancelled();
    }

    boolean isCancelled() {
        return options.cancellation().map(Cancellation::isCancelled).orElse(false)
                || Thread.currentThread().isInterrupted();
    }

    /** Returns why {@link #isOver} holds. */
    String limit() {
        return isCancelled() ? "the solve was cancelled" : "the time limit was reached";
    }

    private Duration left() {
        Duration left = options.timeLimit().minus(elapsed());
        return left.isNegative() ? Duration.ZERO : left;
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

    /** Solves to the last digits a problem that is convex or nearly so, and gives up on a proof that is not short. */
    Result refine(Problem problem) {
        return step(problem, options.toBuilder().proof(true).gap(EXACT).nodeLimit(FEW_NODES));
    }

    /** The listener hears nothing, as a step's objective is not the caller's. */
    private Result step(Problem problem, Options.Builder settings) {
        Options silent = settings.method(Method.AUTO)
                .timeLimit(left())
                .listener(progress -> {})
                .build();
        return Solver.create(silent).solve(problem);
    }
}
