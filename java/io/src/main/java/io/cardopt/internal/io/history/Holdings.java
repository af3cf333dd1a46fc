package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.DateOrder;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Table;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises a table of weights, such as a fund's holdings, that was given in place of a series. */
final class Holdings {
    private static final Pattern WEIGHT = Pattern.compile(".*(weight|gewicht|allocation).*|(of)?(net)?assets|offund");

    /** Enough rows to meet some of the assets. */
    private static final int SAMPLE = 1000;

    private Holdings() {}

    static boolean areIn(Table table, List<String> assets) {
        Names.Index index = new Names.Index(assets);
        Table top = table.withRows(
                IntStream.range(0, Math.min(SAMPLE, table.height())).toArray());
        boolean dated = IntStream.range(0, top.width())
                        .anyMatch(c -> holdsPeriods(top.column(c).cells()))
                || holdsPeriods(top.row(0).cells());
        boolean weighted = top.row(0).cells().stream()
                .anyMatch(cell -> WEIGHT.matcher(Heading.of(cell).key()).matches());
        return !dated
                && (weighted
                        || top.cells().stream()
                                        .filter(cell -> cell.isWord() && index.find(cell.text()) >= 0)
                                        .count()
                                > 1);
    }

    /** Holdings may state the same date in every row. */
    private static boolean holdsPeriods(List<Cell> cells) {
        List<Cell> dates = cells.stream().filter(DateOrder::isDate).toList();
        return 2 * dates.size() > cells.size()
                && dates.stream().map(Cell::text).distinct().count() > 1;
    }
}
