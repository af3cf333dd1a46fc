package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Columns;
import io.cardopt.internal.io.table.DateOrder;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns that label the periods of a wide table. Series that were exported side by side each have their own.
 *
 * @param headers the rows of headings, which may be none
 * @param candidates the columns that do not start with a plain value
 */
record DateColumns(Table headers, Table body, int[] candidates) {
    /** A heading that says "date" and no more, but for the number by which a program tells two apart. */
    private static final Pattern PLAIN = Pattern.compile("(dates?|datum|fecha|unnamed|x|v|)\\d*");

    /** The first cell rules out nearly every column, of which there may be many. */
    static DateColumns of(Table headers, Table body) {
        int[] candidates = IntStream.range(0, body.width())
                .filter(c -> c == 0 || !startsWithValue(body, c))
                .toArray();
        return new DateColumns(headers, body, candidates);
    }

    private static boolean startsWithValue(Table body, int column) {
        for (int r = 0; r < body.height(); r++) {
            Cell cell = body.isEmpty(r, column) ? null : body.cell(r, column);
            if (cell != null && !cell.isGap()) {
                return cell.isQuantity() && !Chronology.isNumericDate(cell);
            }
        }
        return false;
    }

    /** Returns the columns that may label values, from left to right. */
    int[] find() {
        int first =
                IntStream.of(candidates).filter(this::holdsDates).findFirst().orElse(-1);
        if (first < 0) {
            return otherLabels();
        }
        return IntStream.of(candidates)
                .filter(c -> c == first || startsBlock(c, first))
                .toArray();
    }

    /** Of two side by side, as a year and a month are, the second is the finer. */
    private int[] otherLabels() {
        int[] headed = IntStream.of(candidates).filter(this::isHeaded).toArray();
        if (headed.length == 0 && LabelColumn.isOne(corner(), body.column(0).cells())) {
            return new int[] {0};
        }
        return headed.length > 1 && headed[1] == headed[0] + 1 ? Arrays.copyOfRange(headed, 1, headed.length) : headed;
    }

    private @Nullable Cell corner() {
        return headers.height() > 0 ? headers.cell(0, 0) : null;
    }

    /** Dates that repeat, or that the values beside them lack, are a remark, such as the day of the last update. */
    private boolean startsBlock(int column, int first) {
        if (column < first) {
            return column + 1 < first && isHeaded(column) && isNamedLike(column, first); // Its dates may be missing.
        }
        if (isNamedLike(column, first)) {
            return holdsDates(column) || isHeaded(column) || (isCalledDate(column) && !holdsQuantities(column));
        }
        if (column + 1 == body.width() || !(holdsDates(column) || (isCalledDate(column) && holdsWords(column)))) {
            return false;
        }
        List<String> labels = filled(column).map(Cell::text).toList();
        return 4L * new HashSet<>(labels).size() >= 3L * labels.size()
                && IntStream.range(0, body.height())
                        .noneMatch(r -> body.cell(r, column).isGap()
                                && !body.cell(r, column + 1).isGap());
    }

    /** Returns whether the heading gives no reason to think that the column is for something else than the first. */
    boolean isNamedLike(int column, int first) {
        String key = key(column);
        String owner = key.replaceFirst("^date|date$", "");
        return PLAIN.matcher(key).matches()
                || key.replaceFirst("\\d+$", "").equals(key(first).replaceFirst("\\d+$", ""))
                || (!owner.equals(key) && IntStream.range(0, body.width()).anyMatch(c -> key(c).equals(owner)));
    }

    boolean isCandidate(int column) {
        return Arrays.binarySearch(candidates, column) >= 0;
    }

    /** Returns whether the column says when, be it used or not. */
    boolean isAboutTime(int column) {
        return holdsDates(column) || isHeaded(column);
    }

    /**
     * Numbers are dates if they are a spreadsheet's days or months like 202401, and called so or too orderly for
     * prices.
     */
    private boolean holdsDates(int column) {
        List<Cell> sample = filled(column).limit(Chronology.SAMPLE).toList();
        if (sample.isEmpty() || Chronology.areDates(sample)) {
            return !sample.isEmpty();
        }
        if (!sample.stream().allMatch(Chronology::isNumericDate)) {
            return false;
        }
        if (isCalledDate(column)) {
            return true;
        }
        boolean mayBeRowNumbers =
                column + 1 < body.width() && (isCalledDate(column + 1) || DateOrder.isDate(body.cell(0, column + 1)));
        boolean unheaded = column == 0 && headers.height() > 0 && key(0).isEmpty();
        return !mayBeRowNumbers
                && filled(column).allMatch(Cell::isDigits)
                && (unheaded || LabelColumn.isRun(filled(column).toList()));
    }

    /** YEAR and WEEK are tickers too. */
    private boolean isHeaded(int column) {
        return headings(column).anyMatch(LabelColumn::isDateHeading) && (column == 0 || !holdsQuantities(column));
    }

    private boolean isCalledDate(int column) {
        return headings(column).anyMatch(LabelColumn::mentionsDate);
    }

    private boolean holdsQuantities(int column) {
        return filled(column).limit(Chronology.SAMPLE).anyMatch(Cell::isQuantity);
    }

    private boolean holdsWords(int column) {
        return filled(column).limit(Chronology.SAMPLE).anyMatch(Columns::isText);
    }

    /** Returns the key of the column's heading, and of several the one that speaks of dates. */
    private String key(int column) {
        return headings(column)
                .max(Comparator.comparing(LabelColumn::mentionsDate))
                .map(cell -> Heading.key(cell.text()))
                .orElse("");
    }

    private Stream<Cell> headings(int column) {
        return IntStream.range(0, headers.height()).mapToObj(r -> headers.cell(r, column));
    }

    private Stream<Cell> filled(int column) {
        return IntStream.range(0, body.height())
                .filter(r -> !body.isEmpty(r, column))
                .mapToObj(r -> body.cell(r, column))
                .filter(cell -> !cell.isGap());
    }
}
