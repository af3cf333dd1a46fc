package io.cardopt.internal.io.holdings;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.WholeFile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One table of holdings.
 *
 * @param rows those of the file that belong to it
 * @param names the column of the names
 */
record Section(WholeFile file, Header header, int[] rows, int names) {
    List<Line> lines() {
        // A remark may have any text in any column.
        int[] stated = IntStream.of(rows).filter(row -> !isRemark(row)).toArray();
        Table body = file.cells().withRows(stated);
        double[] shares = numbers(body, header.shares());
        double[] values = numbers(body, header.value());
        double[] prices = numbers(body, header.price());
        return IntStream.of(rows)
                .mapToObj(row -> {
                    int at = Arrays.binarySearch(stated, row);
                    return at < 0
                            ? new Line(this, row, Double.NaN, Double.NaN, Double.NaN)
                            : new Line(this, row, shares[at], values[at], prices[at]);
                })
                .toList();
    }

    private boolean isRemark(int row) {
        return header.amounts().allMatch(c -> file.cells().isEmpty(row, c))
                || (file.cells().isEmpty(row, names) && isAlone(row));
    }

    /** A title or a footer starts in the first column, even if that is for amounts. */
    private boolean isAlone(int row) {
        List<Cell> cells = file.cells().row(row).cells();
        return cells.get(0).isWord()
                && cells.stream().skip(1).allMatch(cell -> cell.text().isEmpty());
    }

    private double[] numbers(Table body, int column) {
        if (column == Header.NONE) {
            double[] none = new double[body.height()];
            Arrays.fill(none, Double.NaN);
            return none;
        }
        for (Cell cell : body.column(column).cells()) {
            if (cell.text().contains("%")) {
                throw cell.error(cell.quoted() + " cannot stand below "
                        + header.cells().get(column).quoted() + "; head a column of weights \"weight\"");
            }
        }
        return body.column(column).vectorOrGaps();
    }
}
