package io.cardopt.portfolio;

import io.cardopt.Conflict;
import io.cardopt.Result;
import io.cardopt.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Says in a portfolio manager's words why no portfolio keeps the rules. */
final class ConflictWording {
    /** The gap to which the highest return is proven: finer than the digits that are shown. */
    private static final double RETURN_GAP = 1e-7;

    private final Mandate rules;
    private final Conflict conflict;

    ConflictWording(Mandate rules, Conflict conflict) {
        this.rules = rules;
        this.conflict = conflict;
    }

    String explain(Solves solves) {
        return conflict.rows().contains(Mandate.RETURN_ROW) ? returnOutOfReach(solves) : withoutReturn();
    }

    private String withoutReturn() {
        if (conflict.rows().contains(Mandate.BUDGET_ROW)
                && furtherRules().isEmpty()
                && !hasOwnMinima()
                && !hasExclusions()) {
            return budgetUnfilled();
        }
        List<String> parts = circumstances();
        if (conflict.rows().contains(Mandate.BUDGET_ROW)) {
            parts.add("weights that add up to " + (rules.budget == Budget.FULL ? "1" : "at most 1"));
        }
        if (conflict.includesLowerBounds() && !hasOwnMinima()) {
            parts.add("no shorts");
        }
        return (parts.size() == 1 ? "this rule cannot be met: " : "these rules conflict: ")
                + String.join("; ", parts)
                + buyInHint();
    }

    /** A positive minimum holds every asset, and is often meant as the least weight of those that are held. */
    private String buyInHint() {
        if (!hasOwnMinima() || !assets().allMatch(i -> rules.minWeight[i] > 0 && rules.buyIn[i] == 0)) {
            return "";
        }
        return "; for 0 or at least " + common(rules.minWeight, "its minimum") + ", use "
                + (common(rules.minWeight, "").isEmpty() ? "buy-ins" : "--buy-in " + common(rules.minWeight, ""))
                + " instead";
    }

    private String budgetUnfilled() {
        int assets = conflict.includesCount() ? rules.maxAssets : rules.risk.size();
        if (conflict.includesBuyIns()) {
            String subject =
                    conflict.includesCount() ? "no choice of up to " + Mandate.assets(assets) : "no choice of assets";
            String cap = conflict.includesUpperBounds() ? " and no more than " + maxima() : "";
            return subject + " at no less than " + buyIns() + cap + " each can fill a budget of 1 exactly";
        }
        return Mandate.assets(assets) + " at no more than " + maxima() + (assets == 1 ? "" : " each")
                + " cannot fill a budget of 1";
    }

    private String returnOutOfReach(Solves solves) {
        List<String> parts = circumstances();
        String refusal = "a return of " + Mandate.exact(rules.minReturn) + " cannot be met"
                + (parts.isEmpty() ? "" : " with " + String.join(" and ", parts));
        Mandate free = rules.withoutCosts().with(next -> next.minReturn = Double.NEGATIVE_INFINITY);
        Result highest = solves.prove(Goal.highestReturn(free), RETURN_GAP);
        if (highest.status() == Status.INFEASIBLE) {
            return new ConflictWording(rules, highest.conflict().orElseThrow()).withoutReturn();
        }
        return (highest.hasSolution() ? refusal + ": " + highestReturn(highest) : refusal) + buyInHint();
    }

    /** Describes a solve for the highest return. It rounds down, so that the figure works as a floor. */
    static String highestReturn(Result highest) {
        return "the highest return " + (highest.status() == Status.OPTIMAL ? "within reach" : "found") + " is "
                + rounded(-highest.objective(), RoundingMode.FLOOR);
    }

    /** Returns the rules that take part, besides the budget, the return floor and the ban on shorts. */
    private List<String> circumstances() {
        List<String> parts = furtherRules();
        if (conflict.includesCount()) {
            parts.add(rules.maxAssetsRule());
        }
        if (conflict.includesBuyIns()) {
            parts.add((hasOwnMinima() ? "held weights of a size of no less than " : "weights of no less than ")
                    + buyIns());
        }
        if (hasOwnMinima()) {
            parts.add("every weight at least " + common(rules.minWeight, "its minimum"));
        }
        if (conflict.includesUpperBounds() && assets().anyMatch(i -> Double.isFinite(rules.maxWeight[i]))) {
            parts.add("weights of no more than " + maxima());
        }
        if (hasExclusions()) {
            parts.add("the excluded assets");
        }
        return parts;
    }

    private List<String> furtherRules() {
        List<String> names = new ArrayList<>(conflict.rows());
        names.removeAll(List.of(Mandate.BUDGET_ROW, Mandate.RETURN_ROW));
        names.addAll(conflict.counts());
        return names;
    }

    private boolean hasOwnMinima() {
        return conflict.includesLowerBounds() && assets().anyMatch(i -> rules.minWeight[i] != 0);
    }

    private boolean hasExclusions() {
        return conflict.includesUpperBounds() && assets().count() < rules.risk.size();
    }

    private IntStream assets() {
        return IntStream.range(0, rules.risk.size()).filter(i -> !rules.excluded[i]);
    }

    private String buyIns() {
        return common(rules.buyIn, "their buy-ins");
    }

    private String maxima() {
        return common(rules.maxWeight, "their maximum weights");
    }

    private String common(double[] values, String otherwise) {
        double[] distinct =
                assets().mapToDouble(i -> values[i]).distinct().limit(2).toArray();
        return distinct.length == 1 && Double.isFinite(distinct[0]) ? Mandate.exact(distinct[0]) : otherwise;
    }

    static String roundedUp(double value) {
        return rounded(value, RoundingMode.CEILING);
    }

    /** The first rounding removes noise. */
    private static String rounded(double value, RoundingMode mode) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(12))
                .round(new MathContext(5, mode))
                .stripTrailingZeros()
                .toPlainString();
    }
}
