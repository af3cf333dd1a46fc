package io.cardopt.internal.solve;

import io.cardopt.Options;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.verify.Verdict;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What an inner solve found. It seeks no multipliers, and no culprits.
 *
 * @param bound positive infinity if no point is feasible
 */
record Probe(@Nullable Verdict best, double bound, boolean hasRay) {
    /** The gap that asks only for the sign of the optimum: a node is closed once its bound is just above zero. */
    static final double SIGN_GAP = 0.999;

    static final Probe REFUTED = new Probe(null, Double.POSITIVE_INFINITY, false);

    /** Solves a program within what is left of a run's limits. */
    static Probe of(Model program, Options.Builder options, Run run) {
        return of(program, options, run, (found, inner) -> false);
    }

    /** Does the same until its points and bounds, each of which passes the test, have told enough. */
    static Probe of(Model program, Options.Builder options, Run run, BiPredicate<Incumbent, Run> isEnough) {
        return run.delegate(
                options,
                inner -> Pipeline.probe(program, inner, found -> {
                    if (inner.stopReason() == null && isEnough.test(found, inner)) {
                        inner.dismiss();
                    }
                }));
    }

    boolean isRefuted() {
        return bound == Double.POSITIVE_INFINITY;
    }
}
