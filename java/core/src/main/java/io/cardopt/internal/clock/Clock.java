package io.cardopt.internal.clock;

import io.cardopt.Cancellation;
import io.cardopt.Options;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A time limit and a cancellation. A clock that starts {@link #during} another is a part of it: it is over when that
 * is, and the two share one period of grace. Any thread may read it.
 */
public final class Clock {
    /** How long work may go on after a limit, so that there is a feasible point to return. */
    private static final long GRACE_NANOS = 400_000_000;

    /** When work that has not ended by itself is abandoned. The rest of the second is for checking and printing. */
    private static final long LAST_NANOS = 500_000_000;

    private static final Duration FOREVER = Duration.ofDays(36_500);
    private static final ThreadLocal<@Nullable Clock> CURRENT = new ThreadLocal<>();

    private final Options options;
    private final @Nullable Clock whole;
    private final LongSupplier nanos;
    private final Cancellation cancellation;
    private final Thread caller = Thread.currentThread();
    private final long began;
    private final long allowed;
    private volatile long stoppedAt;
    private volatile @Nullable String reason;

    /** Starts the options' time limit. */
    public Clock(Options options) {
        this(options, 1);
    }

    /** Starts so many times the options' limit, for steps that each take a {@link #share}. */
    public Clock(Options options, int times) {
        this(options, times, CURRENT.get());
    }

    private Clock(Options options, int times, @Nullable Clock whole) {
        this(options, times, whole, whole == null ? System::nanoTime : whole.nanos);
    }

    private Clock(Options options, int times, @Nullable Clock whole, LongSupplier nanos) {
        this.options = options;
        this.whole = whole;
        this.nanos = nanos;
        cancellation = options.cancellation().orElseGet(Cancellation::new);
        began = nanos.getAsLong();
        allowed = shorter(shorter(options.timeLimit(), FOREVER).multipliedBy(times), FOREVER)
                .toNanos();
    }

    private static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }

    /** Returns a clock that only the options' cancellation ends, for steps that each have the time limit. */
    public static Clock unlimited(Options options) {
        return new Clock(options.toBuilder().timeLimit(FOREVER).build());
    }

    /** Returns a clock with no limit whose parts read a count in place of the time, as tests of limits need. */
    public static Clock counting(LongSupplier nanos) {
        return new Clock(Options.builder().timeLimit(FOREVER).build(), 1, null, nanos);
    }

    /** Runs work on this thread, and makes every clock that it starts a part of this one. */
    public <T> T during(Supplier<T> work) {
        Clock outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    public long elapsedNanos() {
        return nanos.getAsLong() - began;
    }

    public Duration elapsed() {
        return Duration.ofNanos(elapsedNanos());
    }

    public Duration left() {
        return Duration.ofNanos(isOver() ? 0 : Math.max(0, allowed - elapsedNanos()));
    }

    /** Returns the options for the next of so many steps, with an equal share of what is left, up to their limit. */
    public Options share(long steps) {
        return options.toBuilder()
                .timeLimit(shorter(left().dividedBy(steps), options.timeLimit()))
                .build();
    }

    public boolean isCancelled() {
        return cancellation.isCancelled() || caller.isInterrupted();
    }

    /** Returns whether work should end now. */
    public boolean isOver() {
        if (reason == null) {
            String ofWhole = whole != null && whole.isOver() ? whole.reason : null;
            if (ofWhole != null) {
                stop(ofWhole);
            } else if (isCancelled()) {
                stop("the solve was cancelled");
            } else if (elapsedNanos() >= allowed) {
                stop("the time limit was reached");
            }
        }
        return reason != null;
    }

    /** Returns whether even the work that produces a last feasible point should end. */
    public boolean isOverdue() {
        return hasBeenOver(GRACE_NANOS);
    }

    /** Returns whether whatever still runs should be dropped where it stands. */
    public boolean isExpired() {
        return hasBeenOver(LAST_NANOS);
    }

    private boolean hasBeenOver(long span) {
        return isOver() && (nanos.getAsLong() - stoppedAt > span || (whole != null && whole.hasBeenOver(span)));
    }

    /** Ends the time early, for another limit. */
    public void stop(String why) {
        if (reason == null) {
            stoppedAt = nanos.getAsLong();
            reason = why;
        }
    }

    /** Returns the limit that somebody has seen reached, if any. */
    public @Nullable String reason() {
        return reason;
    }
}
