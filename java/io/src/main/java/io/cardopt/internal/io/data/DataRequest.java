package io.cardopt.internal.io.data;

import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Tables;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to take from a table. A name is that of a column, or of one indicator of a column of text.
 *
 * @param twoValued whether the response has two classes, and is not a quantity
 * @param hasIntercept whether the model takes the features about their means, so that a constant one is of no use
 */
public record DataRequest(
        @Nullable String response,
        boolean twoValued,
        boolean hasIntercept,
        List<String> excluded,
        List<String> included) {
    /** Reads a file, and of a workbook the sheet with this name, or else the first. */
    public Observations read(Path file, @Nullable String sheet, Notes notes) {
        return new DataTable(new Header(Tables.read(file, sheet, notes), notes), this, notes).read();
    }
}
