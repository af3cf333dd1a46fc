package io.cardopt.internal.model;

import io.cardopt.Cancellation;
import io.cardopt.Options;
import io.cardopt.Phase;
import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Team;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the phases of one solve share: its settings, threads, clock, limits and listener. */
public final class Run {
    /** How long the fit may go on after a limit, so that there is a feasible point to return. */
    private static final long GRACE_NANOS = 1_000_000_000;

    private static final Duration FOREVER = Duration.ofDays(36_500);

    private final Options options;
    private final Backend backend;
    private final Team team;
    private final Consumer<Snapshot> observer;
    private final Cancellation cancellation;
    private final Thread caller = Thread.currentThread();
    private final Tally tally = new Tally();
    private final long began = System.nanoTime();
    private final long allowedNanos;
    private Phase phase = Phase.SETUP;
    private long phaseBegan = began;
    private volatile long stoppedAt;
    private volatile @Nullable String stopReason;

    public Run(Options options, Backend backend, Team team, Consumer<Snapshot> observer) {
        this.options = options;
        this.backend = backend;
        this.team = team;
        this.observer = observer;
        cancellation = options.cancellation().orElseGet(Cancellation::new);
        allowedNanos = (options.timeLimit().compareTo(FOREVER) < 0 ? options.timeLimit() : FOREVER).toNanos();
    }

    public Options options() {
        return options;
    }

    public Backend backend() {
        return backend;
    }

    public Team team() {
        return team;
    }

    public Tally tally() {
        return tally;
    }

    /** Books the time since the last call to the phase that ran, and begins another. */
    public void enter(Phase next) {
        long now = System.nanoTime();
        tally.addTime(phase, now - phaseBegan);
        phase = next;
        phaseBegan = now;
    }

    /** Runs a step of another phase, and goes back to the one that was running. */
    public <T> T during(Phase other, Supplier<T> step) {
        Phase interrupted = phase;
        enter(other);
        T result = step.get();
        enter(interrupted);
        return result;
    }

    /** Runs a silent inner solve within what is left of the limits, and counts its work. */
    public <T> T delegate(Options.Builder inner, Function<Run, T> solve) {
        inner.timeLimit(Duration.ofNanos(shouldStop() ? 0 : Math.max(0, allowedNanos - (System.nanoTime() - began))))
                .iterationLimit((int) Math.max(0, options.iterationLimit() - tally.iterations))
                .nodeLimit(Math.max(0, options.nodeLimit() - tally.nodes));
        Run part = new Run(inner.build(), backend, team, snapshot -> {});
        T result = solve.apply(part);
        tally.addCounts(part.tally);
        String reason = part.stopReason;
        if (reason != null) {
            stop(reason);
        }
        return result;
    }

    /** Books the time of the last phase. */
    public void finish() {
        enter(phase);
    }

    /** Returns whether work should end now. Any thread may ask. */
    public boolean shouldStop() {
        if (stopReason == null) {
            if (cancellation.isCancelled() || caller.isInterrupted()) {
                stop("the solve was cancelled");
            } else if (System.nanoTime() - began >= allowedNanos) {
                stop("the time limit was reached");
            }
        }
        return stopReason != null;
    }

    /** Returns whether even the work that produces a last feasible point should end. */
    public boolean isOverdue() {
        return shouldStop() && System.nanoTime() - stoppedAt > GRACE_NANOS;
    }

    public void stop(String reason) {
        if (stopReason == null) {
            stoppedAt = System.nanoTime();
            stopReason = reason;
        }
    }

    /** Returns the limit that cut some work short, if any did. */
    public @Nullable String stopReason() {
        return stopReason;
    }

    /** Tells the listener of an outer iteration. */
    public void reportIteration(double violation, double penalty) {
        report(violation, penalty, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Tells the listener of the best point and the bound. */
    public void reportBest(double best, double bound, double gap) {
        report(Double.NaN, Double.NaN, best, bound, gap);
    }

    private void report(double violation, double penalty, double best, double bound, double gap) {
        long nanos = System.nanoTime() - began;
        observer.accept(
                new Snapshot(phase, nanos, tally.iterations, tally.nodes, violation, penalty, best, bound, gap));
    }
}
