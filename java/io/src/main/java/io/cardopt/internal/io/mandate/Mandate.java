package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.holdings.Positions;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Budget;
import java.util.ArrayList;
import java.util.EnumMap;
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

    private static final double SCENARIO_CONFIDENCE = 0.95;

    private final Map<Setting, List<Object>> values;
    private final Optional<Positions> holdings;
    private final boolean isDefaults;

    private Mandate(Map<Setting, List<Object>> values, Optional<Positions> holdings, boolean isDefaults) {
        this.isDefaults = isDefaults;
        this.values = values;
        this.holdings = holdings;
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
        list.removeIf(value -> value.equals(false));
        return replacing(setting, list);
    }

    /** Takes a setting back. */
    public Mandate without(Setting setting) {
        return replacing(setting, List.of());
    }

    /** Sets an account's own holdings, in place of those of the files. */
    public Mandate withHoldings(Positions own) {
        return new Mandate(values, Optional.of(own), isDefaults);
    }

    /** Drops the parameters of objectives other than this mandate's, except those that are named. */
    public Mandate withoutOtherAims(Set<Setting> kept) {
        Mandate rest = this;
        for (Setting setting : values.keySet()) {
            rest = setting.definition.scope.includes(this) || kept.contains(setting) ? rest : rest.without(setting);
        }
        return rest;
    }

    /** Returns what can be checked of the defaults of many accounts, which may bring holdings, buy-ins and shorts. */
    public Mandate asDefaults() {
        return new Mandate(withoutOtherAims(Set.of()).values, holdings, true);
    }

    /** Returns whether accounts may still add rules. */
    boolean isDefaults() {
        return isDefaults;
    }

    private Mandate replacing(Setting setting, List<Object> list) {
        Map<Setting, List<Object>> copy = new EnumMap<>(Setting.class);
        copy.putAll(values);
        copy.put(setting, list);
        return new Mandate(copy, holdings, isDefaults);
    }

    /** Refuses settings that have no effect or do not go together. */
    public void check(AssetTable table, Sources sources) {
        new Situation(this, table, sources).check();
    }

    /** Returns whether the objective or a rule is relative to a benchmark. It must have passed {@link #check}. */
    public boolean isRelative(AssetTable table) {
        return aim() == Aim.TRACKING
                || stated().flatMap(setting -> setting.definition.needs.stream())
                        .anyMatch(need -> need.equals(Need.BENCHMARK) || need.equals(Need.BENCHMARK_WEIGHTS))
                || limits().stream().map(table::resolve).anyMatch(LimitText::isActive);
    }

    /** Returns, as it was given, a flag that none of the published methods can take. */
    public Optional<String> beyondPublishedMethods() {
        Stream<String> flags =
                stated().filter(setting -> !setting.definition.suitsEveryMethod).map(Setting::flag);
        Stream<String> counts = limits().stream().filter(LimitText::isCount).map(limit -> "--limit " + limit);
        return !aim().suitsEveryMethod()
                ? Optional.of("--objective " + Text.flagValue(aim()))
                : Stream.concat(flags, counts).findFirst();
    }

    /** Returns each value that is set, as its flag would state it. */
    public List<String> flags() {
        return stated().flatMap(setting -> all(setting, Object.class).stream()
                        .map(value -> setting.isSwitch() ? setting.flag() : setting.flag() + " " + spelled(value)))
                .toList();
    }

    private static String spelled(Object value) {
        return value instanceof Enum<?> constant ? Text.flagValue(constant) : value.toString();
    }

    private Stream<Setting> stated() {
        return values.keySet().stream().filter(this::has);
    }

    public boolean has(Setting setting) {
        return !values.getOrDefault(setting, List.of()).isEmpty();
    }

    /** Returns the objective. The least variance of active weights is tracking. */
    public Aim aim() {
        return statedAim() == Aim.MIN_VARIANCE && has(Setting.ACTIVE) ? Aim.TRACKING : statedAim();
    }

    public Aim statedAim() {
        return value(Setting.OBJECTIVE, Aim.class).orElse(Aim.MIN_VARIANCE);
    }

    /** Returns whether the objective or a limit is a measure on scenarios. */
    public boolean usesScenarios() {
        return aim().isOnScenarios() || has(Setting.MAX_CVAR);
    }

    /** Returns the confidence of the tails of scenarios. */
    double scenarioConfidence() {
        return number(Setting.CONFIDENCE, SCENARIO_CONFIDENCE);
    }

    /** Returns the column or the file with which the input must be read. */
    public Optional<String> benchmark() {
        return value(Setting.BENCHMARK, String.class);
    }

    /** Returns whether the sum of the weights may vary. */
    boolean hasRoomForCash() {
        return budget().equals(Optional.of(Budget.AT_MOST)) || has(Setting.MAX_CASH) || has(Setting.WHOLE_SHARES);
    }

    /** Returns the budget unless that is a number. */
    Optional<Budget> budget() {
        return value(Setting.BUDGET, Budget.class);
    }

    double number(Setting setting, double otherwise) {
        return value(setting, Amount.class).map(Amount::value).orElse(otherwise);
    }

    /** Returns its number, or the two of a pair. */
    List<Amount> amounts(Setting setting) {
        return value(setting, Amount.Pair.class)
                .map(pair -> List.of(pair.first(), pair.second()))
                .orElseGet(() -> all(setting, Amount.class));
    }

    int count(Setting setting, int otherwise) {
        return value(setting, Integer.class).orElse(otherwise);
    }

    List<LimitText> limits() {
        return all(Setting.LIMIT, LimitText.class);
    }

    /** Returns lists of assets, each as it was written. */
    List<String> names(Setting setting) {
        return all(setting, String.class);
    }

    Optional<Positions> holdings() {
        return holdings;
    }

    private <T> Optional<T> value(Setting setting, Class<T> type) {
        return all(setting, type).stream().findFirst();
    }

    private <T> List<T> all(Setting setting, Class<T> type) {
        return values.getOrDefault(setting, List.of()).stream()
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
