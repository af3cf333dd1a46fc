package io.cardopt.internal.io.holdings;

import io.cardopt.internal.io.table.CashLine;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.Meaning;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A row of a {@link Section}: a holding, cash, a total or a remark. A number that it lacks is NaN. */
record Line(Section section, int row, double shares, double value, double price) {
    /** How far, relative to either, two figures may differ by their rounding or by the minute of their quotes. */
    private static final double AGREEMENT = 0.01;

    private static final Pattern TOTAL = Pattern.compile(
            "(?i)((account|positions?|portfolio|grand|sub)[ -]?)?totals?( (account |market )?value)?:?|sum");

    /** Stocks and funds have such names too. */
    private static final Pattern PERHAPS_TOTAL = Pattern.compile("(?i)|(sub)?totals? .*|.* (sub)?totals?");

    static boolean agree(double one, double other) {
        return Math.abs(one - other) <= AGREEMENT * Math.abs(other);
    }

    Cell cell(int column) {
        return section.file().cells().cell(row, column);
    }

    Cell name() {
        return cell(section.names());
    }

    /** Returns the name, or for a row that has none its first words. */
    Cell label() {
        return name().isGap()
                ? cells().stream().filter(Cell::isWord).findFirst().orElse(name())
                : name();
    }

    /** Returns the text in the column with this meaning; empty if there is none. */
    String text(Meaning meaning) {
        int column = section.header().column(meaning);
        return column == Header.NONE ? "" : cell(column).text();
    }

    private List<Cell> cells() {
        return section.file().cells().row(row).cells();
    }

    boolean hasAmount() {
        return !Double.isNaN(shares) || !Double.isNaN(value);
    }

    /** Returns whether it holds nothing, as a remark and a closed position do. "N/A" may stand for any amount. */
    boolean isVoid() {
        return hasAmount()
                ? !(Math.abs(shares) > 0) && !(Math.abs(value) > 0)
                : section.header()
                        .amounts()
                        .mapToObj(this::cell)
                        .allMatch(cell -> cell.text().matches("-*") || cell.isWord());
    }

    /** A fund that has a price of its own is a holding, whatever it invests in. */
    boolean isCash() {
        boolean isAtPar = Double.isNaN(shares)
                || shares == 0
                || (Double.isNaN(value) ? Double.isNaN(price) || agree(price, 1) : agree(shares, value));
        IntStream telling = IntStream.concat(
                section.header().names(), Heading.findAll(section.header().cells(), Field.CLASS));
        return isAtPar
                && (CashLine.isNamed(label().text()) || telling.anyMatch(c -> CashLine.isDescribedBy(cell(c).text())));
    }

    /** Some brokers write the amount of such a row in no column of the header's, but as its only number. */
    double cash() {
        if (hasAmount()) {
            return Double.isNaN(value) ? shares : value;
        }
        int[] numbers = IntStream.range(0, section.header().cells().size())
                .filter(c ->
                        !Heading.key(section.header().cells().get(c).text()).startsWith("account"))
                .filter(c -> cell(c).isNumber() && !cell(c).text().contains("%"))
                .toArray();
        if (numbers.length == 1) {
            return section.file().cells().row(row).column(numbers[0]).vector()[0];
        }
        if (numbers.length > 1 || !isVoid()) {
            throw label().error(label().quoted() + " has no amount");
        }
        return 0;
    }

    /** Returns the figure that a total adds up. */
    double size() {
        return section.header().value() == Header.NONE ? shares : value;
    }

    /** Takes whether its figure is the sum of those above it. */
    boolean isTotal(boolean addsUp) {
        String text = label().text();
        return TOTAL.matcher(text).matches()
                ? addsUp || Double.isNaN(price)
                : addsUp && Double.isNaN(price) && PERHAPS_TOTAL.matcher(text).matches();
    }

    /** Brokers mark a short by the sign of its shares, by that of its value, or in a column. */
    double sign() {
        String side = Heading.key(text(Field.SIDE));
        if (side.startsWith("buy") || side.startsWith("sell")) {
            throw cell(section.header().column(Field.SIDE)).error("this is an order, and no holding");
        }
        return shares < 0 || value < 0 || side.equals("short") ? -1 : 1;
    }

    /**
     * Returns the price of one unit, or NaN. Bonds and options are quoted for more or less, which their value shows.
     */
    double unitPrice() {
        double implied = Math.abs(value / shares);
        double unit = implied > 0 && Double.isFinite(implied) && !agree(price, implied) ? implied : price;
        return unit > 0 ? unit : Double.NaN;
    }

    void requireWidth(boolean mayEndEarly) {
        section.file().requireWidth(row, section.header().row(), mayEndEarly);
    }
}
