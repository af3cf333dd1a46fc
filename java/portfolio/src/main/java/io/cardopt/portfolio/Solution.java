package io.cardopt.portfolio;

import io.cardopt.Result;
import io.cardopt.Status;
import java.util.Map;
import java.util.Optional;

/**
 * How the search for a goal ended. A figure that is not known is NaN.
 *
 * @param result the solve that holds the weights, or the last one if there are none
 * @param handles find the rules' multipliers in that solve
 * @param priceUnit what turns that solve's multipliers into changes of the goal
 */
record Solution(
        Result result,
        Map<RowRule, RowRule.Handle> handles,
        Status status,
        String message,
        double objective,
        double bound,
        double gap,
        double priceUnit) {
    /** Takes a solve whose objective times a unit is the goal. */
    static Solution of(Result result, Statement statement, double unit, Solves solves) {
        return new Solution(
                result,
                statement.handles,
                result.status(),
                explain(result, statement.rules, solves).orElse(result.message()),
                result.hasSolution() ? unit * result.objective() : Double.NaN,
                unit * result.bound().orElse(Double.NaN),
                result.gap().orElse(Double.NaN),
                Math.abs(unit));
    }

    private static Optional<String> explain(Result result, Rules rules, Solves solves) {
        return result.status() == Status.NOT_FOUND
                ? rules.ceilings()
                        .flatMap(ceiling -> ceiling.explainFailure(rules, solves).stream())
                        .findFirst()
                : ConflictWording.explain(result, rules, solves);
    }

    /** Takes the best of several solves under the same rules for a goal that is maximised, and an upper bound on it. */
    static Solution ofMaximum(
            Result best, Statement statement, double objective, double bound, double priceUnit, Solves solves) {
        double upper = solves.options.proof() && Double.isFinite(bound) ? Math.max(bound, objective) : Double.NaN;
        double gap = upper == objective ? 0 : (upper - objective) / Math.abs(objective);
        Status status = Status.LOCAL;
        String message = "the search ran to its end, and "
                + (solves.options.proof() ? "the bound did not close the gap" : "no proof was asked for");
        if (gap <= solves.options.gap()) {
            status = Status.OPTIMAL;
            message = "no point is better by more than the allowed gap";
        } else if (solves.isOver()) {
            status = Status.LIMIT;
            message = solves.limit();
        }
        return new Solution(best, statement.handles, status, message, objective, upper, gap, priceUnit);
    }

    /** Takes a solve whose weights, if it has any, do not meet the goal's own condition. */
    static Solution none(Result last, Status status, String message) {
        return new Solution(last, Map.of(), status, message, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    Solution saying(String other) {
        return new Solution(result, handles, status, other, objective, bound, gap, priceUnit);
    }

    boolean exists() {
        return !Double.isNaN(objective);
    }
}
