package io.cardopt.internal.io.report;

import io.cardopt.internal.io.table.Notes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A column of weights for each of several portfolios: the longs stacked up from zero, and the shorts down. */
final class Composition {
    /** As many as the style sheet has colours for. */
    private static final int NAMED_ASSETS = 9;

    private static final double HALF_WIDTH = 0.44;

    private final Chart chart = new Chart();
    private final List<Map<String, Double>> columns;
    private final int first;
    private final double[] tops;
    private final double[] bottoms;

    private Composition(List<Map<String, Double>> columns, int first) {
        this.columns = columns;
        this.first = first;
        tops = new double[columns.size()];
        bottoms = new double[columns.size()];
    }

    /** Draws the columns, which are numbered from the first. The largest holdings are named, and the rest are one. */
    static String draw(List<Map<String, Double>> columns, String title, int first) {
        List<String> assets = bySize(columns);
        if (assets.isEmpty()) {
            return Html.remark("No asset is held: all is cash.");
        }
        Composition composition = new Composition(columns, first);
        int named = Math.min(NAMED_ASSETS, assets.size());
        for (int a = 0; a < named; a++) {
            composition.stack(assets.get(a), "asset" + a, assets.subList(a, a + 1));
        }
        List<String> rest = assets.subList(named, assets.size());
        composition.stack(Notes.count(rest.size(), "other asset"), "rest", rest);
        return composition.chart.draw(Axis.ofCounts(title, first, first + columns.size() - 1), "weight");
    }

    private static List<String> bySize(List<Map<String, Double>> columns) {
        Map<String, Double> sizes = new LinkedHashMap<>();
        columns.forEach(weights -> weights.forEach((name, weight) -> sizes.merge(name, Math.abs(weight), Double::sum)));
        return sizes.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private void stack(String name, String style, List<String> assets) {
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (int c = 0; c < columns.size(); c++) {
            Map<String, Double> column = columns.get(c);
            Sides sides = Sides.of(
                    assets.stream().filter(column::containsKey).map(column::get).toList());
            if (sides.longs() > 0) {
                x.add(first + c - HALF_WIDTH).add(first + c + HALF_WIDTH);
                y.add(tops[c]).add(tops[c] + sides.bought());
            }
            if (sides.shorts() > 0) {
                x.add(first + c - HALF_WIDTH).add(first + c + HALF_WIDTH);
                y.add(bottoms[c] - sides.sold()).add(bottoms[c]);
            }
            tops[c] += sides.bought();
            bottoms[c] -= sides.sold();
        }
        chart.add(name, style, Mark.BOXES, x.build().toArray(), y.build().toArray());
    }
}
