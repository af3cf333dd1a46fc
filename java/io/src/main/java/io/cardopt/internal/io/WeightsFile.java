package io.cardopt.internal.io;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Source;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Tables;
import io.cardopt.internal.io.table.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The weights of a portfolio. With names, an asset that is left out is not held. */
public final class WeightsFile {
    private WeightsFile() {}

    static double[] read(Path file, List<String> assets, Notes notes) {
        return Source.read(file, source -> read(source, assets, notes));
    }

    private static double[] read(Source source, List<String> assets, Notes notes) throws IOException {
        if (Tables.isWorkbook(source)) {
            return of(Tables.read(source, null, notes), assets, Quantity.WEIGHT, notes)
                    .ofAssets();
        }
        TextFile text = new TextFile(source);
        return SavedResult.isOne(text)
                ? SavedResult.read(text, assets).weights()
                : of(Tables.read(text, notes), assets, Quantity.WEIGHT, notes).ofAssets();
    }

    /** Reads a table of an account's holdings in which no heading says shares or values. */
    public static Weights ofHoldings(Table table, List<String> assets, Notes notes) {
        return of(table, assets, Quantity.HOLDING, notes);
    }

    private static Weights of(Table table, List<String> assets, Quantity quantity, Notes notes) {
        if (isHeaderAlone(table)) {
            return new Weights(new double[assets.size()], null);
        }
        ValueList list = ValueList.of(table, assets, quantity, notes);
        if (!list.names().isEmpty() && !list.namesArePositions(assets, notes)) {
            return new NamedWeights(list, notes).of(assets);
        }
        double[] weights = list.values();
        if (weights.length != assets.size()) {
            throw new InputException(
                    table.file(),
                    "there are " + weights.length + " weights and no names, but the input has " + assets.size()
                            + " assets");
        }
        return new Weights(weights, null);
    }

    /** That is how a portfolio of cash alone is saved. */
    private static boolean isHeaderAlone(Table table) {
        return table.height() == 1
                && table.width() == 2
                && table.text(0, 0).equals("name")
                && table.text(0, 1).equals("weight");
    }
}
