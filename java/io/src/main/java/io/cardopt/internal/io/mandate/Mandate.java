package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Budget;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rules and the objective of one portfolio, set from text by the names of the flags. It is immutable, so that many
 * accounts can vary one default. A {@link Universe} turns it into a problem.
 */
public final class Mandate {
    /** The least variance, long only and fully invested. */
    public static final Mandate DEFAULT = new Mandate(Map.of(), Optional.empty(), false);

    private final Map<Setting, List<Object>> values;
    private final Optional<Map<String, Double>> current;
    private final boolean isDefaults;

    private Mandate(Map<Setting, List<Object>> values, Optional<Map<String, Double>> current, boolean isDefaults) {
        this.isDefaults = isDefaults;
        this.values = values;
        this.current = current;
    }

    /** Returns the mandate that has these values of each setting. */
    public static Mandate of(Map<Setting, List<String>> texts) {
        Mandate mandate = DEFAULT;
        for (Map.Entry<Setting, List<String>> flag : texts.entrySet()) {
            mandate = mandate.with(flag.getKey(), flag.getValue());
        }
        return mandate;
    }

    /** Sets a value by a name that {@link Setting#named} knows. */
    public Mandate with(String name, String text) {
        return with(
                Setting.named(name)
                        .orElseThrow(() -> new IllegalArgumentException("there is no setting named \"" + name + '"')),
                text);
    }

    /** Sets a value, or adds one if the setting {@link Setting#isRepeatable is repeatable}. */
    public Mandate with(Setting setting, String text) {
        return with(setting, List.of(text));
    }

    /** Does the same for several values, which only a repeatable setting may have. */
    public Mandate with(Setting setting, List<String> texts) {
        List<Object> list = new ArrayList<>(setting.isRepeatable() ? all(setting, Object.class) : List.of());
        texts.forEach(text -> list.add(setting.parse(text)));
        return replacing(setting, list);
    }

    /** Takes a setting back. */
    public Mandate without(Setting setting) {
        return replacing(setting, List.of());
    }

    /** Sets the weights that are held now, in place of the table's column {@code current}. */
    public Mandate withCurrent(Map<String, Double> weights) {
        return new Mandate(values, Optional.of(Collections.unmodifiableMap(new LinkedHashMap<>(weights))), isDefaults);
    }

    /** Drops the parameters of objectives other than this mandate's, except those that are named. */
    public Mandate withoutOtherAims(Set<Setting> kept) {
        Mandate rest = this;
        for (Setting setting : values.keySet()) {
            rest = setting.goesWith(aim()) || kept.contains(setting) ? rest : rest.without(setting);
        }
        return rest;
    }

    /** Returns what can be checked of the defaults of many accounts, which may bring holdings, buy-ins and shorts. */
    public Mandate asDefaults() {
        Mandate rest = withoutOtherAims(Set.of()).without(Setting.MIN_ASSETS).without(Setting.MAX_GROSS);
        return new Mandate(rest.values, Optional.of(Map.of()), true);
    }

    /** Returns whether accounts may still add rules. */
    boolean isDefaults() {
        return isDefaults;
    }

    private Mandate replacing(Setting setting, List<Object> list) {
        Map<Setting, List<Object>> copy = new EnumMap<>(Setting.class);
        copy.putAll(values);
        copy.put(setting, list);
        return new Mandate(copy, current, isDefaults);
    }

    /**
     * Refuses settings that have no effect or do not go together. It needs nothing from the input, which may be large,
     * but whether that has mean returns, whether it states rules of its own, and whether a benchmark's weights go with it.
     */
    public void check(AssetTable table, boolean inputHasMeans, boolean inputHasRules, boolean hasBenchmarkWeights) {
        new MandateChecks(this, table).run(inputHasMeans, inputHasRules, hasBenchmarkWeights);
    }

    /** Returns whether the objective or a limit is relative to a benchmark. It must have passed {@link #check}. */
    public boolean isRelative(AssetTable table) {
        return aim() == Aim.TRACKING || limits().stream().map(table::resolve).anyMatch(LimitText::isActive);
    }

    /** Returns, as it was given, a flag that none of the published methods can take. */
    public Optional<String> beyondPublishedMethods() {
        Stream<String> flags = Stream.of(
                        Setting.MIN_ASSETS, Setting.MAX_GROSS, Setting.MAX_TURNOVER, Setting.MAX_TRADES, Setting.COST)
                .filter(this::has)
                .map(Setting::flag);
        Stream<String> counts = limits().stream().filter(LimitText::isCount).map(limit -> "--limit " + limit);
        return aim() == Aim.MAX_SHARPE || aim() == Aim.MAX_RETURN
                ? Optional.of(MandateChecks.flag(aim()))
                : Stream.concat(flags, counts).findFirst();
    }

    /** Returns each value that is set, as its flag would state it. */
    public List<String> flags() {
        return values.entrySet().stream()
                .flatMap(
                        set -> set.getValue().stream().map(value -> set.getKey().flag() + " " + spelled(value)))
                .toList();
    }

    private static String spelled(Object value) {
        if (value instanceof Setting.Amount number) {
            return BigDecimal.valueOf(number.value()).stripTrailingZeros().toPlainString();
        }
        return value instanceof Enum<?> constant ? Text.flagValue(constant) : value.toString();
    }

    public boolean has(Setting setting) {
        return !values.getOrDefault(setting, List.of()).isEmpty();
    }

    public Aim aim() {
        return value(Setting.OBJECTIVE, Aim.class).orElse(Aim.MIN_VARIANCE);
    }

    /** Returns the column or the file with which the input must be read. */
    public Optional<String> benchmark() {
        return value(Setting.BENCHMARK, String.class);
    }

    public int maxAssets() {
        return count(Setting.MAX_ASSETS, Integer.MAX_VALUE);
    }

    boolean hasShorts(AssetTable table) {
        return number(Setting.MIN_WEIGHT, 0) < 0 || table.hasNegative(AssetMeaning.MIN);
    }

    /** Returns the numbers that were written with no percent sign. */
    Stream<Setting> bareNumbers() {
        return Stream.of(Setting.values())
                .filter(setting -> all(setting, Object.class).stream()
                        .anyMatch(value -> value instanceof Setting.Amount number && !number.isPercent()));
    }

    Budget budget() {
        return value(Setting.BUDGET, Budget.class).orElse(Budget.FULL);
    }

    double number(Setting setting, double otherwise) {
        return value(setting, Setting.Amount.class).map(Setting.Amount::value).orElse(otherwise);
    }

    int count(Setting setting, int otherwise) {
        return value(setting, Integer.class).orElse(otherwise);
    }

    List<LimitText> limits() {
        return all(Setting.LIMIT, LimitText.class);
    }

    List<String> exclusions() {
        return all(Setting.EXCLUDE, String.class);
    }

    Optional<Map<String, Double>> current() {
        return current;
    }

    private <T> Optional<T> value(Setting setting, Class<T> type) {
        return all(setting, type).stream().findFirst();
    }

    private <T> List<T> all(Setting setting, Class<T> type) {
        return values.getOrDefault(setting, List.of()).stream().map(type::cast).toList();
    }
}
