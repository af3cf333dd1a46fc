package io.cardopt.internal.spark;

import io.cardopt.Options;
import java.io.Serializable;

/** The {@link Options} in a form that can be serialised. */
record ShippedOptions(BuilderValues values) implements Serializable {
    /** Refuses what would have no effect in another JVM. */
    static ShippedOptions of(Options options) {
        if (options.listener().isPresent()) {
            throw new IllegalArgumentException("the options have a listener, which no executor can call");
        }
        if (options.cancellation().isPresent()) {
            throw new IllegalArgumentException(
                    "the options have a cancellation, which no executor can see; cancel the Spark job instead");
        }
        return new ShippedOptions(BuilderValues.of(options));
    }

    /** Returns the options of a task that has this many cores. */
    Options.Builder forTask(int cores) {
        Options options = (Options) values.build();
        return options.toBuilder().threads(Math.min(options.threads(), cores));
    }
}
