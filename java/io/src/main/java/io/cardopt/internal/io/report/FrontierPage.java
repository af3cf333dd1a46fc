package io.cardopt.internal.io.report;

import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Portfolio;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A frontier, or why there is none, as one page. */
public final class FrontierPage {
    private static final String TITLE = "Frontier report";

    private final FrontierReport frontier;
    private final List<FrontierPoint> points;
    private final Portfolio last;

    private FrontierPage(FrontierReport frontier) {
        this.frontier = frontier;
        points = frontier.points();
        last = points.get(points.size() - 1).portfolio();
    }

    /** Returns the page of a frontier that took the given time. */
    public static String of(
            FrontierReport frontier, Universe universe, Mandate mandate, List<String> notes, Duration time) {
        FrontierPage parts = new FrontierPage(frontier);
        Page page = new Page(universe, mandate, notes);
        return frontier.hasPortfolio()
                ? page.around(TITLE, parts.verdict() + parts.figures(), parts.sections(), time)
                : page.around(TITLE, Verdicts.header(parts.last, mandate), "", time);
    }

    private String verdict() {
        long open = points.size() - frontier.proven();
        String headline = open == 0
                ? "Every point of this frontier is proven"
                : open + " of " + Notes.count(points.size(), "point") + (open == 1 ? " is" : " are") + " not proven";
        String text = "Each point is the portfolio of least "
                + ShownRisk.of(points).name() + (open == 0 ? "" : " that was found") + " for "
                + (frontier.byCount() ? "a limit on the number of assets" : "a floor on the mean return")
                + ". Figures are before costs."
                + (frontier.isComplete() ? "" : " The frontier was interrupted, so later points are missing.");
        return Html.header(open == 0 && frontier.isComplete() ? "proven" : "unproven", headline, text);
    }

    private String figures() {
        String unit = " a " + Text.unit(last.risk());
        ShownRisk risk = ShownRisk.of(points);
        DoubleSummaryStatistics held = range(portfolio -> portfolio.weights().size());
        return "<dl>" + Html.figure("points", String.valueOf(points.size()))
                + Html.figure("assets", span(Html.digits(held.getMin(), 9), Html.digits(held.getMax(), 9)))
                + percentages(
                        "mean return" + unit,
                        portfolio -> portfolio.meanReturn().orElse(Double.NaN))
                + percentages(risk.title(), risk::at)
                + "</dl>\n";
    }

    private String percentages(String name, ToDoubleFunction<Portfolio> figure) {
        DoubleSummaryStatistics range = range(figure);
        return range.getCount() == 0
                ? ""
                : Html.figure(name, span(Html.percent(range.getMin()), Html.percent(range.getMax())));
    }

    private DoubleSummaryStatistics range(ToDoubleFunction<Portfolio> figure) {
        return points.stream()
                .map(FrontierPoint::portfolio)
                .filter(Portfolio::exists)
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private static String span(String low, String high) {
        return low.equals(high) ? low : low + " to " + high;
    }

    private String sections() {
        String chart = frontier.byCount()
                ? FrontierChart.byCount(points)
                : FrontierChart.byReturn(points).draw();
        List<Map<String, Double>> weights =
                points.stream().map(point -> point.portfolio().weights()).toList();
        String composition = frontier.byCount()
                ? Composition.draw(weights, "max assets", points.get(0).maxAssets())
                : Composition.draw(weights, "point", 1);
        return Html.section("frontier", "Frontier", chart + Html.remark(Html.text(FrontierReport.UNLIMITED)))
                + Html.section("composition", "Weights along the frontier", composition)
                + Html.section("points", "Points and their holdings", PointsTable.of(frontier));
    }
}
