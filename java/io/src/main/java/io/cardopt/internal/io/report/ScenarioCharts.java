package io.cardopt.internal.io.report;

import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.portfolio.ScenarioMeasure;
import io.cardopt.portfolio.ScenarioRisk;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distribution of a portfolio's returns and its drawdown. Neither chart grows with the number of scenarios. */
final class ScenarioCharts {
    private static final int FEWEST_BINS = 8;
    private static final int MOST_BINS = 80;

    /** The share of scenarios at each end that may not stretch the histogram, as fat tails would squeeze the rest. */
    private static final double OUTLIERS = 5e-4;

    /** Returns closer than this share of their size differ only by rounding. */
    private static final double SAME_RETURN = 1e-9;

    /** The stretches of time of which the drawdown's highest and lowest point are drawn: one for two pixels. */
    private static final int STRETCHES = 210;

    private final ScenarioRisk risk;
    private final double[] returns;
    private final String subject;

    private ScenarioCharts(ScenarioRisk risk) {
        this.risk = risk;
        returns = risk.returns();
        subject = ScenarioFigures.prefix(risk) + "return";
    }

    /** Returns the two sections. Scenarios that are no history have no dates. */
    static String sections(ScenarioRisk risk, Optional<History> history) {
        ScenarioCharts charts = new ScenarioCharts(risk);
        return Html.section("distribution", "Distribution of " + charts.subject + "s (in-sample)", charts.histogram())
                + Html.section("drawdown", "Drawdown (in-sample)", charts.drawdown(history.map(History::periods)));
    }

    /** Two bins meet at the VaR, so that each lies wholly in the tail or outside it. */
    private String histogram() {
        double[] sorted = Arrays.stream(returns).sorted().toArray();
        double worst = sorted[0];
        double best = sorted[sorted.length - 1];
        if (isSame(worst, best)) {
            return Html.remark("Not drawn: the " + subject + " is " + Html.percent(best) + " in every scenario.");
        }
        double edge = -risk.valueAtRisk();
        double mean = -risk.value(ScenarioMeasure.HISTORICAL_CVAR);
        int outliers = (int) (OUTLIERS * sorted.length);
        outliers = isSame(sorted[outliers], sorted[sorted.length - 1 - outliers]) ? 0 : outliers;
        double low = Math.min(sorted[outliers], Math.min(mean, edge));
        double high = Math.max(sorted[sorted.length - 1 - outliers], edge);
        double width =
                (high - low) / Math.max(FEWEST_BINS, Math.min(MOST_BINS, Math.rint(2 * Math.sqrt(sorted.length))));
        int first = bin(low, edge, width);
        double[] shares = new double[bin(high, edge, width) - first + 1];
        for (double each : sorted) {
            shares[bin(Math.max(low, Math.min(high, each)), edge, width) - first] += 1.0 / sorted.length;
        }
        Chart chart = new Chart();
        int tailBins = 1 - first;
        double left = edge - tailBins * width;
        addBins(chart, "tail", "tail", Arrays.copyOfRange(shares, 0, tailBins), left, width);
        addBins(chart, "other scenarios", "body", Arrays.copyOfRange(shares, tailBins, shares.length), edge, width);
        double[] upright = {0, Arrays.stream(shares).max().orElseThrow()};
        String valueAtRisk = ScenarioFigures.nameOfValueAtRisk(risk) + ": " + Html.percent(-edge);
        chart.add(valueAtRisk, "edge", Mark.LINE, new double[] {edge, edge}, upright);
        chart.add(labelled(ScenarioMeasure.HISTORICAL_CVAR), "mean", Mark.LINE, new double[] {mean, mean}, upright);
        return chart.draw(chart.sharesAcross(subject + " in one period"), "share of scenarios")
                + Html.remark(Notes.count(returns.length, "scenario") + ", from " + Html.percent(worst)
                        + " to " + Html.percent(best) + ", before costs and <strong>not annualised</strong>."
                        + " The VaR is the smallest loss in the tail, and the CVaR its mean loss."
                        + (outliers == 0 ? "" : " The two outermost bars include all that lies beyond them."));
    }

    private static boolean isSame(double low, double high) {
        return high - low <= SAME_RETURN * Math.abs(high);
    }

    /** Bin 0 ends at the edge, and includes it. */
    private static int bin(double value, double edge, double width) {
        return (int) Math.ceil((value - edge) / width);
    }

    private static void addBins(Chart chart, String name, String style, double[] shares, double left, double width) {
        int[] filled =
                IntStream.range(0, shares.length).filter(b -> shares[b] > 0).toArray();
        chart.add(
                name,
                style,
                Mark.BOXES,
                Arrays.stream(filled)
                        .flatMap(b -> IntStream.of(b, b + 1))
                        .mapToDouble(b -> left + b * width)
                        .toArray(),
                Arrays.stream(filled)
                        .boxed()
                        .flatMapToDouble(b -> DoubleStream.of(0, shares[b]))
                        .toArray());
    }

    private String drawdown(Optional<List<String>> periods) {
        double[] path = new double[returns.length + 1];
        for (int t = 1; t < path.length; t++) {
            path[t] = Math.min(0, path[t - 1] + returns[t - 1]);
        }
        int[] shown = extremes(path);
        Chart chart = new Chart();
        chart.add(
                labelled(ScenarioMeasure.MAX_DRAWDOWN),
                "main",
                Mark.LINE,
                Arrays.stream(shown).asDoubleStream().toArray(),
                Arrays.stream(shown).mapToDouble(t -> path[t]).toArray());
        double mean = -risk.value(ScenarioMeasure.CDAR);
        double[] across = {0, returns.length};
        chart.add(labelled(ScenarioMeasure.CDAR), "mean", Mark.LINE, across, new double[] {mean, mean});
        Axis time = periods.map(Axis::ofPeriods).orElseGet(() -> Axis.ofCounts("scenario", 0, returns.length));
        return chart.draw(time, ScenarioFigures.prefix(risk) + "drawdown")
                + Html.remark("How far the running sum of the " + subject + "s is below its highest value so far."
                        + " Returns are added, not compounded. The CDaR is the mean of the drawdown's tail."
                        + (periods.isPresent()
                                ? ""
                                : " It means something only if the rows are in the order of time."));
    }

    /** Returns the places of each stretch's lowest and highest point, so that no trough is lost. */
    private static int[] extremes(double[] path) {
        int length = (path.length - 1) / STRETCHES + 1;
        Comparator<Integer> byHeight = Comparator.comparingDouble(t -> path[t]);
        IntStream inner = IntStream.iterate(0, from -> from < path.length, from -> from + length)
                .mapToObj(from -> IntStream.range(from, Math.min(path.length, from + length))
                        .boxed()
                        .toList())
                .flatMap(stretch -> Stream.of(Collections.min(stretch, byHeight), Collections.max(stretch, byHeight)))
                .mapToInt(t -> t);
        return IntStream.concat(inner, IntStream.of(0, path.length - 1))
                .sorted()
                .distinct()
                .toArray();
    }

    private String labelled(ScenarioMeasure measure) {
        return ScenarioFigures.name(measure, risk) + ": " + Html.percent(risk.value(measure));
    }
}
