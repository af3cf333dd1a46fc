package io.cardopt.internal.search;

import io.cardopt.internal.model.Fit;
import java.util.List;

/** Proposes the few moves from a fit that are worth an exact fit. */
interface Neighbourhood {
    /**
     * Returns moves that keep the counts, the most promising first.
     *
     * @param aspiration the change below which a move is proposed even if it is tabu
     */
    List<Move> propose(Fit fit, Assignment current, TabuList tabu, double aspiration);

    /** Drops what was carried from move to move, so that a walk does not depend on the one before it. */
    default void forget() {}
}
