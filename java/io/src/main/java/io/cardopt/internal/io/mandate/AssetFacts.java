package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.Input;
import io.cardopt.internal.io.holdings.Positions;
import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.CashLine;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Match;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.PortfolioProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cells of an {@link AssetTable} in the order of the input's assets. A benchmark is in no group. */
final class AssetFacts {
    private final AssetTable table;
    private final List<String> names;
    private final List<Cell> labels;
    private final int[] rows;
    private final int holdable;

    /** The rows that hold cash in the column of current weights. */
    private final List<Integer> cashRows = new ArrayList<>();

    /** Matches the table's rows with the input, and notes those that it leaves out. */
    AssetFacts(AssetTable table, Input input, Roster roster, Notes notes) {
        this.table = table;
        names = input.risk().names();
        labels = table.names(names);
        holdable = names.size() - (input.hasBenchmark() ? 1 : 0);
        if (Names.standFor(labels, names)) {
            notes.add(labels.get(0).file(), Names.BY_POSITION);
            rows = IntStream.range(0, names.size()).toArray();
        } else {
            rows = rowsByName(roster, notes);
        }
    }

    private int[] rowsByName(Roster roster, Notes notes) {
        Match match = new Match(names, labels);
        boolean fitsNone = match.others().count() == labels.size();
        double[] current = table.values(AssetMeaning.CURRENT);
        for (int row : match.others().toArray()) {
            Cell name = labels.get(row);
            boolean isHeld = current.length > 0 && Math.abs(current[row]) > 0;
            if (isHeld && CashLine.isNamed(name.text())) {
                cashRows.add(row);
            } else if (isHeld) {
                throw name.error(roster.lack(name.text()) + "; a current holding cannot be left out");
            } else if (fitsNone) {
                throw name.error(roster.lack(name.text()) + "; no row of this table names one of its assets");
            }
        }
        match.leaveOut(
                match.others().filter(row -> !cashRows.contains(row)).toArray(), "the input has no asset", notes);
        return match.positions();
    }

    /** Returns the table's {@link AssetTable#further} columns but the one that names the assets. */
    List<AssetColumn> further() {
        return table.further().stream()
                .filter(column -> !column.cell(0).equals(labels.get(0)))
                .toList();
    }

    /** Returns each asset's cell, or the given value where it has none. */
    double[] values(AssetMeaning field, double otherwise) {
        double[] cells = table.values(field);
        return Arrays.stream(rows)
                .mapToDouble(r -> r < 0 || r >= cells.length || Double.isNaN(cells[r]) ? otherwise : cells[r])
                .toArray();
    }

    void requireAll(AssetMeaning field, String reason) {
        double[] values = values(field, Double.NaN);
        for (int i = 0; i < holdable; i++) {
            if (Double.isNaN(values[i])) {
                throw new InputException(
                        labels.get(0).file(), '"' + names.get(i) + "\" has no " + Text.name(field) + ", and " + reason);
            }
        }
    }

    double[] means(Optional<double[]> estimated) {
        if (estimated.isEmpty()) {
            requireAll(AssetMeaning.MEAN, "the input has none either");
            return values(AssetMeaning.MEAN, 0);
        }
        double[] means = values(AssetMeaning.MEAN, Double.NaN);
        Arrays.setAll(means, i -> Double.isNaN(means[i]) ? estimated.get()[i] : means[i]);
        return means;
    }

    Optional<Positions> current() {
        double[] cells = table.values(AssetMeaning.CURRENT);
        Double cash =
                cashRows.stream().map(row -> cells[row]).reduce(Double::sum).orElse(null);
        return table.has(AssetMeaning.CURRENT)
                ? Optional.of(Positions.ofWeights(byName(cells, names.size()), cash))
                : Optional.empty();
    }

    /** Returns the cells of a column whose numbers must be above 0, by the assets that can be held and have one. */
    Map<String, Double> positive(AssetMeaning field) {
        return table.field(field).map(this::positive).orElse(Map.of());
    }

    private Map<String, Double> positive(AssetColumn column) {
        double[] cells = column.fractions();
        listed(holdable)
                .map(i -> rows[i])
                .filter(row -> cells[row] <= 0)
                .findFirst()
                .ifPresent(row -> {
                    throw column.cell(row)
                            .error("the " + column.name() + " is " + column.label(row)
                                    + ", but must be above 0, or empty");
                });
        return byName(cells, holdable);
    }

    /** Returns the assets that can be held, and whose cell of a column passes a test. */
    List<String> where(AssetColumn column, Predicate<String> test) {
        return listed(holdable)
                .filter(i -> test.test(column.label(rows[i])))
                .mapToObj(names::get)
                .toList();
    }

    Map<String, Map<String, Double>> exposures() {
        Map<String, Map<String, Double>> columns = new LinkedHashMap<>();
        for (AssetColumn column : further()) {
            if (column.isNumeric()) {
                columns.put(column.name(), byName(column.exposures(), holdable));
            }
        }
        return columns;
    }

    PortfolioProblem addColumnsTo(PortfolioProblem stated, List<AssetColumn> columns) {
        PortfolioProblem problem = stated;
        for (AssetColumn column : columns) {
            problem = problem.groups(column.name(), groups(column));
            problem = column.isNumeric()
                    ? problem.exposures(column.name(), byName(column.exposures(), holdable))
                    : problem;
        }
        return problem;
    }

    /** Returns the groups of a column, sorted. */
    Stream<String> labels(String column) {
        return groups(table.column(column)).values().stream()
                .filter(label -> !label.isEmpty())
                .distinct()
                .sorted();
    }

    /** Returns whether a column has fewer groups than the input has rows in the table. */
    boolean repeats(String column) {
        return labels(column).count() < listed(names.size()).count();
    }

    /** Returns the assets that can be held and are in no group of a column. */
    List<String> ungrouped(AssetColumn column, Set<String> excluded) {
        return IntStream.range(0, holdable)
                .filter(i -> rows[i] < 0 || column.label(rows[i]).isEmpty())
                .mapToObj(names::get)
                .filter(name -> !excluded.contains(name))
                .toList();
    }

    /** Returns the sum of the weights in each group of a column. Those of assets in no group are under "". */
    Map<String, Double> byGroup(String column, Map<String, Double> weights) {
        Map<String, Double> sums = new TreeMap<>();
        Map<String, String> groups = groups(table.column(column));
        weights.forEach((asset, weight) -> sums.merge(groups.getOrDefault(asset, ""), weight, Double::sum));
        return sums;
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
