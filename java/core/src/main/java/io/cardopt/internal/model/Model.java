package io.cardopt.internal.model;

import io.cardopt.SmoothFunction;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A validated problem in the user's units. Nobody changes its arrays. */
public record Model(
        Objective objective, Domains domains, List<Row> rows, List<Constraint> constraints, double[] start) {
    public int size() {
        return domains.size();
    }

    /** Returns whether the problem on any one support is a convex quadratic program. */
    public boolean isConvexQuadratic() {
        return objective.convexQuadratic() && constraints.isEmpty();
    }

    /** Returns whether it is convex on any one support, and has a loss or a caller's convex function. */
    public boolean hasConvexTerms() {
        SmoothFunction smooth = objective.smooth();
        boolean isKnown = smooth instanceof ScenarioLoss || smooth instanceof DeclaredConvex;
        List<SmoothFunction> limits =
                constraints.stream().map(Constraint::function).toList();
        return (isKnown || (objective.convexQuadratic() && limits.stream().anyMatch(LossLimit.class::isInstance)))
                && limits.stream().allMatch(limit -> limit instanceof LossLimit || limit instanceof QuadraticCap);
    }

    /** Returns whether a loss in it has kinks, which no method for differentiable functions can take. */
    public boolean hasPiecewiseLinearLoss() {
        return ScenarioLoss.piecewiseLinear(objective.smooth()) != null
                || constraints.stream().anyMatch(constraint -> constraint.function() instanceof LossLimit);
    }

    /**
     * Returns the objective's root if that, and perhaps a cap, is all that keeps the problem from being a convex
     * quadratic program.
     */
    public @Nullable RootFunction soleRoot() {
        return (constraints.isEmpty() || soleCap() != null) && objective.smooth() instanceof RootFunction root
                ? root
                : null;
    }

    /** Returns the cap on a quadratic, if that is the only constraint that is not a row, and no term is beside it. */
    public @Nullable QuadraticCap soleCap() {
        return constraints.size() == 1 && constraints.get(0).function() instanceof QuadraticCap cap && !hasConvexTerms()
                ? cap
                : null;
    }

    /**
     * Returns whether it is the papers' problem, with no kinks, quotas or rules on changes. The continuous methods take
     * no other.
     */
    public boolean isPlain() {
        return domains.quotas().isEmpty()
                && !domains.changes().haveCosts()
                && !domains.changes().leaveGaps()
                && rows.stream().noneMatch(Row::isKinked);
    }

    /** Returns a bound that follows from the form of the objective alone, which may be negative infinity. */
    public double floor() {
        return objective.smooth() == null && !domains.changes().haveCosts()
                ? objective.stated().floor()
                : Double.NEGATIVE_INFINITY;
    }

    /** Returns the start, moved into the bounds. */
    public double[] clampedStart() {
        double[] x = new double[size()];
        Arrays.setAll(x, i -> domains.clamp(i, start[i]));
        return x;
    }

    /** Returns the convex quadratic program in which all but the given variables are zero. */
    public Model restrict(int[] variables) {
        return new Model(
                objective.restrict(variables),
                domains.restrict(variables),
                rows.stream().map(row -> row.restrict(variables)).toList(),
                List.of(),
                Selection.gather(start, variables));
    }
}
