package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The one price of each asset, at which its shares are both valued and traded. The sources rank in this order. */
record Prices(Map<String, Double> ofTable, Map<String, Double> ofHoldings, Map<String, Double> ofHistory) {
    static final String REMEDY = "add a column \"price\" to --assets";

    /** Prices that differ by a larger factor are more than a few days apart, or in another unit. */
    private static final double LARGEST_RATIO = 1.1;

    private static final List<String> SOURCES = List.of("--assets", "--current", "the history");

    private List<Map<String, Double>> ranked() {
        return List.of(ofTable, ofHoldings, ofHistory);
    }

    Map<String, Double> chosen() {
        Map<String, Double> prices = new HashMap<>();
        ranked().forEach(source -> source.forEach(prices::putIfAbsent));
        return prices;
    }

    /** Returns a note for each two sources that disagree on the price that is used of any of these assets. */
    List<String> notes(List<String> assets) {
        List<String> notes = new ArrayList<>();
        for (int used = 0; used < SOURCES.size(); used++) {
            for (int other = used + 1; other < SOURCES.size(); other++) {
                List<String> apart = apart(assets, used, other);
                if (!apart.isEmpty()) {
                    notes.add("the prices of " + SOURCES.get(used) + " are used, but are far from those of "
                            + SOURCES.get(other) + ": " + Notes.some(apart));
                }
            }
        }
        return notes;
    }

    private List<String> apart(List<String> assets, int used, int other) {
        List<Map<String, Double>> sources = ranked();
        List<String> apart = new ArrayList<>();
        for (String asset : assets) {
            double one = sources.get(used).getOrDefault(asset, Double.NaN);
            double two = sources.get(other).getOrDefault(asset, Double.NaN);
            if (Math.max(one / two, two / one) > LARGEST_RATIO
                    && sources.stream().limit(used).noneMatch(better -> better.containsKey(asset))) {
                apart.add(asset + " (" + Text.money(one) + " against " + Text.money(two) + ")");
            }
        }
        return apart;
    }
}
