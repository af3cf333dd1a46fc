package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Cell;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the numbers of a history look like, judged on a sample of its assets. */
final class Looks {
    private static final int SAMPLED_ASSETS = 100;
    private static final int SAMPLED_PERIODS = 5000;

    /** Fewer periods than this show no pattern. */
    private static final int PATTERN = 20;

    /** Returns that are never a loss and typically above this are not returns. */
    private static final double PRICE_LEVEL = 0.5;

    private static final double COUNT_LEVEL = 1e6;
    private static final Pattern AMOUNT = Pattern.compile(
            "\\D?(\\d+(\\.0+)?|\\d{5,}[.,]\\d+|[1-9]\\d{0,2}([,' ]\\d{3})+(\\.\\d+)?|[\\d.,]+([KMB]|[eE]\\+?\\d+))");

    /** The values of each sampled asset, without its gaps. */
    private final double[][] series;

    Looks(double[][] values) {
        this(values, value -> false);
    }

    /** Passes over the values that may be codes. */
    Looks(double[][] values, DoublePredicate isCode) {
        int width = values[0].length;
        int count = Math.min(SAMPLED_ASSETS, width);
        series = IntStream.range(0, count)
                .map(k -> (int) ((long) k * width / count))
                .mapToObj(i -> Arrays.stream(values)
                        .mapToDouble(row -> row[i])
                        .filter(value -> !Double.isNaN(value) && !isCode.test(value))
                        .limit(SAMPLED_PERIODS)
                        .toArray())
                .filter(asset -> asset.length > 0)
                .toArray(double[][]::new);
    }

    /** Returns the assets whose values are whole numbers throughout, and larger than nearly any price. */
    static IntStream likeCounts(double[][] values) {
        return IntStream.range(0, values[0].length)
                .filter(i -> Arrays.stream(values).allMatch(row -> Double.isNaN(row[i]) || row[i] == Math.rint(row[i]))
                        && Arrays.stream(values).anyMatch(row -> row[i] >= COUNT_LEVEL));
    }

    /** Returns whether the cells are whole or large numbers, or abbreviated as in 8.5M. */
    static boolean likeAmounts(List<Cell> cells) {
        return cells.stream()
                .filter(cell -> !cell.isGap())
                .limit(PATTERN)
                .allMatch(cell -> AMOUNT.matcher(cell.text()).matches());
    }

    double share(DoublePredicate test) {
        return Arrays.stream(series)
                .flatMapToDouble(Arrays::stream)
                .map(value -> test.test(value) ? 1 : 0)
                .average()
                .orElse(0);
    }

    boolean likeReturns() {
        return share(value -> value < 0) > 0.1;
    }

    boolean likePrices() {
        return share(value -> value < 0) == 0 && share(value -> value > PRICE_LEVEL) > 0.5;
    }

    /** No simple return is below -1, and few fractions are beyond 1. */
    boolean likePercentages() {
        return share(value -> value < -1) > 0.02;
    }

    /** Prices wander, so their steps are small beside their spread. */
    boolean likeSmallPrices() {
        return share(value -> value <= 0) == 0
                && areLong()
                && Arrays.stream(series).allMatch(Looks::wanders);
    }

    boolean likeGrossReturns() {
        return share(value -> Math.abs(value - 1) < 0.25) > 0.9
                && areLong()
                && Arrays.stream(series).noneMatch(Looks::wanders);
    }

    private boolean areLong() {
        return series.length > 0 && Arrays.stream(series).allMatch(asset -> asset.length >= PATTERN);
    }

    private static boolean wanders(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double spread =
                Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
        double steps = IntStream.range(1, values.length)
                .mapToDouble(t -> Math.pow(values[t] - values[t - 1], 2))
                .sum();
        return steps <= spread;
    }
}
