package io.cardopt.internal.io;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.SpacedFile;
import io.cardopt.internal.io.table.Table;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;

/** Reads a {@code port} file: n, then n rows "mean deviation", then a row "i j correlation" for each pair. */
final class OrLibraryFile {
    private OrLibraryFile() {}

    static RiskModel read(Path path) {
        SpacedFile file = new SpacedFile(path);
        int n = file.assetCount();
        Table assets = file.block(n, 2, "a mean and a standard deviation");
        double[] mean = assets.column(0).vector();
        double[] deviation = deviations(assets.column(1));
        Table pairs = file.lastBlock(n * (n + 1L) / 2, 3, "two assets and their correlation");
        return covariance(pairs, deviation).withMean(mean);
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
    private static RiskModel covariance(Table pairs, double[] deviation) {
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
        return new Covariances(entries, (i, j) -> sources[i][j]).toRiskModel();
    }
}
