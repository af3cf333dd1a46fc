package io.cardopt.internal.io.report;

import io.cardopt.Status;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Portfolio;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** The points of a frontier, hollow where they lack a proof, beside the line of the unlimited portfolios. */
final class FrontierChart {
    private final Chart chart = new Chart();
    private final List<FrontierPoint> points;
    private final ShownRisk risk;
    private final ToDoubleBiFunction<FrontierPoint, Portfolio> across;
    private final ToDoubleFunction<Portfolio> up;

    private FrontierChart(
            List<FrontierPoint> points,
            ShownRisk risk,
            ToDoubleBiFunction<FrontierPoint, Portfolio> across,
            ToDoubleFunction<Portfolio> up) {
        this.points = points;
        this.risk = risk;
        this.across = across;
        this.up = up;
        List<FrontierPoint> solved =
                points.stream().filter(FrontierReport::hasUnlimited).toList();
        plot("unlimited", "other", Mark.LINE, solved.size() > 1 ? solved : List.of(), FrontierPoint::unlimited);
        plot("proven best", "main", Mark.DOTS, found(true), FrontierPoint::portfolio);
        plot("not proven", "open", Mark.DOTS, found(false), FrontierPoint::portfolio);
    }

    /** Returns the chart of the mean return against the risk. Some point must have a portfolio. */
    static FrontierChart byReturn(List<FrontierPoint> points) {
        ShownRisk risk = ShownRisk.of(points);
        return new FrontierChart(
                points,
                risk,
                (point, portfolio) -> risk.at(portfolio),
                portfolio -> portfolio.meanReturn().orElseThrow());
    }

    /** Draws the risk against the most assets. */
    static String byCount(List<FrontierPoint> points) {
        ShownRisk risk = ShownRisk.of(points);
        FrontierChart frontier = new FrontierChart(points, risk, (point, portfolio) -> point.maxAssets(), risk::at);
        Axis counts = Axis.ofCounts(
                "max assets",
                points.get(0).maxAssets(),
                points.get(points.size() - 1).maxAssets());
        return frontier.chart.draw(counts, risk.title());
    }

    /** Adds one portfolio to a chart by return. */
    void mark(String name, String style, Standing standing) {
        double[] x = {risk.figure().applyAsDouble(standing)};
        chart.add(name, style, Mark.LARGE_DOTS, x, new double[] {standing.meanReturn()});
    }

    /** Draws a chart by return. */
    String draw() {
        return chart.draw(chart.sharesAcross(risk.title()), "mean return" + unit());
    }

    private List<FrontierPoint> found(boolean isProven) {
        return points.stream()
                .filter(point -> point.portfolio().exists())
                .filter(point -> (point.portfolio().status() == Status.OPTIMAL) == isProven)
                .toList();
    }

    private void plot(
            String name, String style, Mark mark, List<FrontierPoint> some, Function<FrontierPoint, Portfolio> which) {
        chart.add(
                name,
                style,
                mark,
                some.stream()
                        .mapToDouble(point -> across.applyAsDouble(point, which.apply(point)))
                        .toArray(),
                some.stream().map(which).mapToDouble(up).toArray());
    }

    private String unit() {
        return " a " + Text.unit(points.get(0).portfolio().risk());
    }
}
