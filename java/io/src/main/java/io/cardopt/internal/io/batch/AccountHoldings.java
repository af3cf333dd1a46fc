package io.cardopt.internal.io.batch;

import com.fasterxml.jackson.core.JsonToken;
import io.cardopt.internal.io.batch.JsonObject.Value;
import io.cardopt.internal.io.holdings.Measure;
import io.cardopt.internal.io.holdings.Positions;
import io.cardopt.internal.io.mandate.FlagText;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the keys by which an account states its holdings: one for each {@link Measure}, and its cash. */
final class AccountHoldings {
    private static final String CASH = "cash";

    private final Map<Measure, Map<String, Double>> amounts = new EnumMap<>(Measure.class);
    private @Nullable Value cash;

    static boolean isKey(String key) {
        return key.equals(CASH) || measure(key).isPresent();
    }

    private static Optional<Measure> measure(String key) {
        return Stream.of(Measure.values())
                .filter(measure -> measure.key().equals(key))
                .findFirst();
    }

    void set(String key, Value value) {
        measure(key).ifPresentOrElse(measure -> amounts.put(measure, byName(measure, value)), () -> cash = value);
    }

    /** Returns nothing if the account has none of the keys. */
    Optional<Positions> positions() {
        boolean areWeights = amounts.containsKey(Measure.WEIGHT);
        if (areWeights && amounts.size() > 1) {
            throw new IllegalArgumentException(
                    "\"current\" holds weights, and does not go with \"shares\" or \"values\"");
        }
        return amounts.isEmpty() && cash == null
                ? Optional.empty()
                : Optional.of(new Positions(amounts, cash == null ? null : number(cash, areWeights), Map.of()));
    }

    private static Map<String, Double> byName(Measure measure, Value all) {
        if (all.kind() != JsonToken.START_OBJECT) {
            throw new IllegalArgumentException(
                    '"' + measure.key() + "\" needs names with " + measure.example() + ", not " + all.kindName());
        }
        Map<String, Double> held = new LinkedHashMap<>();
        for (Value one : all.parts()) {
            try {
                if (!one.isNull() && held.put(one.key(), number(one, measure == Measure.WEIGHT)) != null) {
                    throw new IllegalArgumentException('"' + one.key() + "\" is named twice");
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(measure.key() + ": " + e.getMessage(), e);
            }
        }
        return held;
    }

    private static double number(Value value, boolean isWeight) {
        return Account.read(value, text -> FlagText.finite(isWeight ? text : FlagText.plain(text)));
    }
}
