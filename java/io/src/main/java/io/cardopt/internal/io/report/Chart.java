package io.cardopt.internal.io.report;

import io.cardopt.internal.io.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines and dots on two axes, as inline SVG with a legend. The page's style sheet gives the colours. */
final class Chart {
    private static final int WIDTH = 520;
    private static final int HEIGHT = 300;
    private static final int LEFT = 66;
    private static final int RIGHT = WIDTH - 34;
    private static final int TOP = 10;
    private static final int BOTTOM = HEIGHT - 44;
    private static final int TICKS = 5;

    /** A radius of 0 makes a line. */
    private record Series(String name, String style, int radius, double[] x, double[] y) {}

    /** A range, and its ticks with their labels. */
    record Axis(String title, double low, double high, double[] ticks, DoubleFunction<String> label) {
        /** Returns an axis of percentages with round ticks. */
        static Axis ofShares(String title, DoubleSummaryStatistics values) {
            double size = Math.max(Math.abs(values.getMin()), Math.abs(values.getMax()));
            double margin = Math.max(0.05 * (values.getMax() - values.getMin()), size > 0 ? 1e-3 * size : 0.01);
            double low = values.getMin() - margin;
            double high = values.getMax() + margin;
            double power = Math.pow(10, Math.floor(Math.log10((high - low) / TICKS)));
            double ratio = (high - low) / TICKS / power;
            double step = power * (ratio < 1.5 ? 1 : ratio < 3.5 ? 2 : ratio < 7.5 ? 5 : 10);
            double[] ticks = IntStream.rangeClosed((int) Math.ceil(low / step), (int) Math.floor(high / step))
                    .mapToDouble(i -> i * step)
                    .toArray();
            return new Axis(title, low, high, ticks, tick -> Html.digits(100 * tick, 6) + "%");
        }

        /** Returns an axis on which place t has the label t. */
        static Axis ofLabels(List<String> labels) {
            int last = labels.size() - 1;
            double[] ticks = IntStream.range(0, TICKS)
                    .map(i -> 1 + (last - 1) * i / (TICKS - 1))
                    .distinct()
                    .asDoubleStream()
                    .toArray();
            return new Axis("", 0, last, ticks, tick -> {
                String label = labels.get((int) tick);
                return label.codePoints()
                        .limit(10)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining());
            });
        }

        double place(double value, int from, int to) {
            return from + (to - from) * (value - low) / (high - low);
        }
    }

    private final List<Series> series = new ArrayList<>();

    void line(String name, String style, double[] x, double[] y) {
        dots(name, style, 0, x, y);
    }

    void dots(String name, String style, int radius, double[] x, double[] y) {
        if (x.length > 0) {
            series.add(new Series(name, style, radius, x, y));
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
        for (double tick : up.ticks) {
            double y = up.place(tick, BOTTOM, TOP);
            svg.append(Text.format("<path class=\"grid\" d=\"M%d %.1fH%d\"/>", LEFT, y, RIGHT));
            svg.append(label(LEFT - 6, y + 4, "end", up.label.apply(tick)));
        }
        for (double tick : across.ticks) {
            double x = across.place(tick, LEFT, RIGHT);
            svg.append(Text.format("<path class=\"grid\" d=\"M%.1f %dV%d\"/>", x, TOP, BOTTOM));
            svg.append(label(x, BOTTOM + 17, "middle", across.label.apply(tick)));
        }
        svg.append(label((LEFT + RIGHT) / 2.0, HEIGHT - 6, "middle", across.title));
        return svg + "<g transform=\"rotate(-90)\">" + label(-(TOP + BOTTOM) / 2.0, 11, "middle", up.title) + "</g>\n";
    }

    private static String label(double x, double y, String anchor, String text) {
        return Text.format(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, Html.escape(text));
    }

    private static String marks(Series series, Axis across, Axis up) {
        String pattern =
                series.radius == 0 ? "%.1f,%.1f " : "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"" + series.radius + "\"/>";
        String marks = IntStream.range(0, series.x.length)
                .mapToObj(i -> Text.format(
                        pattern, across.place(series.x[i], LEFT, RIGHT), up.place(series.y[i], BOTTOM, TOP)))
                .collect(Collectors.joining());
        return styled(series, series.radius == 0 ? "<polyline points=\"" + marks + "\"/>" : marks);
    }

    private static String styled(Series series, String marks) {
        return "<g class=\"" + series.style + "\">" + marks + "</g>\n";
    }

    private String legend() {
        return series.stream()
                .map(each -> "<span><svg aria-hidden=\"true\">"
                        + styled(
                                each,
                                each.radius == 0
                                        ? "<polyline points=\"0,7 20,7\"/>"
                                        : "<circle cx=\"10\" cy=\"7\" r=\"" + each.radius + "\"/>")
                        + "</svg>" + Html.text(each.name) + "</span>")
                .collect(Collectors.joining("", "<p class=\"legend\">", "</p>\n"));
    }
}
