package io.cardopt.internal.model;

import io.cardopt.Phase;
import java.util.EnumMap;
import java.util.Map;

/** Counts of work and time by phase. Only the thread that called the solver writes to it. */
public final class Tally {
    public long iterations;
    public long newtonSteps;
    public long gradients;
    public long hessianProducts;
    public long exchanges;
    public long nodes;

    private final Map<Phase, Long> nanos = new EnumMap<>(Phase.class);

    public long nanos(Phase phase) {
        return nanos.getOrDefault(phase, 0L);
    }

    void addCounts(Tally other) {
        iterations += other.iterations;
        newtonSteps += other.newtonSteps;
        gradients += other.gradients;
        hessianProducts += other.hessianProducts;
        exchanges += other.exchanges;
        nodes += other.nodes;
    }

    void addTime(Phase phase, long elapsed) {
        nanos.put(phase, nanos(phase) + elapsed);
    }
}
