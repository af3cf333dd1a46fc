package io.cardopt.internal.io.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The range of a chart in one direction, and its ticks with their labels. */
record Axis(String title, double low, double high, double[] ticks, DoubleFunction<String> label) {
    private static final int TICKS = 5;

    /** Returns an axis of percentages. */
    static Axis ofShares(String title, DoubleSummaryStatistics values) {
        double size = Math.max(Math.abs(values.getMin()), Math.abs(values.getMax()));
        double margin = Math.max(0.05 * (values.getMax() - values.getMin()), size > 0 ? 1e-3 * size : 0.01);
        double low = values.getMin() - margin;
        double high = values.getMax() + margin;
        return new Axis(title, low, high, roundTicks(low, high, 0), tick -> Html.digits(100 * tick, 6) + "%");
    }

    /** Returns an axis of whole numbers, with room for a column at each. */
    static Axis ofCounts(String title, int first, int last) {
        double low = first - 0.5;
        double high = last + 0.5;
        return new Axis(title, low, high, roundTicks(low, high, 1), tick -> String.valueOf(Math.round(tick)));
    }

    /** Returns an axis of time, on which place 0 is the start and place t the end of the t-th period. */
    static Axis ofPeriods(List<String> labels) {
        int last = labels.size();
        double[] ticks = IntStream.range(0, TICKS)
                .map(i -> 1 + (last - 1) * i / (TICKS - 1))
                .distinct()
                .asDoubleStream()
                .toArray();
        return new Axis("", 0, last, ticks, tick -> {
            String label = labels.get((int) tick - 1);
            return label.codePoints().limit(10).mapToObj(Character::toString).collect(Collectors.joining());
        });
    }

    private static double[] roundTicks(double low, double high, double leastStep) {
        double power = Math.pow(10, Math.floor(Math.log10((high - low) / TICKS)));
        double ratio = (high - low) / TICKS / power;
        double step = Math.max(leastStep, power * (ratio < 1.5 ? 1 : ratio < 3.5 ? 2 : ratio < 7.5 ? 5 : 10));
        return IntStream.rangeClosed((int) Math.ceil(low / step), (int) Math.floor(high / step))
                .mapToDouble(i -> i * step)
                .toArray();
    }

    double place(double value, int from, int to) {
        return from + (to - from) * (value - low) / (high - low);
    }
}
