package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.HistoryMeaning;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Unit;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one table as they are written, whatever its layout, with a row for each period, the oldest first.
 *
 * @param source gives the cell of a period and an asset, or null if the file has none
 * @param field the heading of the values, where the table has one besides the assets' names
 * @param units what the headings state for each asset, unless the numbers can only be prices
 */
record Extract(
        List<String> names,
        Timeline timeline,
        double[][] values,
        BiFunction<Integer, Integer, @Nullable Cell> source,
        Optional<Heading> field,
        List<Unit> units) {
    record Place(int period, int asset) {}

    boolean holds(HistoryMeaning meaning) {
        return field.filter(heading -> heading.means(meaning)).isPresent();
    }

    void change(DoubleUnaryOperator change) {
        for (double[] row : values) {
            for (int i = 0; i < row.length; i++) {
                row[i] = change.applyAsDouble(row[i]);
            }
        }
    }

    @Nullable
    Place first(DoublePredicate test) {
        for (int t = 0; t < values.length; t++) {
            for (int i = 0; i < values[t].length; i++) {
                if (test.test(values[t][i])) {
                    return new Place(t, i);
                }
            }
        }
        return null;
    }

    String text(Place place) {
        Cell cell = source.apply(place.period, place.asset);
        return cell == null ? "" : cell.text();
    }

    InputException refusal(Path file, Kind kind, Place place, String fault) {
        String subject = "the " + kind.noun + " of " + names.get(place.asset);
        Cell cell = source.apply(place.period, place.asset);
        return cell != null
                ? cell.error(subject + " " + fault)
                : new InputException(file, subject + " for " + timeline.labels().get(place.period) + " " + fault);
    }
}
