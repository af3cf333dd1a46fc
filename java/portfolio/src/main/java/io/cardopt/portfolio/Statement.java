package io.cardopt.portfolio;

import io.cardopt.Problem;
import io.cardopt.portfolio.RowRule.Handle;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A problem to which the rules state themselves. It merges what several of them say about one weight. */
final class Statement {
    final Rules rules;

    /** Rows and constraints go through this class, which numbers them; all else goes straight to the builder. */
    final Problem.Builder builder;

    /** What the costs are divided by, as the objective is. */
    final double unit;

    final double[] lower;
    final double[] upper;
    final Map<RowRule, Handle> handles = new LinkedHashMap<>();

    private double @Nullable [] minChange;
    private @Nullable Runnable contradiction;
    private int rows;
    private int constraints;

    Statement(Rules rules, Problem.Builder objective, double unit) {
        this.rules = rules;
        this.unit = unit;
        builder = objective;
        lower = new double[rules.risk.size()];
        upper = new double[lower.length];
        rules.all().forEach(rule -> rule.state(this));
        finish();
    }

    private void finish() {
        builder.bounds(lower, upper);
        if (minChange != null) {
            builder.minChange(minChange);
        }
        if (contradiction != null) {
            contradiction.run();
        }
        if (rules.current != null) {
            builder.reference(rules.current);
        }
        double[] first = rules.start != null ? rules.start : rules.current;
        if (first != null) {
            builder.start(first);
        }
    }

    Problem problem() {
        return builder.build();
    }

    /** Takes a call that adds exactly one row. */
    Handle row(Consumer<Problem.Builder> addition) {
        addition.accept(builder);
        int row = rows++;
        return multipliers -> multipliers.rows()[row];
    }

    /** Takes a call that adds exactly one constraint that is no row. The solver puts a quadratic limit first. */
    Handle constraint(Consumer<Problem.Builder> addition) {
        addition.accept(builder);
        int constraint = constraints++;
        return multipliers -> multipliers.constraints()[constraint];
    }

    /**
     * Narrows a weight's bounds. Bounds cannot be empty, so a range that misses them becomes a row, which the solver
     * refutes like any other conflict. One such row is enough.
     */
    void narrow(int asset, double from, double to, String rule) {
        double nearest = Math.max(from, Math.min(to, lower[asset]));
        double allowed = Math.max(lower[asset], Math.min(upper[asset], nearest));
        if (Audit.isSame(nearest, allowed)) {
            lower[asset] = nearest;
            upper[asset] = Math.max(nearest, Math.min(to, upper[asset]));
        } else if (contradiction == null) {
            double[] alone = new double[lower.length];
            alone[asset] = 1;
            contradiction = () -> row(problem -> problem.row(rule, alone, from, to));
        }
    }

    /** Requires each trade to be at least so large, besides what was required before. */
    void minTrades(double[] sizes) {
        double[] merged = sizes.clone();
        for (int i = 0; minChange != null && i < merged.length; i++) {
            merged[i] = Math.max(merged[i], minChange[i]);
        }
        minChange = merged;
    }

    /** Requires from {@code fewest} to {@code most} of some assets to be held. */
    void count(String rule, int[] assets, int fewest, int most) {
        for (int k = 0; fewest > 0 && k < assets.length; k++) {
            int i = assets[k];
            if (!rules.hasLeastSize(i) && lower[i] <= 0 && upper[i] >= 0 && lower[i] < upper[i]) {
                throw new IllegalArgumentException("the rule \"" + rule + "\" needs a buy-in, and \"" + rules.name(i)
                        + "\" has none: any tiny weight would count as an asset");
            }
        }
        builder.countNonzeros(rule, assets, fewest, most);
    }
}
