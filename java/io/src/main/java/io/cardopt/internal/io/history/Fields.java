package io.cardopt.internal.io.history;

import static io.cardopt.internal.io.table.HistoryMeaning.ADJUSTED_CLOSE;
import static io.cardopt.internal.io.table.HistoryMeaning.CHANGE;
import static io.cardopt.internal.io.table.HistoryMeaning.CLOSE;
import static io.cardopt.internal.io.table.HistoryMeaning.CRSP_PRICE;
import static io.cardopt.internal.io.table.HistoryMeaning.DISTRIBUTION;
import static io.cardopt.internal.io.table.HistoryMeaning.HIGH;
import static io.cardopt.internal.io.table.HistoryMeaning.LOG_RETURN;
import static io.cardopt.internal.io.table.HistoryMeaning.LOW;
import static io.cardopt.internal.io.table.HistoryMeaning.MARKET_VALUE;
import static io.cardopt.internal.io.table.HistoryMeaning.NAV;
import static io.cardopt.internal.io.table.HistoryMeaning.OPEN;
import static io.cardopt.internal.io.table.HistoryMeaning.PRICE;
import static io.cardopt.internal.io.table.HistoryMeaning.PRICE_RETURN;
import static io.cardopt.internal.io.table.HistoryMeaning.QUOTE;
import static io.cardopt.internal.io.table.HistoryMeaning.RETURN;
import static io.cardopt.internal.io.table.HistoryMeaning.SHARES_OUTSTANDING;
import static io.cardopt.internal.io.table.HistoryMeaning.SPLIT_FACTOR;
import static io.cardopt.internal.io.table.HistoryMeaning.VALUE;
import static io.cardopt.internal.io.table.HistoryMeaning.VOLUME;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.HistoryMeaning;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the several values that a download has for one asset and date.
 *
 * @param column the user's choice
 * @param eitherKind whether the other kind of value will do if there is none of the kind expected
 */
record Fields(Kind kind, @Nullable String column, boolean eitherKind, Notes notes) {
    private static final HistoryMeaning[] PRICES = {ADJUSTED_CLOSE, CLOSE, PRICE, CRSP_PRICE, NAV, VALUE};
    private static final HistoryMeaning[] RETURNS = {RETURN, LOG_RETURN, PRICE_RETURN};
    private static final HistoryMeaning[] BARS = {OPEN, HIGH, LOW, VOLUME};
    private static final HistoryMeaning[] SIZES = {VOLUME, SHARES_OUTSTANDING, MARKET_VALUE};
    private static final HistoryMeaning[] DETAILS = {QUOTE, CHANGE, DISTRIBUTION, SPLIT_FACTOR};

    private static final Set<String> KEYS = Stream.of(PRICES, RETURNS, BARS, SIZES, DETAILS)
            .flatMap(Stream::of)
            .flatMap(meaning -> meaning.keys().stream())
            .collect(Collectors.toUnmodifiableSet());

    /** A heading this short may be a ticker, as LOW, OPEN and NAV are. */
    private static final int LONGEST_TICKER = 4;

    private static final Pattern CURRENCY = Pattern.compile("(?i) ?[(\\[](in )?(USD|EUR|GBP|CHF|JPY|CAD|AUD)[)\\]]$");

    /** Returns the heading of a field, whose meaning does not depend on its currency. */
    static Heading heading(Cell cell) {
        if (cell.text().chars().allMatch(c -> (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'))) {
            // A header may have thousands of tickers, which have no words to take apart.
            return new Heading(cell, cell.text().toLowerCase(Locale.ROOT), Unit.PLAIN);
        }
        return Heading.of(cell.withText(CURRENCY.matcher(cell.text()).replaceFirst("")));
    }

    static boolean isField(Heading heading) {
        return KEYS.contains(heading.key());
    }

    static boolean isReturn(Heading heading) {
        return heading.means(RETURNS);
    }

    /** Returns whether the heading says how much of an asset there is or was traded, and cannot be a ticker. */
    static boolean isSize(Heading heading) {
        return isField(heading) && heading.means(SIZES) && isNoTicker(heading);
    }

    private static boolean isNoTicker(Heading heading) {
        return heading.key().length() > LONGEST_TICKER;
    }

    /** Returns whether the headings are the quotes of one asset, and not the names of assets. */
    static boolean areQuotes(List<Cell> cells) {
        Map<String, Heading> distinct = new HashMap<>();
        cells.stream().map(Fields::heading).forEach(heading -> distinct.put(heading.key(), heading));
        List<Heading> fields =
                distinct.values().stream().filter(Fields::isField).toList();
        if (fields.stream().anyMatch(field -> field.means(ADJUSTED_CLOSE, CLOSE))
                || fields.stream().filter(field -> field.means(BARS)).count() >= 3) {
            return true;
        }
        if (fields.size() == distinct.size()) {
            return fields.stream()
                    .anyMatch(field ->
                            isNoTicker(field) || (fields.size() > 1 && (field.means(PRICES) || isReturn(field))));
        }
        return fields.stream().anyMatch(field -> field.means(PRICE, CRSP_PRICE, NAV))
                && fields.stream().anyMatch(field -> isSize(field) || (field.means(DETAILS) && isNoTicker(field)));
    }

    /** Returns the position of the heading that the user named, or -1. */
    int named(List<Cell> headings) {
        return column == null ? -1 : Heading.named(headings, column);
    }

    /** Returns the position of the heading to read. */
    int choose(List<Cell> headings) {
        List<String> all = headings.stream().map(Cell::quoted).distinct().toList();
        int chosen = named(headings);
        if (chosen >= 0) {
            return chosen;
        }
        if (column != null && !eitherKind) {
            throw headings.get(0).error("there is no column \"" + column + "\" among " + Notes.some(all));
        }
        if (all.size() == 1 && !isSize(heading(headings.get(0)))) {
            return 0;
        }
        List<Cell> bare = headings.stream().map(cell -> heading(cell).cell()).toList();
        chosen = Heading.find(bare, kind == Kind.PRICES ? PRICES : RETURNS);
        int other = Heading.find(bare, kind == Kind.PRICES ? RETURNS : PRICES);
        chosen = chosen < 0 && eitherKind ? other : chosen;
        if (chosen < 0) {
            throw headings.get(0)
                    .error("which of " + Notes.some(all) + " holds the " + kind.noun + "s cannot be told; name it with"
                            + " --column" + (other >= 0 && kind == Kind.RETURNS ? ", or use --prices" : ""));
        }
        notes.add(
                headings.get(0).file(),
                "read the column " + headings.get(chosen).quoted());
        return chosen;
    }

    /** Returns the numbers of the chosen columns, with NaN for each that is missing. */
    double[][] numbers(Table values) {
        return values.numbersOrGaps(text -> isCode(values, text));
    }

    /** Returns the {@link #numbers} of one column. */
    double[] vector(Table values) {
        return values.vectorOrGaps(text -> isCode(values, text));
    }

    private boolean isCode(Table values, String text) {
        boolean code = (kind == Kind.RETURNS || eitherKind) && Crsp.isMissingLetter(text);
        if (code) {
            notes.add(values.file(), "CRSP's letter codes are taken as missing values");
        }
        return code;
    }
}
