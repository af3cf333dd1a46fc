package io.cardopt.internal.io;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Columns;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Match;
import io.cardopt.internal.io.table.NameColumns;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Source;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Tables;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.List;

/**
 * A covariance matrix from a .npy file, from its long form, or from a table that may have a header row, a column of
 * names, both or neither.
 *
 * @param names empty if the file has none
 * @param heading that of the values, which in a matrix is its corner
 */
record CovarianceFile(RiskModel risk, List<Cell> names, Heading heading) {
    private static final int NONE = -1;

    CovarianceFile {
        risk = names.isEmpty() ? risk : risk.withNames(Names.of(names, "name"));
    }

    static CovarianceFile read(Path file, Covariances covariances) {
        return Source.read(
                file,
                source -> NpyHeader.starts(source)
                        ? new CovarianceFile(
                                covariances.of(file, NpyCovariance.read(source)), List.of(), Heading.blank(file))
                        : of(Tables.read(source, null, covariances.notes()), covariances));
    }

    static CovarianceFile of(Table table, Covariances covariances) {
        CovarianceFile file = CovariancePairs.read(table, covariances)
                .orElseGet(() -> ofMatrix(withoutRemarks(table, covariances.notes()), covariances));
        if (file.heading.means(AssetMeaning.CORRELATION)) {
            covariances.notes().add(table.file(), "its correlations are read as covariances, so every variance is 1");
        }
        return file;
    }

    /** Of several columns that label the rows, keeps the one that has the names of the header. */
    private static Table withoutRemarks(Table table, Notes notes) {
        List<Cell> header = table.row(0).cells();
        if (table.height() == 1 || !Names.areEvident(header)) {
            return table;
        }
        if (table.width() > table.height() && NameColumns.holdsRowNumbers(table, 0)) {
            Table rest = table.withoutColumn(0);
            if (Match.count(Names.texts(header), NameColumns.below(rest, 0)) > 0 && NameColumns.holdsLabels(rest, 0)) {
                return withoutRemarks(rest, notes);
            }
        }
        return Columns.withoutText(table, nameColumn(table), notes);
    }

    private static CovarianceFile ofMatrix(Table table, Covariances covariances) {
        int nameColumn = nameColumn(table);
        Table columns = nameColumn == NONE ? table : table.withoutColumn(nameColumn);
        boolean header = hasHeader(columns);
        Table body = header ? columns.withoutFirstRow() : columns;
        requireSquare(body);
        if (!header || nameColumn == NONE) {
            List<Cell> names = header
                    ? columns.row(0).cells()
                    : nameColumn == NONE ? List.of() : table.column(nameColumn).cells();
            Heading blank = Heading.blank(table.file());
            return new CovarianceFile(covariances.of(body, blank), List.copyOf(names), blank);
        }
        Heading corner = Heading.of(table.cell(0, nameColumn));
        List<Cell> above = List.copyOf(columns.row(0).cells());
        List<Cell> beside = List.copyOf(NameColumns.below(table, nameColumn));
        List<String> names = Names.of(above, "name");
        if (Names.standFor(beside, names)) {
            return new CovarianceFile(covariances.of(body, corner), above, corner);
        }
        if (Names.standFor(above, Names.texts(beside))) {
            return new CovarianceFile(covariances.of(body, corner), beside, corner);
        }
        int[] rows =
                new Match(names, beside).requireKnown("the header has no asset").positions();
        return new CovarianceFile(covariances.of(body.withRows(rows), corner), above, corner);
    }

    private static int nameColumn(Table table) {
        if (table.width() == 1) {
            return NONE;
        }
        Table below = table.withoutFirstRow();
        for (int c : new int[] {0, table.width() - 1}) {
            if (!table.cell(0, c).isQuantity()
                    && Names.areEvident(below.column(c).cells())) {
                return c;
            }
        }
        // Names that are numbers show only in the shape of the table and in its corner.
        Cell corner = table.cell(0, 0);
        boolean room = table.width() == table.height()
                ? corner.isWord() || corner.text().isEmpty()
                : table.width() == table.height() + 1 && (corner.isWord() || corner.isDigits());
        return room && Names.arePossible(below.column(0).cells()) ? 0 : NONE;
    }

    private static boolean hasHeader(Table columns) {
        List<Cell> first = columns.row(0).cells();
        return Names.areEvident(first) || (columns.height() == columns.width() + 1 && Names.arePossible(first));
    }

    private static void requireSquare(Table body) {
        if (body.height() != body.width()) {
            // A stray cell that is no number explains the shape better than the shape does.
            double[][] numbers = body.numbers();
            throw new InputException(
                    body.file(),
                    "a covariance must be square, but the numbers fill " + numbers.length + " rows and " + body.width()
                            + " columns");
        }
    }
}
