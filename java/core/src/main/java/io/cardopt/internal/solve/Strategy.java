package io.cardopt.internal.solve;

import org.jspecify.annotations.Nullable;

/** One way to solve one kind of problem. Its points and bounds go to the workspace's incumbent. */
@FunctionalInterface
interface Strategy {
    Ending solve(Workspace workspace);

    /** How a strategy ended. */
    sealed interface Ending {}

    /** The problem is not of its kind, or turned out not to be. The next strategy takes it. */
    record Declined() implements Ending {}

    /** No point keeps the pieces and the rows. */
    record Refuted() implements Ending {}

    /**
     * It has done all that it can within the limits.
     *
     * @param objection why it could give no proof, if one was wanted and there is a reason to tell
     * @param stationaryViolation whether the continuous method ended at an infeasible stationary point of the violation
     */
    record Finished(@Nullable String objection, boolean stationaryViolation) implements Ending {
        Finished(@Nullable String objection) {
            this(objection, false);
        }
    }
}
