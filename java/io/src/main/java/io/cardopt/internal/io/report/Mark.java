package io.cardopt.internal.io.report;

import io.cardopt.internal.io.text.Text;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a chart draws a series. */
enum Mark {
    LINE,
    DOTS,
    LARGE_DOTS,
    /** Each pair of points is a box's lower left and upper right corner. */
    BOXES;

    /** Returns SVG for points in its own coordinates, in which y runs down. */
    String at(double[] x, double[] y) {
        return switch (this) {
            case LINE -> "<polyline points=\"" + each(x.length, i -> Text.format("%.1f,%.1f ", x[i], y[i])) + "\"/>";
            case DOTS, LARGE_DOTS ->
                each(
                        x.length,
                        i -> Text.format(
                                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\"/>", x[i], y[i], this == DOTS ? 3 : 6));
            case BOXES ->
                "<path d=\""
                        + each(
                                x.length / 2,
                                i -> Text.format(
                                        "M%1$.1f %2$.1fH%3$.1fV%4$.1fH%1$.1fz",
                                        x[2 * i], y[2 * i], x[2 * i + 1], y[2 * i + 1]))
                        + "\"/>";
        };
    }

    /** Returns the sample for a legend. */
    String sample() {
        return switch (this) {
            case LINE -> at(new double[] {0, 20}, new double[] {7, 7});
            case DOTS, LARGE_DOTS -> at(new double[] {10}, new double[] {7});
            case BOXES -> at(new double[] {8, 20}, new double[] {13, 1});
        };
    }

    private static String each(int count, IntFunction<String> piece) {
        return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
    }
}
