package io.cardopt.internal.io.table;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads all cells of a table in the one notation that they show. */
final class Numbers {
    private static final int NEIGHBOURING_ROWS = 20;
    private static final Pattern MAGNITUDE = Pattern.compile("(?<=\\d)[KMB]$");

    private final Table table;
    private final Predicate<String> isGap;
    private final Notation notation;
    private final NumberParser parser;

    Numbers(Table table, Predicate<String> isGap) {
        this.table = table;
        this.isGap = isGap;
        notation = notation(table);
        parser = new NumberParser(notation);
    }

    double[][] rows() {
        double[][] values = new double[table.height()][table.width()];
        for (int r = 0; r < values.length; r++) {
            readRow(r, values[r], 0);
        }
        return values;
    }

    double[] vector() {
        double[] values = new double[Math.multiplyExact(table.height(), table.width())];
        for (int r = 0; r < table.height(); r++) {
            readRow(r, values, r * table.width());
        }
        return values;
    }

    private void readRow(int r, double[] values, int offset) {
        for (int c = 0; c < table.width(); c++) {
            double value = table.parse(r, c, parser);
            if (!Double.isFinite(value) && !isGap.test(table.text(r, c))) {
                throw refusal(table.cell(r, c));
            }
            values[offset + c] = value;
        }
    }

    /** The first cell that only one notation accepts decides. A cell that they read differently has a mark. */
    private static Notation notation(Table table) {
        NumberParser points = new NumberParser(Notation.POINT);
        NumberParser commas = new NumberParser(Notation.COMMA);
        Doubt doubt = new Doubt();
        for (int r = 0; r < table.height(); r++) {
            for (int c = 0; c < table.width(); c++) {
                double point = table.parse(r, c, points);
                double comma = table.parse(r, c, commas);
                if (Double.isNaN(point) != Double.isNaN(comma)) {
                    return Double.isNaN(comma) ? Notation.POINT : Notation.COMMA;
                }
                doubt.add(point, comma);
                if (doubt.first == null && doubt.points + doubt.commas > 0) {
                    doubt.first = table.cell(r, c);
                }
            }
        }
        return doubt.first == null
                ? Notation.POINT
                : ofNeighbours(table).orElseGet(() -> doubt.settle(table.separator()));
    }

    /** A file has one decimal mark, so the columns that are not read may show it, as "1.49%" and "8.56M" do. */
    private static Optional<Notation> ofNeighbours(Table table) {
        List<Notation> shown = table.withNeighbours(NEIGHBOURING_ROWS).cells().stream()
                .map(cell -> MAGNITUDE.matcher(cell.text()).replaceFirst(""))
                .filter(text -> Notation.POINT.accepts(text) != Notation.COMMA.accepts(text))
                .map(text -> Notation.POINT.accepts(text) ? Notation.POINT : Notation.COMMA)
                .distinct()
                .toList();
        return shown.size() == 1 ? Optional.of(shown.get(0)) : Optional.empty();
    }

    /** Counts numbers whose mark has three digits after it, so that it could stand between thousands. */
    private static final class Doubt {
        private long points;
        private long commas;
        private long unmarked;
        private @Nullable Cell first;

        void add(double withPoint, double withComma) {
            points += Math.abs(withPoint) < Math.abs(withComma) ? 1 : 0;
            commas += Math.abs(withPoint) > Math.abs(withComma) ? 1 : 0;
            unmarked += withPoint == withComma ? 1 : 0;
        }

        Notation settle(char separator) {
            Cell cell = Objects.requireNonNull(first);
            boolean decimal = (separator == ',' || separator == ' ') ? commas == 0 : unmarked == 0;
            if (decimal && (points == 0 || commas == 0)) {
                return commas == 0 ? Notation.POINT : Notation.COMMA;
            }
            throw cell.error("the mark in " + cell.quoted() + " may be a decimal mark or stand between thousands;"
                    + " save the file with commas between cells, decimal points and no marks between thousands");
        }
    }

    private InputException refusal(Cell cell) {
        if (cell.text().isEmpty()) {
            return cell.error("the cell is empty, and must hold a number");
        }
        if (notation.accepts(cell.text())) {
            return cell.error(cell.quoted() + " is too large");
        }
        if (cell.isNumber()) {
            return cell.error(
                    cell.quoted() + " does not use the decimal mark of the other cells, '" + notation.mark + "'");
        }
        return cell.error(cell.quoted() + " is not a number");
    }
}
