package io.cardopt.internal.io.report;

import io.cardopt.Status;
import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Portfolio;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of the page that are charts. */
final class ChartSections {
    private ChartSections() {}

    /** Compares the portfolio with its benchmark, or else with equal weights. */
    static String cumulativeReturn(Portfolio portfolio, Universe universe) {
        Optional<History> known = universe.input().history();
        if (known.isEmpty()) {
            return Html.remark("Not drawn: the input is no history of prices or returns.");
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
        chart.line(ending(other, others), "other", time, others);
        chart.line(ending("this portfolio", own), "main", time, own);
        List<String> labels =
                Stream.concat(Stream.of(""), history.periods().stream()).toList();
        return chart.draw(Chart.Axis.ofLabels(labels), "cumulative return, in-sample")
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
        List<Portfolio> found = existing(points, FrontierPoint::portfolio);
        if (found.isEmpty()) {
            return Html.remark(
                    "Not drawn: no point was found in the time. <code>cardopt frontier</code> searches longer.");
        }
        List<Portfolio> open = found.stream().filter(p -> !isProven(p)).toList();
        Chart chart = new Chart();
        List<Portfolio> unlimited = existing(points, FrontierPoint::unlimited).stream()
                .filter(p -> p.status() != Status.LIMIT)
                .toList();
        plot(chart, "no counts or buy-ins", "other", 0, unlimited.size() > 1 ? unlimited : List.of());
        plot(
                chart,
                "proven best",
                "main",
                3,
                found.stream().filter(ChartSections::isProven).toList());
        plot(chart, "not proven", "open", 3, open);
        plot(chart, "this portfolio", "chosen", 6, List.of(portfolio));
        String unit = " a " + Text.unit(portfolio.risk());
        String risk = FrontierReport.riskName(portfolio);
        return chart.draw(chart.sharesAcross(risk + unit), "mean return" + unit)
                + Html.remark("The least " + risk + " for each floor on the return, under the same rules and before"
                        + " costs. " + proofs(found.size(), open.size())
                        + (isComplete && found.size() == points.size() ? "" : " Time ran out before all were found."));
    }

    private static String proofs(int found, int open) {
        if (open == 0) {
            return found == 1 ? "Its one point is proven." : "All " + found + " points are proven.";
        }
        return "Not proven, and drawn hollow: " + open + " of " + found + " points. Better portfolios may lie to their"
                + " left; <code>cardopt frontier</code> searches longer.";
    }

    private static boolean isProven(Portfolio portfolio) {
        return portfolio.status() == Status.OPTIMAL;
    }

    private static List<Portfolio> existing(List<FrontierPoint> points, Function<FrontierPoint, Portfolio> which) {
        return points.stream().map(which).filter(Portfolio::exists).toList();
    }

    private static void plot(Chart chart, String name, String style, int radius, List<Portfolio> portfolios) {
        chart.dots(
                name,
                style,
                radius,
                portfolios.stream().mapToDouble(FrontierReport::risk).toArray(),
                portfolios.stream()
                        .mapToDouble(p -> p.meanReturn().orElseThrow())
                        .toArray());
    }
}
