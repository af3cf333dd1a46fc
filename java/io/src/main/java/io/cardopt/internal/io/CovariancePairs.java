package io.cardopt.internal.io;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Columns;
import io.cardopt.internal.io.table.NameColumns;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A covariance in {@link LongForm long form}, with one triangle or both. */
final class CovariancePairs {
    /** Two names and a value, and perhaps row numbers, a date and a remark. */
    private static final int WIDEST = 6;

    private CovariancePairs() {}

    /** Reads the table if two neighbouring columns have the same names. */
    static Optional<CovarianceFile> read(Table table, Covariances covariances) {
        return IntStream.range(0, table.width() < 3 || table.width() > WIDEST ? 0 : table.width() - 1)
                .filter(c -> arePairs(table, c))
                .mapToObj(c -> LongForm.of(table, c, c + 1, Quantity.COVARIANCE, covariances.notes()))
                .findFirst()
                .map(pairs -> read(pairs, covariances));
    }

    /** Names that are numbers show only in a table that is no matrix. A ticker beside a name has no diagonal. */
    private static boolean arePairs(Table table, int first) {
        Set<String> left = Set.copyOf(Names.texts(NameColumns.below(table, first)));
        List<Cell> right = NameColumns.below(table, first + 1);
        if (Columns.holdsText(table, first) && Columns.holdsText(table, first + 1)) {
            boolean isMatrix = Names.texts(table.row(0).cells()).containsAll(left) && left.size() == right.size();
            return !isMatrix && right.stream().anyMatch(name -> left.contains(name.text()));
        }
        boolean headed = Quantity.COVARIANCE.heads(table.cell(0, Math.min(first + 2, table.width() - 1)));
        return (headed || table.height() > table.width() + 1)
                && right.stream().noneMatch(Cell::isQuantity)
                && left.size() < right.size()
                && left.equals(Set.copyOf(Names.texts(right)));
    }

    private static CovarianceFile read(LongForm pairs, Covariances covariances) {
        List<Cell> names = pairs.names(0, 1);
        int[][] places = pairs.places(names, names);
        double[] values =
                pairs.heading().toFractions(pairs.values(), pairs.values().vectorOrGaps());
        double[][] entries = new double[names.size()][names.size()];
        int absent = 0;
        for (int i = 0; i < entries.length; i++) {
            for (int j = 0; j < entries.length; j++) {
                places[i][j] = has(values, places[i][j]) ? places[i][j] : places[j][i];
                if (has(values, places[i][j])) {
                    entries[i][j] = values[places[i][j]];
                } else if (i == j) {
                    throw names.get(i).error(names.get(i).quoted() + " has no variance: no row pairs it with itself");
                } else {
                    absent++;
                }
            }
        }
        if (absent > 0) {
            covariances
                    .notes()
                    .add(
                            pairs.body().file(),
                            "took the covariance as 0 for " + Notes.count(absent / 2, "missing pair"));
        }
        return new CovarianceFile(
                covariances.of(entries, (i, j) -> pairs.values().cell(places[i][j], 0)), names, pairs.heading());
    }

    private static boolean has(double[] values, int place) {
        return place >= 0 && !Double.isNaN(values[place]);
    }
}
