package io.cardopt.internal.io.report;

import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Portfolio;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The points of a frontier on its page: each with its figures, and its holdings or why it has none. */
final class PointsTable {
    /** Beyond the largest, holdings are folded away. */
    private static final int OPEN_HOLDINGS = 10;

    private PointsTable() {}

    static String of(FrontierReport frontier) {
        List<FrontierPoint> points = frontier.points();
        Portfolio first = points.get(0).portfolio();
        ShownRisk risk = ShownRisk.of(points);
        boolean hasMeans = first.risk().mean().isPresent();
        String headings = (frontier.byCount()
                        ? Html.numberHeading("max assets")
                        : Html.numberHeading("point") + Html.numberHeading("return floor"))
                + (hasMeans ? Html.numberHeading("mean return") : "")
                + Html.numberHeading(risk.name())
                + Html.numberHeading("unlimited")
                + Html.numberHeading("assets")
                + Html.numberHeading("gap")
                + Html.wordHeading("status")
                + Html.heading("holdings");
        List<String> rows = IntStream.range(0, points.size())
                .mapToObj(p -> place(points.get(p), p + 1, frontier.byCount()) + cells(points.get(p), risk, hasMeans))
                .toList();
        return Html.table(headings, rows);
    }

    private static String place(FrontierPoint point, int number, boolean byCount) {
        return byCount
                ? Html.number(String.valueOf(point.maxAssets()))
                : Html.number(String.valueOf(number)) + share(point.minReturn().orElse(Double.NaN));
    }

    private static String cells(FrontierPoint point, ShownRisk risk, boolean hasMeans) {
        Portfolio portfolio = point.portfolio();
        return (hasMeans ? share(portfolio.meanReturn().orElse(Double.NaN)) : "")
                + share(risk.at(portfolio))
                + share(FrontierReport.hasUnlimited(point) ? risk.at(point.unlimited()) : Double.NaN)
                + Html.number(
                        portfolio.exists() ? String.valueOf(portfolio.weights().size()) : Html.NONE)
                + Html.number(
                        portfolio.gap().isPresent() ? Text.gap(portfolio.gap().getAsDouble()) : Html.NONE)
                + Html.word(Text.name(portfolio.status()))
                + "<td class=\"holdings\">"
                + (portfolio.exists() ? holdings(portfolio) : Html.text(portfolio.message()))
                + "</td>";
    }

    /** Neighbouring points differ little, so they get a digit more than the rest of a page. */
    private static String share(double value) {
        return Html.number(Double.isNaN(value) ? Html.NONE : Text.format("%.3f%%", 100 * value));
    }

    private static String holdings(Portfolio portfolio) {
        List<String> held = portfolio.weights().entrySet().stream()
                .sorted(Comparator.comparingDouble(weight -> -Math.abs(weight.getValue())))
                .map(weight -> "<span>" + Html.text(weight.getKey()) + " <b>" + Html.percent(weight.getValue())
                        + "</b></span>\n")
                .toList();
        if (held.size() <= OPEN_HOLDINGS) {
            return held.isEmpty() ? "all is cash" : String.join("", held);
        }
        List<String> rest = held.subList(OPEN_HOLDINGS, held.size());
        return String.join("", held.subList(0, OPEN_HOLDINGS)) + "<details><summary>" + rest.size() + " more</summary>"
                + String.join("", Html.ends(rest, left -> "<span>" + left + "; --json has all</span>\n"))
                + "</details>";
    }
}
