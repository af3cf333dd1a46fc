package io.cardopt.portfolio;

import io.cardopt.Conflict;
import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.Solver;
import io.cardopt.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Says in a portfolio manager's words why no portfolio keeps the rules. */
final class ConflictWording {
    /** The gap to which the highest return is proven: finer than the digits that are shown. */
    private static final double RETURN_GAP = 1e-7;

    private final RiskModel risk;
    private final Mandate rules;
    private final Conflict conflict;

    ConflictWording(RiskModel risk, Mandate rules, Conflict conflict) {
        this.risk = risk;
        this.rules = rules;
        this.conflict = conflict;
    }

    String explain(Options options, Result infeasible) {
        return conflict.rows().contains(Mandate.RETURN_ROW) ? returnOutOfReach(options, infeasible) : budgetUnfilled();
    }

    private String budgetUnfilled() {
        int assets = conflict.includesCount() ? rules.maxAssets() : risk.size();
        if (conflict.includesBuyIns()) {
            String subject = conflict.includesCount() ? "no choice of up to " + count(assets) : "no choice of assets";
            String cap = conflict.includesUpperBounds() ? " and no more than " + maxima() : "";
            return subject + " at no less than " + buyIns() + cap + " each can fill a budget of 1 exactly";
        }
        return count(assets) + " at no more than " + maxima() + (assets == 1 ? "" : " each")
                + " cannot fill a budget of 1";
    }

    private String returnOutOfReach(Options options, Result infeasible) {
        String refusal = "a return of " + exact(rules.minReturn()) + " cannot be met" + circumstances();
        Result highest = maximizeReturn(options, infeasible.statistics().time());
        if (highest.status() == Status.OPTIMAL) {
            return refusal + ": the highest return within reach is " + roundedDown(-highest.objective());
        }
        if (highest.status() == Status.INFEASIBLE) {
            Conflict other = highest.conflict().orElseThrow();
            return new ConflictWording(risk, rules, other).budgetUnfilled();
        }
        return highest.hasSolution()
                ? refusal + ": the highest return found is " + roundedDown(-highest.objective())
                : refusal;
    }

    private Result maximizeReturn(Options options, Duration spent) {
        double[] losses = Arrays.stream(risk.mean().orElseThrow()).map(m -> -m).toArray();
        Duration left = options.timeLimit().minus(spent);
        Options exact = options.toBuilder()
                .method(Method.AUTO)
                .proof(true)
                .gap(RETURN_GAP)
                .timeLimit(left.isNegative() ? Duration.ZERO : left)
                .listener(progress -> {})
                .build();
        Problem problem = rules.withMinReturn(Double.NEGATIVE_INFINITY).constrain(Problem.minimize(losses), risk);
        return Solver.create(exact).solve(problem);
    }

    private String circumstances() {
        List<String> parts = new ArrayList<>();
        if (conflict.includesCount()) {
            parts.add("at most " + count(rules.maxAssets()));
        }
        if (conflict.includesBuyIns()) {
            parts.add("weights of no less than " + buyIns());
        }
        if (conflict.includesUpperBounds()) {
            parts.add("weights of no more than " + maxima());
        }
        return parts.isEmpty() ? "" : " with " + String.join(" and ", parts);
    }

    private String buyIns() {
        return common(rules.buyIn(), "their buy-ins");
    }

    private String maxima() {
        return common(rules.maxWeight(), "their maximum weights");
    }

    private static String common(double[] values, String otherwise) {
        boolean same = Double.isFinite(values[0]) && Arrays.stream(values).allMatch(value -> value == values[0]);
        return same ? exact(values[0]) : otherwise;
    }

    private static String count(int assets) {
        return assets + (assets == 1 ? " asset" : " assets");
    }

    private static String exact(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Rounds towards what can be reached, so that the figure works as a floor; the first rounding removes noise. */
    private static String roundedDown(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(12))
                .round(new MathContext(5, RoundingMode.FLOOR))
                .stripTrailingZeros()
                .toPlainString();
    }
}
