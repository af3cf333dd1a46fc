package io.cardopt.internal.io.holdings;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.HistoryMeaning;
import io.cardopt.internal.io.table.Meaning;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Unit;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The row above a table of values or shares. A column that it lacks is {@link #NONE}.
 *
 * @param row its place among the rows of the file
 * @param cells its headings, without their currency
 */
record Header(int row, List<Cell> cells, int shares, int value, int price) {
    static final int NONE = -1;

    private static final Pattern CURRENCY =
            Pattern.compile("(?i)(?<=\\w)[ _]*[ _(\\[](in )?(USD|EUR|GBP|CHF|JPY|CAD|AUD)[)\\]]?$");

    /** Returns nothing unless the row is words, of which one says that shares or values stand below it. */
    static Optional<Header> at(Table file, int row) {
        List<Cell> written = file.row(row).cells();
        if (written.stream().anyMatch(Cell::isNumber)) {
            return Optional.empty();
        }
        List<Cell> cells = written.stream()
                .map(cell -> cell.withText(CURRENCY.matcher(Normalizer.normalize(cell.text(), Normalizer.Form.NFKC))
                        .replaceFirst("")))
                .toList();
        int value = find(cells, Field.VALUE);
        int price = find(cells, Field.PRICE);
        int shares =
                value == NONE && price == NONE ? find(cells, Field.SHARES) : find(cells, Field.SHARES, Field.POSITION);
        Header header = new Header(row, cells, shares, value, price);
        boolean isTitle = shares <= 0 && value <= 0 && written.stream().skip(1).allMatch(Cell::isGap);
        return (shares == NONE && value == NONE) || isTitle ? Optional.empty() : Optional.of(header);
    }

    /** "Value (%)" is a weight. */
    private static int find(List<Cell> cells, Meaning... meanings) {
        return Heading.findAll(cells, meanings)
                .filter(c -> Heading.of(cells.get(c)).unit() == Unit.PLAIN)
                .findFirst()
                .orElse(NONE);
    }

    int column(Meaning meaning) {
        return find(cells, meaning);
    }

    /** Returns the columns that are headed as names, symbols first. */
    IntStream names() {
        return Heading.findAll(cells, HistoryMeaning.IDENTIFIER, AssetMeaning.NAME, Field.NAME);
    }

    /** Returns the columns of shares and of values, as far as they are there. */
    IntStream amounts() {
        return IntStream.of(shares, value).filter(c -> c != NONE);
    }

    boolean isOfTrades() {
        return column(Field.TRADE) != NONE;
    }

    boolean isLike(Header other) {
        return keys().equals(other.keys());
    }

    private List<String> keys() {
        return cells.stream().map(cell -> Heading.key(cell.text())).toList();
    }
}
