package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.Percentages;
import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Unit;
import io.cardopt.portfolio.RiskModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the numbers of a mandate that are too large for what they limit, as 25 is where 25% was meant. */
record SizeNotes(Situation situation, RiskModel risk) {
    /** With shorts, weights and their sums may well be this many times those of a portfolio without. */
    private static final double LEVERAGE = 3;

    /** Returns the notes on what the mandate itself states. */
    Stream<String> onSettings() {
        Stream<String> limits = situation.mandate().limits().stream()
                .filter(limit -> !limit.isCount() && !limit.isPercent() && Double.isFinite(limit.bound()))
                .map(situation.table()::resolve)
                .filter(this::isTooLarge)
                .map(limit -> Percentages.ofValue("the bound of --limit \"" + limit + '"', limit.bound()));
        return Stream.concat(Stream.of(Setting.values()).flatMap(this::onSetting), limits);
    }

    private Stream<String> onSetting(Setting setting) {
        Size size = setting.definition.size;
        return situation.mandate().amounts(setting).stream()
                .filter(number -> !number.isPercent() && isTooLarge(size, number.value()))
                .map(number -> size.note(setting.flag(), number.value()));
    }

    /** Returns a note on the largest cell of each column that is like a flag. */
    Stream<String> onColumns() {
        Stream<String> ofRules = Stream.of(Setting.values())
                .filter(setting -> setting.definition.size != Size.ANY)
                .flatMap(setting -> setting.columns().stream()
                        .flatMap(column -> onColumn(column.meaning(), setting.definition.size)));
        return Stream.concat(ofRules, onColumn(AssetMeaning.MEAN, Size.RATE));
    }

    private Stream<String> onColumn(AssetMeaning meaning, Size size) {
        return situation.table().field(meaning).stream().flatMap(column -> onColumn(column, size));
    }

    private Stream<String> onColumn(AssetColumn column, Size size) {
        double[] values = column.fractions();
        return IntStream.range(0, column.heading().unit() == Unit.PLAIN ? values.length : 0)
                .filter(r -> !Double.isNaN(values[r]) && !column.label(r).contains("%"))
                .reduce((a, b) -> Math.abs(values[b]) > Math.abs(values[a]) ? b : a)
                .stream()
                .filter(r -> isTooLarge(size, values[r]))
                .mapToObj(r -> size.note(
                                "the " + column.name() + " in row "
                                        + column.cell(r).row() + " of --assets",
                                values[r])
                        + (size == Size.FEE ? "" : ", or head the column \"" + column.name() + " (%)\""));
    }

    private boolean isTooLarge(Size size, double value) {
        return size.isExceededBy(Math.abs(value), largestWeight(), risk);
    }

    private boolean isTooLarge(LimitText limit) {
        double size = Math.abs(limit.bound());
        if (!limit.group().isEmpty()) {
            return size > largestWeight();
        }
        AssetColumn column = situation.table().column(limit.column());
        return column.hasPercentSigns()
                && Arrays.stream(column.fractions()).noneMatch(value -> Math.abs(value) * largestWeight() >= size);
    }

    private double largestWeight() {
        return situation.hasShorts() ? LEVERAGE : 1;
    }
}
