package io.cardopt.internal.coupling;

import io.cardopt.ContinuationOptions;
import io.cardopt.Options;
import io.cardopt.PairFunction;

/**
 * What sets one method apart: the functions that stand for z y = 0 in each pair, as constraints or as a penalty, and
 * the schedule on which they tighten. A coupling serves one solve.
 */
public interface Coupling {
    /** Returns the coupling of the options' method for the given number of pairs. */
    static Coupling of(Options options, int pairs) {
        ContinuationOptions schedule = options.continuation();
        PairFunction product = schedule.function().orElse(PairFunction.squaredProduct());
        return switch (options.method()) {
            case AUTO, ALM, ALM2, RELAX -> new Orthogonality();
            case SCHOLTES -> new Scholtes(schedule, pairs, false);
            case SCHOLTES2 -> new Scholtes(schedule, pairs, true);
            case KANZOW_SCHWARTZ -> new KanzowSchwartz(schedule);
            case STEFFENSEN_ULBRICH -> new SteffensenUlbrich(schedule);
            case QUAD_PENALTY -> new GeneralPenalty(schedule, product);
            case KKM_PENALTY ->
                new GeneralPenalty(schedule, schedule.function().orElse(PairFunction.kanzowKleinmichel(1)));
            case REGULARIZATION -> new GeneralRegularization(schedule, product);
        };
    }

    /** Writes the value and the slopes of one of a pair's functions and, if asked, its curvature. */
    void evaluate(int side, double z, double y, boolean withCurvature, Jet jet);

    /** Returns the number of functions in a pair. */
    default int sides() {
        return 1;
    }

    /** Returns whether a function can matter in a pair whose z and y may take the given signs. */
    default boolean isNeeded(int side, boolean positiveZ, boolean negativeZ, boolean negativeY) {
        return true;
    }

    /** Returns the least value that a pair's functions may take as constraints. */
    default double lower(int pair) {
        return Double.NEGATIVE_INFINITY;
    }

    default double upper(int pair) {
        return 0;
    }

    /** Returns the weight of the functions in the objective, or 0 if they are constraints. */
    default double weight() {
        return 0;
    }

    default boolean needsNonnegativeY() {
        return false;
    }

    /** Moves on to the next subproblem, given each pair's z y. Returns false if there is none. */
    boolean tighten(double[] products);
}
