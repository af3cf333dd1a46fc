package io.cardopt.internal.io.table;

import java.util.List;

/** Reads all cells of a table in the one notation that they show. */
final class Numbers {
    private Numbers() {}

    static double[][] of(Table table) {
        Notation notation = notation(table);
        double[][] values = new double[table.height()][];
        for (int r = 0; r < values.length; r++) {
            values[r] = row(table, r, notation);
        }
        return values;
    }

    private static double[] row(Table table, int r, Notation notation) {
        double[] values = new double[table.width()];
        for (int c = 0; c < values.length; c++) {
            values[c] = notation.parse(table.text(r, c));
            if (!Double.isFinite(values[c])) {
                throw refusal(table.cell(r, c), notation);
            }
        }
        return values;
    }

    /** The first cell that only one notation accepts decides. */
    private static Notation notation(Table table) {
        boolean marked = false;
        for (int r = 0; r < table.height(); r++) {
            for (int c = 0; c < table.width(); c++) {
                String text = table.text(r, c);
                if (hasMark(text)) {
                    boolean point = Notation.POINT.accepts(text);
                    if (point != Notation.COMMA.accepts(text)) {
                        return point ? Notation.POINT : Notation.COMMA;
                    }
                    marked |= point;
                }
            }
        }
        return marked ? bySeparator(table) : Notation.POINT;
    }

    /** Every mark has three digits after it, so it could stand between thousands. */
    private static Notation bySeparator(Table table) {
        List<Cell> numbers = table.cells().stream().filter(Cell::isNumber).toList();
        List<Cell> marked =
                numbers.stream().filter(cell -> hasMark(cell.text())).toList();
        Cell first = marked.get(0);
        Notation notation = first.text().contains(".") ? Notation.POINT : Notation.COMMA;
        boolean oneMark = marked.stream().allMatch(cell -> cell.text().indexOf(notation.mark()) >= 0);
        boolean decimal = (table.separator() == ',' || table.separator() == ' ')
                ? notation == Notation.POINT
                : marked.size() == numbers.size();
        if (oneMark && decimal) {
            return notation;
        }
        throw first.error("the mark in " + first.quoted() + " may be a decimal mark or stand between thousands;"
                + " save the file with commas between cells, decimal points and no marks between thousands");
    }

    private static boolean hasMark(String text) {
        return text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
    }

    private static InputException refusal(Cell cell, Notation notation) {
        if (cell.text().isEmpty()) {
            return cell.error("the cell is empty, and must hold a number");
        }
        if (notation.accepts(cell.text())) {
            return cell.error(cell.quoted() + " is too large");
        }
        if (cell.isNumber()) {
            return cell.error(
                    cell.quoted() + " does not use the decimal mark of the other cells, '" + notation.mark() + "'");
        }
        return cell.error(cell.quoted() + " is not a number");
    }
}
