package io.cardopt.internal.io.report;

import io.cardopt.internal.io.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Series on two axes, as inline SVG with a legend. The page's style sheet gives the colours. */
final class Chart {
    private static final int WIDTH = 520;
    private static final int HEIGHT = 300;
    private static final int LEFT = 66;
    private static final int RIGHT = WIDTH - 34;
    private static final int TOP = 10;
    private static final int BOTTOM = HEIGHT - 44;

    private record Series(String name, String style, Mark mark, double[] x, double[] y) {}

    private final List<Series> series = new ArrayList<>();

    /** Adds a series, unless it is empty. */
    void add(String name, String style, Mark mark, double[] x, double[] y) {
        if (x.length > 0) {
            series.add(new Series(name, style, mark, x, y));
        }
    }

    Axis sharesAcross(String title) {
        return Axis.ofShares(title, range(Series::x));
    }

    private DoubleSummaryStatistics range(Function<Series, double[]> values) {
        return series.stream().map(values).flatMapToDouble(Arrays::stream).summaryStatistics();
    }

    String draw(Axis across, String titleUp) {
        Axis up = Axis.ofShares(titleUp, range(Series::y));
        StringBuilder svg = new StringBuilder(Text.format(
                "<svg class=\"chart\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n",
                WIDTH, HEIGHT, titleUp));
        svg.append(grid(across, up));
        series.forEach(each -> svg.append(marks(each, across, up)));
        return svg + "</svg>\n" + legend();
    }

    private static String grid(Axis across, Axis up) {
        StringBuilder svg = new StringBuilder();
        for (double tick : up.ticks()) {
            double y = up.place(tick, BOTTOM, TOP);
            svg.append(Text.format("<path class=\"grid\" d=\"M%d %.1fH%d\"/>", LEFT, y, RIGHT));
            svg.append(label(LEFT - 6, y + 4, "end", up.label().apply(tick)));
        }
        for (double tick : across.ticks()) {
            double x = across.place(tick, LEFT, RIGHT);
            svg.append(Text.format("<path class=\"grid\" d=\"M%.1f %dV%d\"/>", x, TOP, BOTTOM));
            svg.append(label(x, BOTTOM + 17, "middle", across.label().apply(tick)));
        }
        svg.append(label((LEFT + RIGHT) / 2.0, HEIGHT - 6, "middle", across.title()));
        return svg + "<g transform=\"rotate(-90)\">" + label(-(TOP + BOTTOM) / 2.0, 11, "middle", up.title())
                + "</g>\n";
    }

    private static String label(double x, double y, String anchor, String text) {
        return Text.format(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, Html.escape(text));
    }

    private static String marks(Series series, Axis across, Axis up) {
        double[] x = Arrays.stream(series.x)
                .map(value -> across.place(value, LEFT, RIGHT))
                .toArray();
        double[] y = Arrays.stream(series.y)
                .map(value -> up.place(value, BOTTOM, TOP))
                .toArray();
        return styled(series, series.mark.at(x, y));
    }

    private static String styled(Series series, String marks) {
        return "<g class=\"" + series.style + "\">" + marks + "</g>\n";
    }

    private String legend() {
        return series.stream()
                .map(each -> "<span><svg aria-hidden=\"true\">"
                        + styled(each, each.mark.sample())
                        + "</svg>" + Html.text(each.name) + "</span>")
                .collect(Collectors.joining("", "<p class=\"legend\">", "</p>\n"));
    }
}
