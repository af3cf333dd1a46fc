package io.cardopt.portfolio;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.Map;

/** The benchmarks that were regressed on one sample. A regression costs as much as shrinkage, and accounts share it. */
final class Replicas {
    private static final int MOST_KEPT = 64;

    private final Sample sample;

    /** A buffer, unlike its array, is compared by content. */
    private final Map<DoubleBuffer, Replica> known = new HashMap<>();

    Replicas(Sample sample) {
        this.sample = sample;
    }

    synchronized Replica of(double[] benchmark) {
        if (known.size() > MOST_KEPT) {
            known.clear();
        }
        return known.computeIfAbsent(DoubleBuffer.wrap(benchmark), key -> Replica.regressed(benchmark, sample));
    }
}
