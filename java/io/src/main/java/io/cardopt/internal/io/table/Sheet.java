package io.cardopt.internal.io.table;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;

/** The cells of a workbook's sheet as text, and the formulas among them that may never have been calculated. */
final class Sheet {
    private static final int MOST_COLUMNS = 1 << 14;
    private static final String ADVICE = "; open the workbook in a spreadsheet, recalculate it and save it";

    /**
     * What the sheets of a workbook share.
     *
     * @param awaitsCalculation whether it asks to be calculated when opened, as those do that a library wrote
     */
    record Context(
            Path file, List<String> strings, List<CellStyle> styles, LocalDate dayZero, boolean awaitsCalculation) {}

    private final Context context;
    private final Grid grid;

    /** The first such formula of each row. */
    private final NavigableMap<Long, Cell> withoutValue = new TreeMap<>();

    private final NavigableMap<Long, Cell> withZero = new TreeMap<>();
    private boolean hasOtherResults;
    private long row;
    private int column;

    Sheet(XmlPart part, Context context) throws XMLStreamException {
        this.context = context;
        grid = new Grid(context.file, () -> 1);
        while (part.nextWithin("sheetData")) {
            if (part.is("row")) {
                readRow(part);
            }
        }
        grid.endPage();
    }

    Grid grid() {
        return grid;
    }

    /** A cover sheet has one column of text. */
    boolean hasTable() {
        return IntStream.range(0, grid.height())
                .anyMatch(r -> grid.filledWidth(r) > 1 || grid.cell(r, 0).isNumber());
    }

    /** Libraries store no result for a formula, or 0. Where other formulas have results, a 0 may be one too. */
    void requireCalculated(long firstRow, long lastRow, Notes notes) {
        Iterator<Cell> empty =
                withoutValue.subMap(firstRow, lastRow + 1).values().iterator();
        if (empty.hasNext()) {
            throw empty.next().error("the formula has no saved value" + ADVICE);
        }
        Iterator<Cell> zeros = withZero.subMap(firstRow, lastRow + 1).values().iterator();
        if (!zeros.hasNext()) {
            return;
        }
        Cell zero = zeros.next();
        if (!hasOtherResults) {
            throw zero.error("the formula was never calculated, and 0 stands in for its value" + ADVICE);
        }
        notes.add(context.file, "formulas saved as 0, as in " + zero.place() + ", may not be calculated" + ADVICE);
    }

    /** A row or a cell that states no place follows the one before. */
    private void readRow(XmlPart part) throws XMLStreamException {
        String number = part.attribute("r");
        row = number.isEmpty() ? row + 1 : Long.parseLong(number);
        column = 0;
        while (part.nextWithin("row")) {
            if (part.is("c")) {
                moveTo(part.attribute("r"));
                grid.add(readCell(part));
            }
        }
        grid.endRow(row);
    }

    private void moveTo(String address) throws XMLStreamException {
        int target = address.isEmpty() ? column + 1 : 0;
        for (int i = 0; i < address.length() && address.charAt(i) >= 'A' && target <= MOST_COLUMNS; i++) {
            target = 26 * target + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
        }
        if (target <= column || target > MOST_COLUMNS) {
            throw new XMLStreamException("the cell " + address + " is out of place in row " + row);
        }
        while (++column < target) {
            grid.add("");
        }
    }

    private String readCell(XmlPart part) throws XMLStreamException {
        String type = part.attribute("t");
        String style = part.attribute("s");
        boolean formula = false;
        String stored = null;
        while (part.nextWithin("c")) {
            formula |= part.is("f");
            if (part.is("v") || part.is("is")) {
                stored = part.is("v") ? part.text().strip() : part.richText();
            }
        }
        // Only a formula whose result is text can have an empty one, as IFERROR(x, "") does.
        if (formula && (stored == null || (stored.isEmpty() && !type.matches("str|inlineStr")))) {
            withoutValue.putIfAbsent(row, new Cell(context.file, row, column, ""));
            return "0";
        }
        if (stored == null || stored.isEmpty()) {
            return "";
        }
        if (formula && context.awaitsCalculation && type.matches("n?")) {
            recordResult(stored);
        }
        return switch (type) {
            case "", "n" -> style(style).spell(stored, context.dayZero);
            case "s" -> context.strings.get(Integer.parseInt(stored));
            case "b" -> String.valueOf(stored.equals("1") || stored.equals("true"));
            case "d" -> stored.replaceFirst("T00:00:00(\\.0+)?Z?$", "");
            default -> stored;
        };
    }

    private void recordResult(String stored) {
        double result = Notation.POINT.parse(stored);
        if (result == 0) {
            withZero.putIfAbsent(row, new Cell(context.file, row, column, stored));
        }
        hasOtherResults |= Math.abs(result) > 0;
    }

    private CellStyle style(String number) {
        int index = number.isEmpty() ? 0 : Integer.parseInt(number);
        return index < context.styles.size() ? context.styles.get(index) : CellStyle.NUMBER;
    }
}
