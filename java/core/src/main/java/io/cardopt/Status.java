package io.cardopt;

/** How a solve ended. The first three come with a point that passed the independent check of feasibility. */
public enum Status {
    /** Proven: no feasible point is better by more than the allowed gap. */
    OPTIMAL,
    /** The method ran to its end, with no proof that the point is the best. */
    LOCAL,
    /** A limit or a cancellation ended the run. The point is the best so far. */
    LIMIT,
    /** Proven: no point satisfies the constraints. */
    INFEASIBLE,
    /** Proven: the objective falls without end along a feasible ray. */
    UNBOUNDED,
    /** No feasible point was found, and none was shown to be impossible. */
    NOT_FOUND
}
