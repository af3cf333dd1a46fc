package io.cardopt.internal.io.data;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.learn.Dataset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the features of a table. A column of text gives an indicator for each level but its first. */
final class Features {
    /** More levels than this are worth a note, as they may be dates or numbers with a unit. */
    private static final int MANY_LEVELS = 12;

    private record Feature(int column, double[] values) {}

    private final Header header;
    private final int[] rows;
    private final Notes notes;
    private final Map<String, Feature> byName = new LinkedHashMap<>();
    private final List<String> constant = new ArrayList<>();

    Features(Header header, int[] rows, Notes notes) {
        this.header = header;
        this.rows = rows;
        this.notes = notes;
    }

    void add(int column, Values values) {
        String name = header.names.get(column);
        Categories text = values.text(column);
        if (text == null) {
            put(name, new Feature(column, values.numbers(column, rows)));
            return;
        }
        List<String> levels = text.levels(rows);
        if (levels.size() > MANY_LEVELS) {
            notes.add(
                    header.body.file(),
                    "column \"" + name + "\" is read as text, with the levels " + Notes.some(levels));
        }
        if (levels.size() == 1) {
            constant.add(name);
        }
        if (levels.stream().map(Names::lookalike).distinct().count() < levels.size()) {
            notes.add(
                    header.body.file(),
                    "column \"" + name + "\" has levels that differ only in case, spacing or dots: "
                            + Notes.some(levels));
        }
        levels.stream().skip(1).forEach(level -> put(name + level, new Feature(column, text.indicator(level, rows))));
    }

    private void put(String name, Feature feature) {
        Feature earlier = byName.put(name, feature);
        if (earlier != null) {
            throw new InputException(
                    header.body.file(),
                    "the columns \"" + header.names.get(earlier.column) + "\" and \"" + header.names.get(feature.column)
                            + "\" both give a feature named \"" + name + "\"; rename one");
        }
    }

    /** Leaves out the excluded indicators, and returns the names of the included features. */
    List<String> choose(DataRequest request) {
        List<String> included = request.included().stream()
                .flatMap(name -> named(name, "--include").stream())
                .distinct()
                .toList();
        request.excluded().stream()
                .flatMap(name -> named(name, "--exclude").stream())
                .toList()
                .forEach(byName::remove);
        for (String name : request.included()) {
            boolean sameColumn = header.find(name) >= 0
                    && request.excluded().stream().anyMatch(other -> header.find(other) == header.find(name));
            if (sameColumn || (included.contains(name.strip()) && !byName.containsKey(name.strip()))) {
                throw new IllegalArgumentException("--include and --exclude both name \"" + name + '"');
            }
        }
        return included.stream().filter(byName::containsKey).toList();
    }

    private List<String> named(String name, String flag) {
        int column = header.find(name);
        if (column >= 0) {
            return byName.entrySet().stream()
                    .filter(entry -> entry.getValue().column == column)
                    .map(Map.Entry::getKey)
                    .toList();
        }
        if (!byName.containsKey(name.strip())) {
            throw header.missing(name, flag);
        }
        return List.of(name.strip());
    }

    Dataset dataset(DataRequest request) {
        if (byName.isEmpty()) {
            throw new InputException(header.body.file(), "no column is left to be a feature");
        }
        Dataset data = Dataset.ofColumns(
                        byName.values().stream().map(Feature::values).toArray(double[][]::new))
                .withNames(List.copyOf(byName.keySet()));
        constant.addAll(request.hasIntercept() ? data.constantFeatures() : List.of());
        if (!constant.isEmpty()) {
            notes.add(header.body.file(), "constant, and so never chosen: " + Notes.some(constant));
        }
        return data;
    }
}
