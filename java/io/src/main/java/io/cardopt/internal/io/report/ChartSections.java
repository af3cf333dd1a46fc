package io.cardopt.internal.io.report;

import io.cardopt.Status;
import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Portfolio;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of the page that are charts. */
final class ChartSections {
    private ChartSections() {}

    /** Compares the portfolio with its benchmark, or else with equal weights. */
    static String cumulativeReturn(Portfolio portfolio, Universe universe) {
        Optional<History> known = universe.input().history();
        if (known.isEmpty()) {
            return portfolio.risk().scenarioCount() > 0
                    ? ""
                    : Html.remark("Not drawn: the input is no history of prices or returns.");
        }
        History history = known.get();
        int assets = history.names().size();
        Map<String, Double> benchmark =
                universe.benchmark().map(name -> Map.of(name, 1.0)).orElse(universe.benchmarkWeights());
        double[] own = compounded(history, inOrder(history, portfolio.weights(), 0));
        double[] others = compounded(history, inOrder(history, benchmark, benchmark.isEmpty() ? 1.0 / assets : 0));
        if (!Stream.of(own, others).flatMapToDouble(Arrays::stream).allMatch(value -> Math.abs(value) < 1e12)) {
            return Html.remark("Not drawn: the returns compound to absurd sizes. They may be percentages or prices.");
        }
        double[] time = IntStream.range(0, own.length).asDoubleStream().toArray();
        Chart chart = new Chart();
        String other = benchmark.isEmpty()
                ? "all assets, equally weighted"
                : universe.benchmark().orElse("the benchmark");
        chart.add(ending(other, others), "other", Mark.LINE, time, others);
        chart.add(ending("this portfolio", own), "main", Mark.LINE, time, own);
        return chart.draw(Axis.ofPeriods(history.periods()), "cumulative return, in-sample")
                + Html.remark("<strong>In-sample:</strong> the weights were chosen with these very returns, so this is"
                        + " no backtest and no forecast. They are restored every period, at no cost.");
    }

    private static double[] inOrder(History history, Map<String, Double> weights, double otherwise) {
        return history.names().stream()
                .mapToDouble(name -> weights.getOrDefault(name, otherwise))
                .toArray();
    }

    private static String ending(String name, double[] path) {
        return name + ": " + Html.percent(path[path.length - 1]);
    }

    /** What has lost everything stays lost. */
    private static double[] compounded(History history, double[] weights) {
        double[] path = new double[history.returns().length + 1];
        for (int t = 1; t < path.length; t++) {
            double gain = 0;
            for (int i = 0; i < weights.length; i++) {
                gain += weights[i] * history.returns()[t - 1][i];
            }
            path[t] = Math.max(0, (1 + path[t - 1]) * (1 + gain)) - 1;
        }
        return path;
    }

    static String frontier(Portfolio portfolio, List<FrontierPoint> points, boolean isComplete) {
        if (portfolio.meanReturn().isEmpty()) {
            return Html.remark("Not drawn: the input has no mean returns.");
        }
        List<Portfolio> found = points.stream()
                .map(FrontierPoint::portfolio)
                .filter(Portfolio::exists)
                .toList();
        if (found.isEmpty()) {
            return Html.remark(
                    "Not drawn: no point was found in the time. <code>cardopt frontier</code> searches longer.");
        }
        long open =
                found.stream().filter(each -> each.status() != Status.OPTIMAL).count();
        FrontierChart chart = FrontierChart.byReturn(points);
        Standing.before(portfolio)
                .filter(before -> before.assets() > 0)
                .ifPresent(before -> chart.mark("before", "before", before));
        chart.mark("this portfolio", "chosen", Standing.of(portfolio));
        return chart.draw()
                + Html.remark("The least " + ShownRisk.of(points).name()
                        + " for each floor on the return, under the same rules and before"
                        + " costs. " + Html.text(FrontierReport.UNLIMITED) + " " + proofs(found.size(), open)
                        + (isComplete && found.size() == points.size() ? "" : " Time ran out before all were found."));
    }

    private static String proofs(int found, long open) {
        if (open == 0) {
            return found == 1 ? "Its one point is proven." : "All " + found + " points are proven.";
        }
        return "Not proven, and drawn hollow: " + open + " of " + found + " points. Better portfolios may lie to their"
                + " left; <code>cardopt frontier</code> searches longer.";
    }
}
