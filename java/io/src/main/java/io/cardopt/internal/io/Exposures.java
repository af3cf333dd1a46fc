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
import io.cardopt.internal.io.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The exposures of a factor model, with a row for each asset and a column for each factor. */
record Exposures(List<String> assets, List<String> factors, double[][] values) {
    private static final String LAYOUT =
            "exposures need a header row of factors, and a row for each asset with its name first";

    /**
     * Reads a matrix either way round, or its long form, by where the known factors stand.
     *
     * @param fit how well a column would do as the names of the assets
     */
    static Exposures of(Table table, List<String> known, ToLongFunction<List<Cell>> fit, Notes notes) {
        if (table.height() < 2 || table.width() < 2) {
            throw new InputException(table.file(), LAYOUT);
        }
        int factors = Match.count(known, table.row(0).cells()) > 1 ? -1 : factorColumn(table, known);
        if (factors < 0) {
            return wide(table, known, fit, notes);
        }
        Table rest = table.withoutColumn(factors);
        int names = NameColumns.best(rest, fit);
        if (factors == 0 && !NameColumns.holdsLabels(rest, names)) {
            return wide(table.transposed(), known, fit, notes);
        }
        return pivoted(
                LongForm.of(table, names < factors ? names : names + 1, factors, Quantity.EXPOSURE, notes), notes);
    }

    /** A known factor in the first row is a heading, unless it stands above its like in a file with no header. */
    private static int factorColumn(Table table, List<String> known) {
        boolean headsFactor = Match.count(known, table.row(0).cells()) > 0;
        return IntStream.range(0, table.width())
                .filter(c -> !headsFactor || Match.count(known, List.of(table.cell(0, c))) > 0)
                .filter(c -> Columns.holdsText(table, c)
                        ? Match.count(known, NameColumns.below(table, c)) > 0 || isFactorHeading(table.cell(0, c))
                        : !headsFactor && table.width() > 2 && isFactorHeading(table.cell(0, c)))
                .findFirst()
                .orElse(-1);
    }

    private static boolean isFactorHeading(Cell heading) {
        return Heading.of(heading).means(AssetMeaning.FACTOR);
    }

    private static Exposures wide(Table table, List<String> known, ToLongFunction<List<Cell>> fit, Notes notes) {
        Names.Index index = new Names.Index(known);
        IntPredicate isFactor = c -> index.find(table.text(0, c)) >= 0;
        int[] others = IntStream.range(0, table.width())
                .filter(c -> !isFactor.test(c) || (c == 0 && NameColumns.holdsLabels(table, c)))
                .toArray();
        int names = others.length == 0 ? -1 : others[NameColumns.best(table.withColumns(others), fit)];
        int[] columns = IntStream.range(0, table.width())
                .filter(c -> c != names && (isFactor.test(c) || !NameColumns.holdsLabels(table, c)))
                .toArray();
        if (names < 0 || columns.length == 0) {
            throw new InputException(table.file(), LAYOUT);
        }
        Table matrix = table.withColumns(columns);
        for (Cell factor : matrix.row(0).cells()) {
            if (factor.isQuantity()) {
                throw factor.error(factor.quoted() + " is a number, but the first row must name the factors");
            }
        }
        Quantity.EXPOSURE.noteOtherColumns(
                table,
                notes,
                IntStream.concat(IntStream.of(names), IntStream.of(columns)).toArray());
        return new Exposures(
                Names.of(NameColumns.below(table, names), "name"),
                Names.of(matrix.row(0).cells(), "factor"),
                matrix.withoutFirstRow().numbers());
    }

    /** Vendors list only the exposures that are not 0. */
    private static Exposures pivoted(LongForm pairs, Notes notes) {
        List<Cell> assets = pairs.names(0);
        List<Cell> factors = pairs.names(1);
        double[] numbers =
                pairs.heading().toFractions(pairs.values(), pairs.values().vector());
        double[][] values = Arrays.stream(pairs.places(assets, factors))
                .map(row -> Arrays.stream(row)
                        .mapToDouble(at -> at < 0 ? 0 : numbers[at])
                        .toArray())
                .toArray(double[][]::new);
        long absent = (long) assets.size() * factors.size() - numbers.length;
        if (absent > 0) {
            notes.add(pairs.body().file(), "took the exposure as 0 for " + Notes.count(absent, "missing pair"));
        }
        return new Exposures(Names.texts(assets), Names.texts(factors), values);
    }
}
