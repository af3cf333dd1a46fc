package io.cardopt.learn;

import io.cardopt.Result;
import io.cardopt.Status;
import java.time.Duration;
import java.util.OptionalDouble;

/**
 * How the search for one size of model ended, whichever solve its model came from.
 *
 * @param bound that of the solver, on the data as they were centred
 */
record Ending(Status status, String message, OptionalDouble bound, double allowedGap, Duration time) {
    static Ending of(Result result, double allowedGap, Duration time) {
        return new Ending(result.status(), result.message(), result.bound(), allowedGap, time);
    }

    /** Returns that of a size that has not been solved. */
    static Ending unstarted(boolean hasModel) {
        return new Ending(hasModel ? Status.LIMIT : Status.NOT_FOUND, "", OptionalDouble.empty(), 0, Duration.ZERO);
    }

    Ending because(String reason) {
        return new Ending(status, reason, bound, allowedGap, time);
    }

    /** Returns it for a solve that stopped with no point, once a smaller size has supplied one. */
    Ending withModel() {
        return new Ending(Status.LIMIT, message + ", so this is the model of a smaller size", bound, allowedGap, time);
    }
}
