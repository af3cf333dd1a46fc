package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.Input;
import io.cardopt.internal.io.holdings.Measure;
import io.cardopt.internal.io.holdings.Positions;
import io.cardopt.internal.io.table.CashLine;
import io.cardopt.internal.io.table.Names;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the assets of an input by the names that a table, a flag or an account gives them. */
final class Roster {
    /** The words by which the reader says that it dropped assets, before it names the first few. */
    private static final String DROPPED = "assets, for their missing values: ";

    private final List<String> assets;
    private final List<String> notes;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Names.Index index;

    Roster(Input input) {
        assets = input.risk().names();
        notes = input.notes();
        index = new Names.Index(assets);
        assets.forEach(name -> exact.put(name, exact.size()));
    }

    /** Returns the assets of a list with commas. A name that has a comma of its own is found if it stands alone. */
    Stream<String> listed(String flag, String list) {
        Stream<String> names = find(list) >= 0
                ? Stream.of(list)
                : Arrays.stream(list.split(",")).map(String::strip).filter(name -> !name.isEmpty());
        return names.map(name -> spelling(flag, name));
    }

    /** Returns an account's holdings by the input's own names. A line of cash among them joins its cash. */
    Positions match(Positions given) {
        Map<Measure, Map<String, Double>> amounts = new EnumMap<>(Measure.class);
        Double cash = given.cash();
        for (Measure measure : given.amounts().keySet()) {
            Map<String, Double> held = new LinkedHashMap<>();
            for (Map.Entry<String, Double> line : given.in(measure).entrySet()) {
                String name = line.getKey();
                // CASH is a ticker too, and an amount of money is no number of its shares.
                boolean isAsset = measure == Measure.WEIGHT ? find(name) >= 0 : exact.containsKey(name);
                if (!isAsset && CashLine.isNamed(name)) {
                    cash = line.getValue() + (cash == null ? 0 : cash);
                } else if (held.put(spelling(measure.key(), name), line.getValue()) != null) {
                    throw new IllegalArgumentException(measure.key() + ": \"" + name + "\" is named twice");
                }
            }
            amounts.put(measure, held);
        }
        Positions matched = new Positions(amounts, cash, given.prices());
        for (String name : matched.in(Measure.VALUE).keySet()) {
            if (matched.in(Measure.SHARES).containsKey(name)) {
                throw new IllegalArgumentException('"' + name + "\" is in both \"shares\" and \"values\"");
            }
        }
        return matched;
    }

    private String spelling(String source, String name) {
        int asset = find(name);
        if (asset < 0) {
            throw new IllegalArgumentException(source + ": " + lack(name));
        }
        return assets.get(asset);
    }

    /** The index completes itself on first need, so threads take turns at it. An exact name needs no turn. */
    private int find(String name) {
        Integer place = exact.get(name);
        if (place != null) {
            return place;
        }
        synchronized (index) {
            return index.find(name);
        }
    }

    String lack(String name) {
        String hint = notes.stream()
                .filter(note -> note.contains(DROPPED))
                .map(note -> note.contains(" " + name + " (")
                        ? ": --missing drop-assets left it out for its missing values"
                        : "; --missing drop-assets may have left it out")
                .findFirst()
                .orElse("");
        return "the input has no asset named \"" + name + '"' + hint;
    }
}
