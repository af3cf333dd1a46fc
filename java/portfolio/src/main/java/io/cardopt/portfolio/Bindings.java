package io.cardopt.portfolio;

import io.cardopt.Multipliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An answer, and the rules that say that they bind there: first the counts, then the rows, then asset by asset. */
final class Bindings {
    final Rules rules;
    final double[] weights;
    final int[] held;

    /** Positive where a weight would rather rise, and negative where it would rather fall. */
    final double[] pressures;

    private final Solution solution;
    private final Multipliers multipliers;
    private final List<BindingRule> counts = new ArrayList<>();
    private final List<BindingRule> groupCounts = new ArrayList<>();
    private final List<BindingRule> rows = new ArrayList<>();
    private final Map<Integer, BindingRule> assets = new TreeMap<>();

    private Bindings(Rules rules, Solution solution) {
        this.rules = rules;
        this.solution = solution;
        weights = solution.result().x();
        held = solution.result().support();
        multipliers = solution.result().multipliers();
        pressures = multipliers.variables();
    }

    static List<BindingRule> of(Rules rules, Solution solution) {
        Bindings found = new Bindings(rules, solution);
        rules.all().forEach(rule -> rule.bind(found));
        return Stream.of(found.counts, found.groupCounts, found.rows, found.assets.values())
                .<BindingRule>mapMulti(Iterable::forEach)
                .toList();
    }

    void count(String name) {
        counts.add(new BindingRule(name, Double.NaN));
    }

    void groupCount(String name) {
        groupCounts.add(new BindingRule(name, Double.NaN));
    }

    double multiplier(RowRule rule) {
        return Objects.requireNonNull(solution.handles().get(rule)).in(multipliers);
    }

    void row(RowRule rule) {
        row(rule.name(), multiplier(rule));
    }

    void row(String name, double multiplier) {
        if (multiplier != 0) {
            rows.add(priced(name, multiplier));
        }
    }

    /** An asset has one multiplier, which goes to the last rule that claims it. */
    void asset(int asset, String name) {
        assets.put(asset, priced(name + " for " + rules.name(asset), pressures[asset]));
    }

    private BindingRule priced(String name, double multiplier) {
        return new BindingRule(name, Math.abs(multiplier) * solution.priceUnit());
    }
}
