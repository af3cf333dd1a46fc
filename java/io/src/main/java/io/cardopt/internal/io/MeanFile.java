package io.cardopt.internal.io;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.CsvFile;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Table;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.List;

/**
 * Mean returns from a column or a row, with or without names beside them and a heading before them.
 *
 * @param names empty if the file has none
 */
record MeanFile(Path file, double[] values, List<Cell> names) {
    static RiskModel addTo(CovarianceFile covariance, Path file) {
        RiskModel risk = covariance.risk();
        Table table = CsvFile.read(file);
        MeanFile means = runsAcross(table, risk.size()) ? across(table) : down(table);
        boolean numbered = !means.names.isEmpty()
                && means.names.stream()
                        .allMatch(name -> name.isDigits() && risk.names().contains(name.text()));
        return numbered || (covariance.named() && !means.names.isEmpty()) ? means.byName(risk) : means.byPosition(risk);
    }

    private static boolean runsAcross(Table table, int assets) {
        if (table.height() > 2 || table.width() != 2) {
            return table.height() <= 2 && table.width() > 2;
        }
        if (table.height() == 1) {
            return assets > 1;
        }
        return !table.cell(0, 0).isQuantity()
                && !table.cell(0, 1).isQuantity()
                && table.cell(1, 0).isQuantity()
                && !table.cell(1, 1).isWord();
    }

    private static MeanFile across(Table table) {
        int last = table.height() - 1;
        Table body = isHeading(table.cell(last, 0), table.cell(0, 0)) ? table.withoutColumn(0) : table;
        return new MeanFile(
                table.file(),
                body.row(last).vector(),
                last == 0 ? List.of() : body.row(0).cells());
    }

    private static MeanFile down(Table table) {
        if (table.width() > 2) {
            throw table.cell(0, 2).error("means take one column, or two with their names, but this is a third");
        }
        Table bottom = table.row(table.height() - 1);
        int last = table.width() - 1;
        int values = bottom.cell(0, last).isWord() && bottom.cell(0, 0).isQuantity() ? 0 : last;
        int names = last - values;
        Table body = isHeading(table.cell(0, values), table.cell(0, names)) ? table.withoutFirstRow() : table;
        return new MeanFile(
                table.file(),
                body.column(values).vector(),
                last == 0 ? List.of() : body.column(names).cells());
    }

    /** A series with no name is saved with the heading 0 and nothing above its names. */
    private static boolean isHeading(Cell value, Cell name) {
        return value.isWord() || (value.isDigits() && name.text().isEmpty());
    }

    private RiskModel byName(RiskModel risk) {
        int[] positions = Names.locate(risk.names(), names, "the covariance");
        double[] mean = new double[risk.size()];
        for (int i = 0; i < mean.length; i++) {
            if (positions[i] < 0) {
                throw new InputException(
                        file, "there is no mean for \"" + risk.names().get(i) + "\"");
            }
            mean[i] = values[positions[i]];
        }
        return risk.withMean(mean);
    }

    private RiskModel byPosition(RiskModel risk) {
        if (values.length != risk.size()) {
            throw new InputException(
                    file, "there are " + values.length + " means, but the covariance has " + risk.size() + " assets");
        }
        for (Cell name : names) {
            if (name.isQuantity()) {
                throw name.error(name.quoted() + " is a second number where the name of an asset belongs");
            }
        }
        return names.isEmpty() ? risk.withMean(values) : risk.withMean(values).withNames(Names.of(names, "name"));
    }
}
