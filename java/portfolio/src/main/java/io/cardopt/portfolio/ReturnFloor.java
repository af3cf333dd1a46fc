package io.cardopt.portfolio;

import io.cardopt.Result;
import io.cardopt.Status;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** The mean return, before costs, is at least a floor. */
record ReturnFloor(double floor) implements RowRule, ConflictWording.Speaker {
    /** The gap to which the highest return is proven: finer than the digits that are shown. */
    private static final double RETURN_GAP = 1e-7;

    @Override
    public String name() {
        return "a return of at least " + Figures.exact(floor);
    }

    @Override
    public String key() {
        return "minReturn";
    }

    @Override
    public Handle stateRow(Statement statement) {
        double[] means = statement.rules.risk.mean().orElseThrow();
        return statement.row(problem -> problem.row(name(), means, floor, Double.POSITIVE_INFINITY));
    }

    @Override
    public void check(Audit audit) {
        double[] means = audit.rules.risk.mean().orElseThrow();
        audit.linear(name(), "the mean return is", means, 0, floor, Double.POSITIVE_INFINITY);
    }

    @Override
    public Optional<String> explain(ConflictWording wording) {
        if (!wording.includes(this)) {
            return Optional.empty();
        }
        Rules others = wording.rules.withoutCosts().with(rules -> rules.returnFloor = null);
        Result highest = wording.solves.prove(Goal.highestReturn(others).problem(), RETURN_GAP);
        if (highest.status() == Status.INFEASIBLE) {
            return ConflictWording.explain(highest, others, wording.solves);
        }
        List<String> parts = wording.circumstances();
        parts.remove(name());
        return Optional.of("a return of " + Figures.exact(floor) + " cannot be met"
                + (parts.isEmpty() ? "" : " with " + String.join(" and ", parts))
                + (highest.hasSolution() ? ": " + highestReturn(highest) : "")
                + wording.hints());
    }

    /** Describes a solve for the highest return. It rounds down, so that the figure works as a floor. */
    static String highestReturn(Result highest) {
        return "the highest return " + (highest.status() == Status.OPTIMAL ? "within reach" : "found") + " is "
                + Figures.rounded(-highest.objective(), RoundingMode.FLOOR);
    }
}
