package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.Percentages;
import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Unit;
import io.cardopt.portfolio.RiskModel;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the numbers of a mandate that are too large for what they limit, as 25 is where 25% was meant. */
record SizeNotes(Mandate mandate, AssetTable table, RiskModel risk) {
    /** With shorts, weights and their sums may well be this many times those of a portfolio without. */
    private static final double LEVERAGE = 3;

    /** Returns the notes on what the mandate itself states. */
    Stream<String> onSettings() {
        Stream<String> settings = mandate.bareNumbers()
                .filter(setting -> isTooLarge(setting, Math.abs(mandate.number(setting, 0))))
                .map(setting -> Percentages.ofValue(setting.flag(), mandate.number(setting, 0)));
        Stream<String> limits = mandate.limits().stream()
                .filter(limit -> !limit.isCount() && !limit.isPercent() && Double.isFinite(limit.bound()))
                .map(table::resolve)
                .filter(this::isTooLarge)
                .map(limit -> Percentages.ofValue("the bound of --limit \"" + limit + '"', limit.bound()));
        Optional<String> current = mandate.current()
                .map(weights -> weights.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .flatMap(weights -> Percentages.ofTotal("the current weights", weights));
        return Stream.of(settings, limits, current.stream()).flatMap(notes -> notes);
    }

    /** Returns a note on the largest cell of each column that is like a flag. */
    Stream<String> onColumns() {
        return Stream.of(
                        Map.entry(AssetMeaning.MIN, Setting.MIN_WEIGHT),
                        Map.entry(AssetMeaning.MAX, Setting.MAX_WEIGHT),
                        Map.entry(AssetMeaning.BUY_IN, Setting.BUY_IN),
                        Map.entry(AssetMeaning.COST, Setting.COST),
                        Map.entry(AssetMeaning.MEAN, Setting.MIN_RETURN))
                .flatMap(pair ->
                        table.field(pair.getKey()).stream().flatMap(column -> onColumn(column, pair.getValue())));
    }

    private Stream<String> onColumn(AssetColumn column, Setting like) {
        double[] values = column.fractions();
        return IntStream.range(0, column.heading().unit() == Unit.PLAIN ? values.length : 0)
                .filter(r -> !Double.isNaN(values[r]) && !column.label(r).contains("%"))
                .reduce((a, b) -> Math.abs(values[b]) > Math.abs(values[a]) ? b : a)
                .stream()
                .filter(r -> isTooLarge(like, Math.abs(values[r])))
                .mapToObj(r -> Percentages.ofValue(
                                "the " + column.name() + " in row "
                                        + column.cell(r).row() + " of --assets",
                                values[r])
                        + ", or head the column \"" + column.name() + " (%)\"");
    }

    private boolean isTooLarge(Setting setting, double size) {
        return switch (setting) {
            case BUY_IN, MIN_WEIGHT, MAX_WEIGHT -> size > largestWeight();
            case MAX_GROSS, MAX_TURNOVER -> size > 2 * largestWeight();
            case MIN_RETURN, RISK_FREE, MAX_VOLATILITY, COST -> Percentages.isTooLarge(size, risk);
            default -> false;
        };
    }

    private boolean isTooLarge(LimitText limit) {
        double size = Math.abs(limit.bound());
        if (!limit.group().isEmpty()) {
            return size > largestWeight();
        }
        AssetColumn column = table.column(limit.column());
        return column.hasPercentSigns()
                && Arrays.stream(column.fractions()).noneMatch(value -> Math.abs(value) * largestWeight() >= size);
    }

    private double largestWeight() {
        return mandate.hasShorts(table) ? LEVERAGE : 1;
    }
}
