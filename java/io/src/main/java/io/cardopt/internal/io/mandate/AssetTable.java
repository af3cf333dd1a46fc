package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.NameColumns;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Tables;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The file of {@code --assets}, with a row for each asset that it names. It is read before the input, which it checks.
 */
public final class AssetTable {
    /** Stands for no file. */
    public static final AssetTable NONE = new AssetTable(null);

    /** The columns that take effect with no limit. */
    static final List<Column> FIELDS = Stream.concat(
                    Stream.of(Column.numbers(AssetMeaning.MEAN), Column.numbers(AssetMeaning.CURRENT)),
                    Stream.of(Setting.values()).flatMap(setting -> setting.columns().stream()))
            .toList();

    private final @Nullable Table table;
    private final Map<String, AssetColumn> columns = new LinkedHashMap<>();
    private final Map<AssetMeaning, AssetColumn> fields = new EnumMap<>(AssetMeaning.class);

    private AssetTable(@Nullable Table table) {
        this.table = table;
    }

    /** Reads the file, or throws {@link InputException}. */
    public static AssetTable read(Path file, Notes notes) {
        Table table = Tables.read(file, notes);
        requireNames(table);
        AssetTable assets = new AssetTable(table);
        List<Cell> header = table.row(0).cells();
        Table body = table.withoutFirstRow();
        for (int c = header.get(0).text().isEmpty() ? 1 : 0; c < header.size(); c++) {
            assets.add(new AssetColumn(header.get(c), body.column(c)));
        }
        FIELDS.forEach(assets::findField);
        return assets;
    }

    private static void requireNames(Table table) {
        List<Cell> header = table.row(0).cells();
        boolean headed = header.get(0).text().isEmpty() || header.stream().anyMatch(NameColumns::isHeading);
        boolean labelled = header.stream().allMatch(Cell::isWord)
                && IntStream.range(0, table.width()).anyMatch(c -> NameColumns.holdsLabels(table, c));
        if (!headed && !labelled) {
            throw new InputException(table.file(), header.get(0).row(), "no column is headed \"name\"");
        }
        if (table.height() == 1) {
            throw new InputException(table.file(), "there is no asset below the header");
        }
    }

    private void add(AssetColumn column) {
        AssetColumn earlier = columns.putIfAbsent(column.key(), column);
        if (earlier != null) {
            throw Names.duplicate(column.heading().cell(), earlier.heading().cell(), "heading");
        }
    }

    private void findField(Column field) {
        List<AssetColumn> all = List.copyOf(columns.values());
        int at =
                Heading.find(all.stream().map(column -> column.heading().cell()).toList(), field.meaning());
        if (at < 0) {
            return;
        }
        switch (field.cells()) {
            case NUMBERS -> all.get(at).requireNumbers();
            case NONNEGATIVE -> all.get(at).requireNonnegative();
            case ANY -> {}
        }
        fields.put(field.meaning(), all.get(at));
    }

    /** Returns whether the table has mean returns. */
    public boolean hasMeans() {
        return has(AssetMeaning.MEAN);
    }

    boolean exists() {
        return table != null;
    }

    /** An empty column states nothing, but one of current weights says that all is cash. */
    boolean has(AssetMeaning field) {
        return field(field)
                .filter(column -> field == AssetMeaning.CURRENT || !column.isEmpty())
                .isPresent();
    }

    boolean hasNegative(AssetMeaning field) {
        return Arrays.stream(values(field)).anyMatch(value -> value < 0);
    }

    Optional<AssetColumn> field(AssetMeaning field) {
        return Optional.ofNullable(fields.get(field));
    }

    /** Returns a value for each row, NaN where the cell is empty; or none at all without the column. */
    double[] values(AssetMeaning field) {
        return field(field).map(AssetColumn::fractions).orElse(new double[0]);
    }

    /** Returns the cells of the column that fits the assets best. */
    List<Cell> names(List<String> assets) {
        return table == null ? List.of() : List.copyOf(NameColumns.below(table, NameColumns.best(table, assets)));
    }

    /** Returns the columns that have no effect but through a limit. */
    List<AssetColumn> further() {
        return columns.values().stream()
                .filter(column -> !fields.containsValue(column))
                .toList();
    }

    /** Returns the column of a {@link AssetColumn#name}, such as that of a {@link #resolve resolved} limit. */
    AssetColumn column(String name) {
        return find(name).orElseThrow();
    }

    AssetColumn columnOf(LimitText written) {
        return column(resolve(written).column());
    }

    /** A name may leave out the unit of its heading. */
    private Optional<AssetColumn> find(String name) {
        String key = AssetColumn.key(name);
        return Optional.ofNullable(columns.get(key))
                .or(() -> columns.values().stream()
                        .filter(column -> column.heading().key().equals(key)
                                || column.name().equals(name))
                        .findFirst());
    }

    private IllegalArgumentException unknownColumn(LimitText limit) {
        List<String> known = further().stream()
                .filter(column -> !column.isIdentifier())
                .map(AssetColumn::name)
                .toList();
        return new IllegalArgumentException("--limit \"" + limit + "\": --assets has no further column \""
                + limit.column() + '"' + (known.isEmpty() ? "" : ", only " + Notes.some(known)));
    }

    /** Returns the limit with its column spelled as in the file. A column "beta active" comes before an active beta. */
    LimitText resolve(LimitText written) {
        AssetColumn whole = columns.get(AssetColumn.key(written.column()));
        LimitText limit = whole != null && whole.isNumeric()
                ? written
                : written.asActive().orElse(written);
        AssetColumn column = find(limit.column()).orElseThrow(() -> unknownColumn(limit));
        if (!limit.group().isEmpty()) {
            return limit.on(column.name(), Normalizer.normalize(limit.group(), Normalizer.Form.NFC));
        }
        column.requireNumbers();
        return limit.on(column.name(), "").inUnit(column.unitOfLimits());
    }
}
