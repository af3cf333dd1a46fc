package io.cardopt.internal.io.history;

import static io.cardopt.internal.io.table.HistoryMeaning.ADJUSTED_CLOSE;
import static io.cardopt.internal.io.table.HistoryMeaning.CLOSE;
import static io.cardopt.internal.io.table.HistoryMeaning.HIGH;
import static io.cardopt.internal.io.table.HistoryMeaning.LOW;
import static io.cardopt.internal.io.table.HistoryMeaning.OPEN;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Takes apart headings that join a ticker and a field, such as AAPL.Close, Close_AAPL and ('Close', 'AAPL'). */
final class JoinedHeadings {
    private static final Pattern JOINT = Pattern.compile("', '|[._ :|-]+");
    private static final Pattern TUPLE = Pattern.compile("^\\('(.*)'\\)$");

    private record Parts(Cell field, Cell ticker) {}

    private JoinedHeadings() {}

    /** Returns a row of fields and a row of tickers if the headings join them, and otherwise the header as it is. */
    static List<List<Cell>> split(List<Cell> header, Fields choice) {
        for (boolean fieldLast : List.of(true, false)) {
            List<Parts> all = header.stream()
                    .map(cell -> parts(cell, fieldLast))
                    .takeWhile(Optional::isPresent)
                    .flatMap(Optional::stream)
                    .toList();
            List<Cell> fields = all.stream().map(Parts::field).toList();
            List<Cell> tickers = all.stream().map(Parts::ticker).toList();
            boolean joined = all.size() == header.size()
                    && (fields.stream().allMatch(JoinedHeadings::isBar) || repeat(tickers))
                    && (Fields.areQuotes(fields) || choice.named(fields) >= 0);
            if (joined) {
                return List.of(fields, tickers);
            }
        }
        return List.of(header);
    }

    /** Returns whether the heading is such a field, or starts or ends with one. */
    static boolean mentions(Cell heading, Predicate<Heading> field) {
        Predicate<Parts> joined = parts -> field.test(Fields.heading(parts.field));
        return field.test(Fields.heading(heading))
                || parts(heading, true).filter(joined).isPresent()
                || parts(heading, false).filter(joined).isPresent();
    }

    /** Other fields may be part of a name, as in "Small Value". */
    private static boolean isBar(Cell field) {
        Heading heading = Fields.heading(field);
        return heading.means(ADJUSTED_CLOSE, CLOSE, OPEN, HIGH, LOW)
                || heading.key().equals("volume");
    }

    private static boolean repeat(List<Cell> tickers) {
        return tickers.stream().map(Cell::text).distinct().count() < tickers.size();
    }

    /** Of several ways, the one with the longest field counts, so that "A Adj Close" is not the close of "A Adj". */
    private static Optional<Parts> parts(Cell cell, boolean fieldLast) {
        if (!JOINT.matcher(cell.text()).find() || Fields.isField(Fields.heading(cell))) {
            return Optional.empty();
        }
        String text = TUPLE.matcher(cell.text()).replaceFirst("$1");
        return JOINT.matcher(text)
                .results()
                .filter(joint -> joint.start() > 0 && joint.end() < text.length())
                .map(joint -> {
                    Cell left = cell.withText(text.substring(0, joint.start()));
                    Cell right = cell.withText(text.substring(joint.end()));
                    return fieldLast ? new Parts(right, left) : new Parts(left, right);
                })
                .filter(parts -> Fields.isField(Fields.heading(parts.field)))
                .max(Comparator.comparingInt(parts -> parts.field.text().length()));
    }
}
