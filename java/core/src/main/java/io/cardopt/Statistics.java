package io.cardopt;

import io.cardopt.internal.model.Tally;
import java.time.Duration;

/** The work and the time that a solve took. */
public final class Statistics {
    private final Tally tally;

    Statistics(Tally tally) {
        this.tally = tally;
    }

    /** Returns the outer iterations of the continuous method. */
    public long iterations() {
        return tally.iterations;
    }

    /** Returns the steps of the Newton solver. */
    public long newtonSteps() {
        return tally.newtonSteps;
    }

    /** Returns the evaluations of the augmented Lagrangian with its gradient. */
    public long gradients() {
        return tally.gradients;
    }

    /** Returns the products with the augmented Lagrangian's Hessian. */
    public long hessianProducts() {
        return tally.hessianProducts;
    }

    /** Returns the moves of the exchange search. */
    public long exchanges() {
        return tally.exchanges;
    }

    /** Returns the nodes of branch and bound. */
    public long nodes() {
        return tally.nodes;
    }

    /** Returns the wall time of the whole solve. */
    public Duration time() {
        Duration total = Duration.ZERO;
        for (Phase phase : Phase.values()) {
            total = total.plus(time(phase));
        }
        return total;
    }

    /** Returns the wall time of one phase. */
    public Duration time(Phase phase) {
        return Duration.ofNanos(tally.nanos(phase));
    }
}
