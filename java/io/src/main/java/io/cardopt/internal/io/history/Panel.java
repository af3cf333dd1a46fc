package io.cardopt.internal.io.history;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A history on its way to being complete.
 *
 * @param file the file to blame, or the first of several
 * @param values a row for each period, the oldest first, and a column for each name; NaN is a gap
 */
record Panel(Path file, Kind kind, List<String> names, Timeline timeline, double[][] values) {
    int height() {
        return values.length;
    }

    int width() {
        return names.size();
    }

    /** Returns the latest value of each name that has any. */
    Map<String, Double> lastValues() {
        Map<String, Double> last = new HashMap<>();
        for (int t = height() - 1; t >= 0 && last.size() < width(); t--) {
            for (int i = 0; i < width(); i++) {
                if (!Double.isNaN(values[t][i])) {
                    last.putIfAbsent(names.get(i), values[t][i]);
                }
            }
        }
        return last;
    }

    Panel withRows(int[] rows) {
        double[][] chosen = Arrays.stream(rows).mapToObj(t -> values[t]).toArray(double[][]::new);
        return new Panel(file, kind, names, timeline.select(rows), chosen);
    }

    /** Returns these columns. To save memory it takes over the rows, so this panel is spent. */
    Panel withColumns(int[] columns) {
        for (int t = 0; t < values.length; t++) {
            double[] row = values[t];
            values[t] = Arrays.stream(columns).mapToDouble(i -> row[i]).toArray();
        }
        return new Panel(file, kind, Arrays.stream(columns).mapToObj(names::get).toList(), timeline, values);
    }
}
