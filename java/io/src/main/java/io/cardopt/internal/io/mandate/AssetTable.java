package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Columns;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Tables;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The file of {@code --assets}, with a row for each asset that it names. It is read before the input, which it checks. */
public final class AssetTable {
    /** Stands for no file. */
    public static final AssetTable NONE = new AssetTable(List.of());

    private static final List<String> NAME_KEYS = List.of("name", "asset", "ticker", "symbol");

    /** Current weights that add up to more are likely to be percentages or amounts. */
    private static final double LARGEST_PLAUSIBLE_TOTAL = 1.05;

    /** The columns that have a meaning of their own. */
    enum Field {
        MIN,
        MAX,
        BUY_IN,
        MEAN,
        CURRENT,
        COST;

        /** A heading like that of the flag must not pass for a further column, which would have no effect. */
        static Optional<Field> headed(String key) {
            return Optional.ofNullable(
                    switch (key) {
                        case "min", "minweight", "minimum" -> MIN;
                        case "max", "maxweight", "maximum" -> MAX;
                        case "buyin" -> BUY_IN;
                        case "mean", "meanreturn" -> MEAN;
                        case "current", "currentweight" -> CURRENT;
                        case "cost" -> COST;
                        default -> null;
                    });
        }
    }

    private final List<Cell> names;
    private final Map<Field, double[]> fields = new EnumMap<>(Field.class);
    private final Map<String, AssetColumn> further = new LinkedHashMap<>();

    private AssetTable(List<Cell> names) {
        this.names = names;
    }

    /** Reads the file, or throws {@link InputException}. */
    public static AssetTable read(Path file, Notes notes) {
        Table table = Tables.read(file, notes);
        List<Cell> header = table.row(0).cells();
        int nameColumn = header.get(0).text().isEmpty() ? 0 : -1;
        nameColumn = Math.max(nameColumn, Columns.find(header, NAME_KEYS));
        if (nameColumn < 0) {
            throw new InputException(file, header.get(0).row(), "no column is headed \"name\"");
        }
        if (table.height() == 1) {
            throw new InputException(file, "there is no asset below the header");
        }
        Table body = table.withoutFirstRow();
        AssetTable assets = new AssetTable(List.copyOf(body.column(nameColumn).cells()));
        Names.of(assets.names, "name");
        Map<Object, Cell> seen = new HashMap<>();
        for (int c = 0; c < header.size(); c++) {
            if (c != nameColumn && (c > 0 || !header.get(c).text().isEmpty())) {
                assets.add(new AssetColumn(header.get(c), body.column(c)), seen);
            }
        }
        assets.noteTotal(file, notes);
        return assets;
    }

    private void add(AssetColumn column, Map<Object, Cell> seen) {
        Optional<Field> field = Field.headed(column.key());
        Cell earlier = seen.putIfAbsent(field.isPresent() ? field.get() : column.key(), column.heading());
        if (earlier != null) {
            throw Names.duplicate(column.heading(), earlier, "heading");
        }
        if (field.isEmpty()) {
            further.put(column.key(), column);
            return;
        }
        if (field.get() == Field.BUY_IN || field.get() == Field.COST) {
            column.requireNonnegative();
        }
        if (!Arrays.stream(column.numbers()).allMatch(Double::isNaN) || field.get() == Field.CURRENT) {
            fields.put(field.get(), column.numbers());
        }
    }

    private void noteTotal(Path file, Notes notes) {
        double total =
                Arrays.stream(values(Field.CURRENT)).filter(Double::isFinite).sum();
        if (total > LARGEST_PLAUSIBLE_TOTAL) {
            notes.add(
                    file,
                    "the current weights add up to " + (float) total + ", but a whole portfolio is 1; write"
                            + " percentages with their sign, as in 5%");
        }
    }

    /** Returns whether the table has mean returns. */
    public boolean hasMeans() {
        return has(Field.MEAN);
    }

    boolean has(Field field) {
        return fields.containsKey(field);
    }

    boolean hasNegative(Field field) {
        return Arrays.stream(values(field)).anyMatch(value -> value < 0);
    }

    /** Returns a value for each row, NaN where the cell is empty; or none at all without the column. */
    double[] values(Field field) {
        return fields.getOrDefault(field, new double[0]);
    }

    List<Cell> names() {
        return names;
    }

    List<AssetColumn> further() {
        return List.copyOf(further.values());
    }

    /** Returns the limit with its column spelled as in the file. A column "beta active" comes before an active beta. */
    LimitText resolve(LimitText written) {
        AssetColumn whole = further.get(AssetColumn.key(written.column()));
        LimitText limit = whole != null && whole.isNumeric()
                ? written
                : written.asActive().orElse(written);
        AssetColumn column = further.get(AssetColumn.key(limit.column()));
        if (column == null) {
            List<String> known = further().stream().map(AssetColumn::name).toList();
            throw new IllegalArgumentException("--limit \"" + limit + "\": --assets has no further column \""
                    + limit.column() + '"' + (known.isEmpty() ? "" : ", only " + Notes.some(known)));
        }
        if (limit.group().isEmpty()) {
            column.requireNumbers();
        }
        return limit.on(column.name(), Normalizer.normalize(limit.group(), Normalizer.Form.NFC));
    }
}
