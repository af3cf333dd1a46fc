package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.AssetMeaning;
import java.util.Optional;
import java.util.stream.Stream;

/** A mandate beside the files that it refers to. It tells which settings are in force, and which cannot be. */
record Situation(Mandate mandate, AssetTable table, Sources sources) {
    /** Refuses the first setting that has no effect, or contradicts another. */
    void check() {
        for (Setting setting : Setting.values()) {
            if (mandate.has(setting)) {
                objection(setting).ifPresent(complaint -> {
                    throw new IllegalArgumentException(setting.flag() + " " + complaint);
                });
            }
        }
    }

    private Optional<String> objection(Setting setting) {
        Definition definition = setting.definition;
        Setting ceiling = definition.ceiling;
        if (!definition.scope.includes(mandate)) {
            return Optional.of(definition.scope.complaint);
        }
        if (ceiling != null && number(setting, 0) > number(ceiling, Double.POSITIVE_INFINITY)) {
            return Optional.of(number(setting, 0) + " is above " + ceiling.flag() + " " + number(ceiling, 0));
        }
        return definition.needs.stream()
                .flatMap(need -> need.objection(this).stream())
                .findFirst();
    }

    /** Returns whether the flag or a column states it, and it has all that it needs. */
    boolean isInForce(Setting setting) {
        return (mandate.has(setting) || setting.columns().stream().anyMatch(this::isInForce))
                && setting.definition.needs.stream()
                        .allMatch(need -> need.isMet().test(this));
    }

    boolean isInForce(Column column) {
        Need need = column.need();
        return table.has(column.meaning()) && (need == null || need.isMet().test(this));
    }

    boolean isStated(Setting setting) {
        return mandate.has(setting) || setting.columns().stream().anyMatch(column -> table.has(column.meaning()));
    }

    /** Returns the columns that the mandate's limits are on. */
    Stream<AssetColumn> limited() {
        return mandate.limits().stream().map(table::columnOf);
    }

    Optional<LimitText> activeLimit() {
        return mandate.limits().stream()
                .filter(limit -> table.resolve(limit).isActive())
                .findFirst();
    }

    double number(Setting setting, double otherwise) {
        return mandate.number(setting, otherwise);
    }

    boolean hasMeans() {
        return sources.hasMeans() || table.hasMeans();
    }

    boolean hasShorts() {
        return number(Setting.MIN_WEIGHT, 0) < 0 || table.hasNegative(AssetMeaning.MIN);
    }

    boolean hasBuyIn() {
        return number(Setting.BUY_IN, 0) > 0
                || number(Setting.MIN_WEIGHT, 0) > 0
                || table.has(AssetMeaning.BUY_IN)
                || sources.hasRules()
                || mandate.has(Setting.WHOLE_SHARES);
    }

    boolean hasBenchmark() {
        return sources.hasBenchmarkWeights() || mandate.has(Setting.BENCHMARK);
    }

    /** A capital with no holdings is a new account. The defaults of a batch are tried on one too. */
    boolean hasHoldings() {
        return mandate.holdings().isPresent()
                || sources.hasHoldings()
                || table.has(AssetMeaning.CURRENT)
                || mandate.has(Setting.CAPITAL)
                || mandate.isDefaults();
    }

    boolean hasCapital() {
        return mandate.has(Setting.CAPITAL)
                || mandate.holdings().map(own -> !own.areWeights()).orElse(sources.hasAmounts());
    }
}
