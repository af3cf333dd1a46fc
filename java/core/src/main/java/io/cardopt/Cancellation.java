package io.cardopt;

/** A switch that ends solves from any thread. They return their best point so far, as on an interrupt. */
public final class Cancellation {
    private volatile boolean cancelled;

    /** Creates a switch that is off. */
    public Cancellation() {}

    /** Ends every solve that uses this switch, now and later. */
    public void cancel() {
        cancelled = true;
    }

    /** Returns whether {@link #cancel} has been called. */
    public boolean isCancelled() {
        return cancelled;
    }
}
