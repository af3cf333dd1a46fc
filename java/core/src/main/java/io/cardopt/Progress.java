package io.cardopt;

import io.cardopt.internal.model.Snapshot;
import java.time.Duration;
import java.util.OptionalDouble;

/** The state of a running solve, as a listener sees it. */
public final class Progress {
    private final Snapshot snapshot;

    Progress(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    /** Returns the phase that is running. */
    public Phase phase() {
        return snapshot.phase();
    }

    /** Returns the time since the solve began. */
    public Duration elapsed() {
        return Duration.ofNanos(snapshot.nanos());
    }

    /** Returns the outer iterations of the continuous method so far. */
    public long iterations() {
        return snapshot.iterations();
    }

    /** Returns the nodes of branch and bound so far. */
    public long nodes() {
        return snapshot.nodes();
    }

    /** Returns the scaled violation of the reformulation's constraints, while the continuous method runs. */
    public OptionalDouble violation() {
        return Result.ifFinite(snapshot.violation());
    }

    /** Returns the penalty, while the continuous method runs. */
    public OptionalDouble penalty() {
        return Result.ifFinite(snapshot.penalty());
    }

    /** Returns the objective of the best feasible point, once there is one. */
    public OptionalDouble best() {
        return Result.ifFinite(snapshot.best());
    }

    /** Returns the proven lower bound, once there is one. */
    public OptionalDouble bound() {
        return Result.ifFinite(snapshot.bound());
    }

    /** Returns the gap as {@link Result#gap} defines it, once there are a point and a bound. */
    public OptionalDouble gap() {
        return Result.ifFinite(snapshot.gap());
    }
}
