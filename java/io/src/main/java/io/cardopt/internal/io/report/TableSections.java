package io.cardopt.internal.io.report;

import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.portfolio.Portfolio;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parts of the page that are tables. One that has nothing to show is empty. */
final class TableSections {
    private TableSections() {}

    static String weights(Portfolio portfolio) {
        Map<String, Double> weights = portfolio.weights();
        if (weights.isEmpty()) {
            return Html.remark("No asset is held: all is cash.");
        }
        double variance = portfolio.variance();
        Map<String, Double> risks = portfolio.riskContributions().entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, part -> variance > 0 ? part.getValue() / variance : 0));
        Map<String, Double> shares = portfolio.shares();
        DoubleFunction<String> weightBar = Html.bar(weights.values(), "main");
        DoubleFunction<String> riskBar = Html.bar(risks.values(), "risk");
        List<String> rows = weights.entrySet().stream()
                .map(weight -> Html.name(weight.getKey())
                        + sharesCell(shares.get(weight.getKey()))
                        + weightBar.apply(weight.getValue())
                        + riskBar.apply(risks.getOrDefault(weight.getKey(), 0.0)))
                .toList();
        return Html.table(
                        Html.heading("asset")
                                + (shares.isEmpty() ? "" : Html.numberHeading("shares"))
                                + Html.barHeading("weight")
                                + Html.barHeading("risk"),
                        rows)
                + Html.remark("Risk is the asset&#39;s share of the portfolio&#39;s variance."
                        + (Sides.of(portfolio).shorts() > 0 ? " A negative weight is a short." : ""));
    }

    private static String sharesCell(@Nullable Double shares) {
        return shares == null ? "" : Html.number(Amounts.held(shares));
    }

    /**
     * Shows the weight of each group of the named columns, and the exposure to each column of numbers. With a
     * benchmark's weights, each is also shown less the benchmark's.
     */
    static String exposures(Portfolio portfolio, List<String> groupings, Universe universe) {
        StringBuilder html = new StringBuilder();
        portfolio.groupWeights().forEach((column, groups) -> {
            if (groupings.contains(column) && !groups.isEmpty()) {
                html.append(groups(column, groups, universe.benchmarkWeights(column)));
            }
        });
        Map<String, Double> weights = portfolio.weights();
        Map<String, Double> benchmark = universe.benchmarkWeights();
        List<String> rows = universe.exposures().entrySet().stream()
                .filter(column -> !groupings.contains(column.getKey()))
                .map(column -> {
                    double own = exposure(weights, column.getValue());
                    return Html.name(column.getKey())
                            + exposureCell(own)
                            + (benchmark.isEmpty() ? "" : exposureCell(own - exposure(benchmark, column.getValue())));
                })
                .toList();
        String headings = Html.heading("column") + Html.numberHeading("weighted sum") + activeHeading(benchmark);
        return html + (rows.isEmpty() ? "" : Html.table(headings, rows));
    }

    private static String groups(String column, Map<String, Double> held, Map<String, Double> benchmark) {
        Map<String, Double> groups = new TreeMap<>(held);
        benchmark.keySet().forEach(group -> groups.putIfAbsent(group, 0.0));
        DoubleFunction<String> bar = Html.bar(groups.values(), "main");
        List<String> rows = groups.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(group -> {
                    double active = group.getValue() - benchmark.getOrDefault(group.getKey(), 0.0);
                    return Html.name(group.getKey().isEmpty() ? "(none)" : group.getKey())
                            + bar.apply(group.getValue())
                            + (benchmark.isEmpty() ? "" : Html.number(Html.percent(withoutNoise(active))));
                })
                .toList();
        return Html.table(Html.heading(column) + Html.barHeading("net weight") + activeHeading(benchmark), rows);
    }

    private static String activeHeading(Map<String, Double> benchmark) {
        return benchmark.isEmpty() ? "" : Html.numberHeading("active");
    }

    private static double exposure(Map<String, Double> weights, Map<String, Double> values) {
        return weights.entrySet().stream()
                .mapToDouble(weight -> weight.getValue() * values.getOrDefault(weight.getKey(), Double.NaN))
                .sum();
    }

    private static String exposureCell(double sum) {
        return Html.number(Double.isNaN(sum) ? "a held asset has no value" : Html.digits(withoutNoise(sum), 4));
    }

    private static double withoutNoise(double sum) {
        return Math.abs(sum) < 1e-12 ? 0 : sum;
    }

    static String bindingRules(Portfolio portfolio, Mandate mandate) {
        List<String> rows = portfolio.bindingRules().stream()
                .map(rule -> Html.name(rule.name())
                        + Html.number(
                                rule.price().isPresent()
                                        ? Html.digits(rule.price().getAsDouble(), 3)
                                        : Html.NONE))
                .toList();
        String lots = mandate.has(Setting.WHOLE_SHARES)
                ? Html.remark("With whole shares a limit on a sum has no price, so it is not listed, however tight.")
                : "";
        if (rows.isEmpty()) {
            return lots.isEmpty() ? Html.remark("No rule is at its limit.") : lots;
        }
        return Html.table(Html.heading("rule") + Html.numberHeading("price"), rows)
                + Html.remark("Easing a rule by 0.01 improves the " + Verdicts.measure(portfolio, mandate)
                        + " by about a" + " hundredth of its price, with the same assets held. A count has no price.")
                + lots;
    }
}
