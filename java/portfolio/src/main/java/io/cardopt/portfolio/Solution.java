package io.cardopt.portfolio;

import io.cardopt.Result;
import io.cardopt.Status;

/**
 * How the search for a goal ended. A figure that is not known is NaN.
 *
 * @param result the solve that holds the weights, or the last one if there are none
 * @param priceUnit what turns that solve's multipliers into changes of the goal
 */
record Solution(
        Result result, Status status, String message, double objective, double bound, double gap, double priceUnit) {
    /** Takes a solve whose objective times a unit is the goal. */
    static Solution of(Result result, double unit, Mandate rules, Solves solves) {
        String message = result.conflict()
                .map(conflict -> new ConflictWording(rules, conflict).explain(solves))
                .orElse(result.message());
        return new Solution(
                result,
                result.status(),
                message,
                result.hasSolution() ? unit * result.objective() : Double.NaN,
                unit * result.bound().orElse(Double.NaN),
                result.gap().orElse(Double.NaN),
                Math.abs(unit));
    }

    /** Takes the best of several solves for a goal that is maximised, and an upper bound on it. */
    static Solution ofMaximum(Result best, double objective, double bound, double priceUnit, Solves solves) {
        double upper = solves.options.proof() && Double.isFinite(bound) ? Math.max(bound, objective) : Double.NaN;
        double gap = upper == objective ? 0 : (upper - objective) / Math.abs(objective);
        if (gap <= solves.options.gap()) {
            return new Solution(
                    best,
                    Status.OPTIMAL,
                    "no point is better by more than the allowed gap",
                    objective,
                    upper,
                    gap,
                    priceUnit);
        }
        if (solves.isOver()) {
            return new Solution(best, Status.LIMIT, solves.limit(), objective, upper, gap, priceUnit);
        }
        String why = solves.options.proof() ? "the bound did not close the gap" : "no proof was asked for";
        return new Solution(
                best, Status.LOCAL, "the search ran to its end, and " + why, objective, upper, gap, priceUnit);
    }

    /** Takes a solve whose weights, if it has any, do not meet the goal's own condition. */
    static Solution none(Result last, Status status, String message) {
        return new Solution(last, status, message, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    Solution saying(String other) {
        return new Solution(result, status, other, objective, bound, gap, priceUnit);
    }

    boolean exists() {
        return !Double.isNaN(objective);
    }
}
