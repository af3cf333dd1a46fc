package io.cardopt.internal.model;

import io.cardopt.Options;
import io.cardopt.Phase;
import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.clock.Clock;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the phases of one solve share: its settings, threads, clock, limits and listener. */
public final class Run {
    private final Options options;
    private final Backend backend;
    private final Team team;
    private final Consumer<Snapshot> observer;
    private final Tally tally = new Tally();
    private final Clock clock;
    private Phase phase = Phase.SETUP;
    private long phaseBegan;
    private boolean isDismissed;

    public Run(Options options, Backend backend, Team team, Consumer<Snapshot> observer) {
        this.options = options;
        this.backend = backend;
        this.team = team;
        this.observer = observer;
        clock = new Clock(options);
    }

    /** Returns a silent run on one thread, with no time limit. */
    public static Run unhurried(Backend backend) {
        Options options =
                Options.builder().timeLimit(ChronoUnit.FOREVER.getDuration()).build();
        return new Run(options, backend, new Team(1), snapshot -> {});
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

    public Phase phase() {
        return phase;
    }

    /** Books the time since the last call to the phase that ran, and begins another. */
    public void enter(Phase next) {
        long now = clock.elapsedNanos();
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
        inner.timeLimit(clock.left())
                .iterationLimit((int) Math.max(0, options.iterationLimit() - tally.iterations))
                .nodeLimit(Math.max(0, options.nodeLimit() - tally.nodes));
        Run part = clock.during(() -> new Run(inner.build(), backend, team, snapshot -> {}));
        T result = solve.apply(part);
        tally.addCounts(part.tally);
        String reason = part.stopReason();
        if (reason != null && !part.isDismissed) {
            stop(reason);
        }
        return result;
    }

    /** Runs work that has a run of its own within this one's limits. Returns null if they ended it. */
    public <T> @Nullable T within(Supplier<T> work) {
        return untilExpired(() -> clock.during(work));
    }

    /** Books the time of the last phase. */
    public void finish() {
        enter(phase);
    }

    /** Returns whether work should end now. Any thread may ask. */
    public boolean shouldStop() {
        return clock.isOver();
    }

    /** Returns whether even the work that produces a last feasible point should end. */
    public boolean isOverdue() {
        return clock.isOverdue();
    }

    /** Runs work, and returns null if it was still running well after a limit, and so was dropped at a checkpoint. */
    public <T> @Nullable T untilExpired(Supplier<T> work) {
        return team.unless(clock::isExpired, work);
    }

    public void stop(String reason) {
        clock.stop(reason);
    }

    /** Ends an inner solve that has told enough. The outer one goes on. */
    public void dismiss() {
        isDismissed = true;
        stop("the solve was no longer needed");
    }

    /** Returns the limit that cut some work short, if any did. */
    public @Nullable String stopReason() {
        return clock.reason();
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
        long nanos = clock.elapsedNanos();
        observer.accept(
                new Snapshot(phase, nanos, tally.iterations, tally.nodes, violation, penalty, best, bound, gap));
    }
}
