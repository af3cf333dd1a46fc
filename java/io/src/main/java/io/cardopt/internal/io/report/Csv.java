package io.cardopt.internal.io.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.cardopt.portfolio.Portfolio;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes tables that a spreadsheet shows as they are meant, and from which the numbers read back exactly. */
public final class Csv {
    /** A spreadsheet takes a cell that begins with one of these for a formula. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private Csv() {}

    /** Returns the columns name and weight. */
    public static String weights(Map<String, Double> weights) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("name", "weight")));
        weights.forEach((name, weight) -> rows.add(List.of(name(name), number(weight))));
        return of(rows);
    }

    /** Returns the columns name, side, shares, price and value. The portfolio must have the capital and the prices. */
    public static String orders(Portfolio portfolio) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("name", "side", "shares", "price", "value")));
        for (OrderLine order : OrderLine.of(portfolio)) {
            rows.add(List.of(
                    name(order.name()),
                    order.side(),
                    order.shares().toPlainString(),
                    order.price().toPlainString(),
                    order.value().toPlainString()));
        }
        return of(rows);
    }

    static String of(List<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(new OtherSeparators())
                .build(text)) {
            rows.forEach(csv::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** An apostrophe keeps a name from being a formula. The readers look past it. */
    static String name(String name) {
        return !name.isEmpty() && FORMULA_STARTS.indexOf(name.charAt(0)) >= 0 ? "'" + name : name;
    }

    /** What is not known leaves the cell empty. */
    static String number(double value) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).toPlainString() : "";
    }

    /** Where a spreadsheet splits at semicolons or tabs, the rest of a name must not become a cell of its own. */
    private static final class OtherSeparators implements QuoteStrategy {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.chars().anyMatch(c -> c == ';' || c == '\t' || c == '|');
        }
    }
}
