package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Columns;
import io.cardopt.internal.io.table.DataMeaning;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.HistoryMeaning;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a column of labels or row numbers from an asset. */
final class LabelColumn {
    /** As in "date2", "ALFA date" and "startDate", but not in "Consolidated". */
    private static final Pattern DATE_WORD =
            Pattern.compile("(?<!\\p{L})(?i:dates?|datum|fecha)(?!\\p{Ll})|(?<=\\p{Ll})Date(?!\\p{Ll})");

    /** What R and pandas call row numbers that they wrote and read again. */
    private static final Pattern NO_HEADING = Pattern.compile("|Unnamed: [\\d.]+|\\.\\.\\.\\d+|level_0");

    /** Some of these are tickers too, so they count only above numbers that behave like a count. */
    private static final Pattern COUNTER_HEADING =
            Pattern.compile(NO_HEADING + "|#|t|n|X(\\.\\d)?|(?i:n[or]\\.?|time|day|data|unnamed: 0)");

    /** No price is a whole number that moves the same way for this many periods. */
    private static final int SUSPICIOUS_RUN = 10;

    /** The days by which spreadsheets number the years from about 1955 to 2065. */
    private static final double FIRST_SERIAL = 20_000;

    private static final double LAST_SERIAL = 60_000;

    private LabelColumn() {}

    static boolean isDateHeading(Cell heading) {
        return Heading.of(heading).means(HistoryMeaning.DATE);
    }

    static boolean mentionsDate(Cell heading) {
        return DATE_WORD.matcher(heading.text()).find() || isDateHeading(heading);
    }

    static boolean areWords(List<Cell> cells) {
        return 2 * cells.stream().filter(Columns::isText).count() > cells.size();
    }

    /** Returns whether whole numbers move one way for longer than prices do. */
    static boolean isRun(List<Cell> cells) {
        return cells.size() >= SUSPICIOUS_RUN && isMonotone(values(cells));
    }

    /**
     * Returns whether a column beside the labels counts the rows. With no heading it may have been sorted or filtered.
     *
     * @param leading whether it comes first, where programs write row numbers
     */
    static boolean numbersRows(@Nullable Cell heading, List<Cell> cells, boolean leading) {
        if (cells.size() < 2 || !cells.stream().allMatch(Cell::isDigits)) {
            return false;
        }
        double[] values = values(cells);
        boolean headed = heading != null && isCounterHeading(heading);
        if (leading
                && heading != null
                && headed
                && (NO_HEADING.matcher(heading.text()).matches() || isCounter(values))) {
            return true;
        }
        long units = IntStream.range(1, values.length)
                .filter(t -> Math.abs(values[t] - values[t - 1]) == 1)
                .count();
        boolean fromOne = Math.min(values[0], values[values.length - 1]) <= 1;
        boolean enough = values.length >= SUSPICIOUS_RUN;
        return isMonotone(values)
                && 4 * units >= 3L * (values.length - 1)
                && (headed ? fromOne || enough : fromOne && (enough || leading));
    }

    private static double[] values(List<Cell> cells) {
        return cells.stream().mapToDouble(Chronology::serial).toArray();
    }

    static boolean isHeading(Cell heading) {
        return isDateHeading(heading) || isCounterHeading(heading);
    }

    private static boolean isCounterHeading(Cell heading) {
        return COUNTER_HEADING.matcher(heading.text()).matches()
                || Heading.of(heading).means(DataMeaning.LABEL);
    }

    static boolean isOne(@Nullable Cell heading, List<Cell> cells) {
        if (areWords(cells)) {
            return true;
        }
        double[] values = values(cells);
        boolean headed = heading != null && isHeading(heading);
        if (!cells.stream().allMatch(Cell::isDigits)) {
            return headed && isMonotone(values) && values.length >= SUSPICIOUS_RUN;
        }
        if (headed) {
            return isCounter(values);
        }
        if (isMonotone(values) && looksCounted(values)) {
            throw cells.get(0)
                    .error("this column of whole numbers may count periods or be an asset; head it \"date\" if it"
                            + " counts periods, or put a column of dates before it");
        }
        return false;
    }

    static boolean isSerial(double day) {
        return day >= FIRST_SERIAL && day <= LAST_SERIAL;
    }

    /** One slip in the numbering must not turn it into an asset, so most steps are enough. */
    private static boolean isCounter(double[] values) {
        int steps = values.length - 1;
        long rises = rises(values);
        return 4 * Math.max(rises, steps - rises) >= 3L * steps;
    }

    private static boolean isMonotone(double[] values) {
        return rises(values) == values.length - 1
                || IntStream.range(1, values.length).allMatch(t -> values[t] < values[t - 1]);
    }

    private static long rises(double[] values) {
        return IntStream.range(1, values.length)
                .filter(t -> values[t] > values[t - 1])
                .count();
    }

    private static boolean looksCounted(double[] values) {
        double low = Math.min(values[0], values[values.length - 1]);
        double high = Math.max(values[0], values[values.length - 1]);
        boolean numbering = low <= 1 && high - low == values.length - 1;
        boolean serials = isSerial(low) && isSerial(high) && high - low <= 31.0 * values.length;
        return values.length >= SUSPICIOUS_RUN || (values.length > 2 && (numbering || serials));
    }
}
