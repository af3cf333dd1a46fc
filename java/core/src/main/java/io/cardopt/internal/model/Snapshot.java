package io.cardopt.internal.model;

import io.cardopt.Phase;

/** The state of a running solve. A figure that is not known is not finite. */
public record Snapshot(
        Phase phase,
        long nanos,
        long iterations,
        long nodes,
        double violation,
        double penalty,
        double best,
        double bound,
        double gap) {}
