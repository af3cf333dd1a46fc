package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.holdings.Measure;
import io.cardopt.internal.io.holdings.Positions;
import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the holdings and the capital of one mandate into a {@link Valuation}. */
final class Valuer {
    /** A smaller amount is the rounding of a statement. */
    private static final double CENT = 0.01;

    private final Universe universe;
    private final Situation situation;
    private final Mandate mandate;
    private final List<String> notes = new ArrayList<>();

    Valuer(Universe universe, Situation situation) {
        this.universe = universe;
        this.situation = situation;
        mandate = situation.mandate();
    }

    Valuation value() {
        Positions held = holdings();
        if (!situation.hasCapital()) {
            return new Valuation(
                    Optional.ofNullable(held).map(one -> one.in(Measure.WEIGHT)),
                    OptionalDouble.empty(),
                    Map.of(),
                    List.of(),
                    notes);
        }
        Prices sources = new Prices(
                universe.facts().positive(AssetMeaning.PRICE),
                held == null ? Map.of() : held.prices(),
                universe.input().lastPrices());
        Map<String, Double> prices = sources.chosen();
        prices.keySet().retainAll(Set.copyOf(universe.assets()));
        notes.addAll(sources.notes(universe.assets()));
        if (held == null || held.areWeights()) {
            return priced(
                    Optional.ofNullable(held).map(one -> one.in(Measure.WEIGHT)),
                    mandate.number(Setting.CAPITAL, 0),
                    prices);
        }
        Map<String, Double> weights = values(held, prices);
        double capital = capital(weights, held.cash());
        weights.replaceAll((asset, value) -> value / capital);
        return priced(Optional.of(weights), capital, prices);
    }

    /** An account's own come before the file's, and those before the table's column. */
    private @Nullable Positions holdings() {
        if (mandate.holdings().isPresent()) {
            return checked(universe.roster().match(mandate.holdings().get()), WeightsCheck.Source.ACCOUNT);
        }
        if (universe.holdings().isPresent()) {
            return checked(universe.holdings().get(), WeightsCheck.Source.FILE);
        }
        Positions none = Positions.ofWeights(Map.of(), null);
        return mandate.isDefaults()
                ? none
                : universe.facts()
                        .current()
                        .map(column -> checked(column, WeightsCheck.Source.COLUMN))
                        .orElse(mandate.has(Setting.CAPITAL) ? none : null);
    }

    private Positions checked(Positions held, WeightsCheck.Source source) {
        if (held.areWeights()) {
            new WeightsCheck(held, source, mandate).run().ifPresent(notes::add);
        }
        Double cash = held.cash();
        if (cash == null) {
            held.amounts().values().stream()
                    .flatMap(amounts -> amounts.keySet().stream())
                    .filter(name -> name.equalsIgnoreCase("cash"))
                    .forEach(name -> notes.add(
                            '"' + name + "\" is an asset of the input, so its line is a holding and not cash"));
        } else if (source == WeightsCheck.Source.ACCOUNT && !held.areWeights() && cash != 0 && Math.abs(cash) < 1) {
            notes.add("the \"cash\" of " + new Amount(cash, false)
                    + " is taken as an amount of money; in a result that is \"cash_value\"");
        }
        return held;
    }

    private static Map<String, Double> values(Positions held, Map<String, Double> prices) {
        Map<String, Double> values = new LinkedHashMap<>(held.in(Measure.VALUE));
        List<String> unpriced = new ArrayList<>();
        held.in(Measure.SHARES).forEach((asset, shares) -> {
            Double price = prices.get(asset);
            if (price != null) {
                values.merge(asset, shares * price, Double::sum);
            } else if (shares != 0) {
                unpriced.add(asset);
            }
        });
        if (!unpriced.isEmpty()) {
            throw new IllegalArgumentException(
                    "the shares of " + Notes.some(unpriced) + " have no price: " + Prices.REMEDY);
        }
        return values;
    }

    private double capital(Map<String, Double> values, @Nullable Double cash) {
        double worth = values.values().stream().mapToDouble(Double::doubleValue).sum() + (cash == null ? 0 : cash);
        double capital = mandate.number(Setting.CAPITAL, worth);
        String found = "the holdings are worth " + Text.money(worth)
                + (cash == null ? ", with no line of cash" : " with their cash");
        if (!Double.isFinite(worth)) {
            throw new IllegalArgumentException("the holdings are too large to add up");
        }
        if (capital < CENT) {
            throw new IllegalArgumentException(found + ", which is no capital: add the cash, or give --capital");
        }
        if (Math.abs(capital - worth) >= CENT) {
            notes.add(found + ", so a capital of " + Text.money(capital) + " means a "
                    + (capital > worth ? "deposit" : "withdrawal") + " of " + Text.money(Math.abs(capital - worth)));
        } else if (cash == null && !mandate.has(Setting.CAPITAL)) {
            notes.add(found + ", and that is taken as the capital");
        }
        return capital;
    }

    private Valuation priced(Optional<Map<String, Double>> weights, double capital, Map<String, Double> prices) {
        Set<String> excluded = Set.copyOf(universe.named(mandate, Setting.EXCLUDE));
        Map<String, Double> held = weights.orElse(Map.of());
        List<String> unpriced = universe.assets().stream()
                .filter(asset -> !prices.containsKey(asset))
                .filter(asset -> !excluded.contains(asset) || held.getOrDefault(asset, 0.0) != 0)
                .toList();
        if (!unpriced.isEmpty() && !mandate.has(Setting.WHOLE_SHARES)) {
            notes.add(
                    "the result has no shares, for want of a price for " + Notes.some(unpriced) + ": " + Prices.REMEDY);
        }
        return new Valuation(weights, OptionalDouble.of(capital), prices, unpriced, notes);
    }
}
