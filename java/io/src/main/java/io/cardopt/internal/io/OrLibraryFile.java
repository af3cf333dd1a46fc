package io.cardopt.internal.io;

import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.history.HistoryOptions;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.SpacedFile;
import io.cardopt.internal.io.table.Table;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the files of the OR-Library, each of which starts with the number of assets n. */
final class OrLibraryFile {
    private static final String INDEX = "index";

    private OrLibraryFile() {}

    /** A {@code port} file has n alone in its first row, and two numbers in the second. */
    static boolean isTracking(SpacedFile file) {
        return file.widthAhead(0) > 1 || file.widthAhead(1) == 1;
    }

    /** An {@code indtrack} file has n and T, then T + 1 prices of the index and as many of each stock. */
    static History tracking(Path path, SpacedFile file, HistoryOptions options, Notes notes) {
        int stated = SpacedFile.assetCount(file.nextCell("the number of assets"));
        int rows = 1 + file.nextCell("the number of periods").ordinal(1 << 30, "a number of periods");
        double[] series = file.positiveRest();
        int n = stocks(path, series.length, stated, rows, notes);
        double[][] prices = new double[rows][n + 1];
        for (int at = 0; at < series.length; at++) {
            prices[at % rows][at / rows] = series[at];
        }
        if (!INDEX.equalsIgnoreCase(options.benchmark())) {
            notes.add(path, "the index counts as an asset, unless it is named as the benchmark: --benchmark " + INDEX);
        }
        List<String> names = IntStream.rangeClosed(0, n)
                .mapToObj(i -> i == 0 ? INDEX : String.valueOf(i))
                .toList();
        return History.ofPrices(path, names, prices, options, notes);
    }

    /** The published indtrack7 and indtrack8 each hold one stock more than they state. */
    private static int stocks(Path path, int numbers, int stated, int rows, Notes notes) {
        long expected = (stated + 1L) * rows;
        if (numbers == expected + rows) {
            notes.add(
                    path,
                    "it states " + Notes.count(stated, "stock") + " but holds " + (stated + 1) + ", and all are read");
        } else if (numbers != expected) {
            throw new InputException(
                    path,
                    "there are " + numbers + " numbers, but " + rows + " prices of the index and of " + stated
                            + " stocks take " + expected);
        }
        return numbers / rows - 1;
    }

    /** A {@code port} file has n rows "mean deviation", then a row "i j correlation" for each pair. */
    static RiskModel portfolio(SpacedFile file, Covariances covariances) {
        int n = file.assetCount();
        Table assets = file.block(n, 2, "a mean and a standard deviation");
        double[] mean = assets.column(0).vector();
        double[] deviation = deviations(assets.column(1));
        Table pairs = file.lastBlock(n * (n + 1L) / 2, 3, "two assets and their correlation");
        return covariance(pairs, deviation, covariances).withMean(mean);
    }

    private static double[] deviations(Table column) {
        double[] deviation = column.vector();
        for (int i = 0; i < deviation.length; i++) {
            if (deviation[i] < 0 || Double.isInfinite(deviation[i] * deviation[i])) {
                throw column.cell(i, 0).error(column.cell(i, 0).quoted() + " cannot be a standard deviation");
            }
        }
        return deviation;
    }

    /** There are as many rows as pairs, so if none repeats, none is missing. */
    private static RiskModel covariance(Table pairs, double[] deviation, Covariances covariances) {
        int n = deviation.length;
        String anAsset = "an asset from 1 to " + n;
        double[] correlation = pairs.column(2).vector();
        double[][] entries = new double[n][n];
        Cell[][] sources = new Cell[n][n];
        for (int r = 0; r < pairs.height(); r++) {
            int i = pairs.cell(r, 0).ordinal(n, anAsset) - 1;
            int j = pairs.cell(r, 1).ordinal(n, anAsset) - 1;
            Cell cell = pairs.cell(r, 2);
            if (sources[i][j] != null) {
                throw cell.error("row " + sources[i][j].row() + " has already given the correlation of this pair");
            }
            if (i == j ? correlation[r] != 1 : Math.abs(correlation[r]) > 1) {
                throw cell.error("the correlation is " + cell.text() + ", but must "
                        + (i == j ? "be 1 for an asset with itself" : "lie from -1 to 1"));
            }
            sources[i][j] = cell;
            sources[j][i] = cell;
            entries[i][j] = correlation[r] * deviation[i] * deviation[j];
            entries[j][i] = entries[i][j];
        }
        return covariances.of(entries, (i, j) -> sources[i][j]);
    }
}
