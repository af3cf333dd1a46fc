package io.cardopt.portfolio;

import io.cardopt.Conflict;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The weights, the costs that the budget pays and a slack of cash add up to a total.
 *
 * @param mayFallShort whether the slack has no upper limit, unless one is given
 */
record BudgetRule(double total, boolean mayFallShort, double minCash, OptionalDouble givenMaxCash)
        implements RowRule, ConflictWording.Speaker {
    static final BudgetRule FULL = new BudgetRule(1, false, 0, OptionalDouble.empty());

    /** The cash that whole shares may leave over, unless a limit is given. */
    private static final double ROOM_FOR_LOTS = 0.01;

    BudgetRule withTotal(double value, boolean atMost) {
        return new BudgetRule(value, atMost, minCash, givenMaxCash);
    }

    BudgetRule withMinCash(double weight) {
        return new BudgetRule(total, mayFallShort, weight, givenMaxCash);
    }

    BudgetRule withMaxCash(double weight) {
        return new BudgetRule(total, mayFallShort, minCash, OptionalDouble.of(weight));
    }

    double maxCash(Rules rules) {
        double room = mayFallShort ? Double.POSITIVE_INFINITY : rules.wholeShares != null ? ROOM_FOR_LOTS : 0;
        return givenMaxCash.orElse(Figures.sum(minCash, room));
    }

    /** Returns the least that the weights and the paid costs add up to. */
    double lower(Rules rules) {
        return Figures.sum(total, -maxCash(rules));
    }

    double upper() {
        return Figures.sum(total, -minCash);
    }

    @Override
    public String name() {
        return "budget";
    }

    @Override
    public String key() {
        return "budget";
    }

    @Override
    public Handle stateRow(Statement statement) {
        Rules rules = statement.rules;
        if (maxCash(rules) < minCash) {
            throw new IllegalArgumentException("the minimum cash, " + Figures.exact(minCash)
                    + ", is above the maximum, " + Figures.exact(maxCash(rules)));
        }
        double lower = lower(rules);
        if (!rules.costs.areInBudget()) {
            return statement.row(problem -> problem.row(name(), rules.filled(1), lower, upper()));
        }
        Handle above = stateWithCosts(1, upper(), statement);
        if (lower == Double.NEGATIVE_INFINITY) {
            return above;
        }
        Handle below = stateWithCosts(-1, lower, statement);
        return multipliers -> above.in(multipliers) - below.in(multipliers);
    }

    /** States {@code sign * (weights + costs) <= sign * side}. */
    private Handle stateWithCosts(int sign, double side, Statement statement) {
        Rules rules = statement.rules;
        Costs.Proportional costs = rules.costs.proportional(rules, sign);
        double[] coefficients = rules.filled(sign);
        Dense.add(1, costs.slopes(), coefficients);
        double[] fees = rules.filled(0);
        Dense.add(sign, Objects.requireNonNullElse(rules.costs.fees(), fees), fees);
        return statement.row(
                problem -> problem.feeRow(name(), coefficients, costs.sizes(), fees, sign * side - costs.constant()));
    }

    @Override
    public void check(Audit audit) {
        Rules rules = audit.rules;
        double sum = rules.costs.paid(audit.weights, rules);
        double terms = sum;
        for (double weight : audit.weights) {
            sum += weight;
            terms += Math.abs(weight);
        }
        audit.within(words(rules), "the " + subject(rules) + " add up to", sum, terms, lower(rules), upper());
    }

    /** A budget is no rule to ease, but the ends of a range of cash are. */
    @Override
    public void bind(Bindings bindings) {
        double multiplier = bindings.multiplier(this);
        double maxCash = maxCash(bindings.rules);
        if (multiplier > 0 && minCash != 0) {
            bindings.row("cash of at least " + Figures.exact(minCash), multiplier);
        } else if (multiplier < 0 && maxCash != 0) {
            bindings.row("cash of at most " + Figures.exact(maxCash), multiplier);
        }
    }

    private static String subject(Rules rules) {
        return rules.costs.areInBudget() ? "weights and costs" : "weights";
    }

    String words(Rules rules) {
        double lower = lower(rules);
        String from = lower == upper()
                ? ""
                : Double.isInfinite(lower) ? "at most " : "between " + Figures.exact(lower) + " and ";
        return subject(rules) + " that add up to " + from + Figures.exact(upper());
    }

    /** Has a sentence of its own where only the number and the sizes of the holdings stand in the way. */
    @Override
    public Optional<String> explain(ConflictWording wording) {
        Rules rules = wording.rules;
        Conflict conflict = wording.conflict;
        boolean isOneSum = lower(rules) == upper() && upper() > 0 && !rules.costs.areInBudget();
        if (!isOneSum || !wording.blamesOnly(this, List.of(rules.maxAssets, rules.buyIn, rules.maxWeight))) {
            return Optional.empty();
        }
        int assets = conflict.includesCount() ? rules.maxAssets.most() : rules.risk.size();
        String counted = Figures.count(assets, "asset");
        String maxima = rules.maxWeight.all(wording);
        String fill = " fill a budget of " + Figures.exact(upper());
        if (conflict.includesBuyIns()) {
            String subject = conflict.includesCount() ? "no choice of up to " + counted : "no choice of assets";
            String cap = conflict.includesUpperBounds() ? " and no more than " + maxima : "";
            return Optional.of(
                    subject + " at no less than " + rules.buyIn.all(wording) + cap + " each can" + fill + " exactly");
        }
        return Optional.of(counted + " at no more than " + maxima + (assets == 1 ? "" : " each") + " cannot" + fill);
    }
}
