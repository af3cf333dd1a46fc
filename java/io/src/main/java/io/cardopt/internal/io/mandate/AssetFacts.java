package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.mandate.AssetTable.Field;
import io.cardopt.internal.io.report.Text;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.portfolio.PortfolioProblem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cells of an {@link AssetTable} in the order of the input's assets. A benchmark is in no group. */
final class AssetFacts {
    private final AssetTable table;
    private final List<String> names;
    private final int[] rows;
    private final int holdable;

    /** Takes for each of the names its row in the table, or -1. */
    AssetFacts(AssetTable table, List<String> names, int[] rows, boolean lastIsBenchmark) {
        this.table = table;
        this.names = names;
        this.rows = rows;
        holdable = names.size() - (lastIsBenchmark ? 1 : 0);
    }

    /** Returns each asset's cell, or the given value where it has none. */
    double[] values(Field field, double otherwise) {
        double[] cells = table.values(field);
        return Arrays.stream(rows)
                .mapToDouble(r -> r < 0 || r >= cells.length || Double.isNaN(cells[r]) ? otherwise : cells[r])
                .toArray();
    }

    void requireAll(Field field, String reason) {
        double[] values = values(field, Double.NaN);
        for (int i = 0; i < holdable; i++) {
            if (Double.isNaN(values[i])) {
                throw new InputException(
                        table.names().get(0).file(),
                        '"' + names.get(i) + "\" has no " + Text.name(field) + ", and " + reason);
            }
        }
    }

    double[] means(Optional<double[]> estimated) {
        if (estimated.isEmpty()) {
            requireAll(Field.MEAN, "the input has none either");
            return values(Field.MEAN, 0);
        }
        double[] means = values(Field.MEAN, Double.NaN);
        Arrays.setAll(means, i -> Double.isNaN(means[i]) ? estimated.get()[i] : means[i]);
        return means;
    }

    Optional<Map<String, Double>> current() {
        return table.has(Field.CURRENT)
                ? Optional.of(byName(table.values(Field.CURRENT), names.size()))
                : Optional.empty();
    }

    Map<String, Map<String, Double>> exposures() {
        Map<String, Map<String, Double>> columns = new LinkedHashMap<>();
        for (AssetColumn column : table.further()) {
            if (column.isNumeric()) {
                columns.put(column.name(), byName(column.numbers(), holdable));
            }
        }
        return columns;
    }

    PortfolioProblem addColumnsTo(PortfolioProblem stated) {
        PortfolioProblem problem = stated;
        for (AssetColumn column : table.further()) {
            problem = problem.groups(column.name(), groups(column));
        }
        for (Map.Entry<String, Map<String, Double>> column : exposures().entrySet()) {
            problem = problem.exposures(column.getKey(), column.getValue());
        }
        return problem;
    }

    /** Returns the groups of a column in the order in which the library limits them. */
    Stream<String> labels(String name) {
        return table.further().stream()
                .filter(column -> column.name().equals(name))
                .flatMap(column -> groups(column).values().stream())
                .filter(label -> !label.isEmpty())
                .distinct()
                .sorted();
    }

    /** Returns the sum of the weights in each group of a column. Those of assets in no group are under "". */
    Map<String, Double> byGroup(String name, Map<String, Double> weights) {
        Map<String, Double> sums = new TreeMap<>();
        for (AssetColumn column : table.further()) {
            if (column.name().equals(name)) {
                Map<String, String> groups = groups(column);
                weights.forEach((asset, weight) -> sums.merge(groups.getOrDefault(asset, ""), weight, Double::sum));
            }
        }
        return sums;
    }

    /** Returns a note for each set of a column's groups that differ only in case or spacing, as by a slip. */
    Stream<String> lookalikes(String column) {
        Function<String, String> folded = label -> label.replaceAll("\\h", "").toLowerCase(Locale.ROOT);
        return labels(column)
                .collect(Collectors.groupingBy(folded, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .map(alike -> "in the column \"" + column + "\" of --assets, these count as different groups: "
                        + Notes.some(alike));
    }

    private Map<String, String> groups(AssetColumn column) {
        Map<String, String> groups = new LinkedHashMap<>();
        listed(holdable).forEach(i -> groups.put(names.get(i), column.label(rows[i])));
        return groups;
    }

    private Map<String, Double> byName(double[] cells, int assets) {
        Map<String, Double> values = new LinkedHashMap<>();
        listed(assets)
                .filter(i -> !Double.isNaN(cells[rows[i]]))
                .forEach(i -> values.put(names.get(i), cells[rows[i]]));
        return values;
    }

    private IntStream listed(int assets) {
        return IntStream.range(0, assets).filter(i -> rows[i] >= 0);
    }
}
