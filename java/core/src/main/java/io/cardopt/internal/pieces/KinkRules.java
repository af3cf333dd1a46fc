package io.cardopt.internal.pieces;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** States the absolute values and the changes from a reference as {@link Kinks}, at zero and at the reference. A concave one is left to a {@link PieceRow}. */
public final class KinkRules {
    private KinkRules() {}

    public static Kinks of(List<Row> rows, Changes changes) {
        int[] kinked = Selection.where(rows.size(), r -> hasWeights(rows.get(r)));
        if (kinked.length == 0 && !changes.haveCosts()) {
            return Kinks.NONE;
        }
        int n = changes.reference().length;
        Kinks kinks =
                new Kinks(new int[n], new double[2][n], new double[2][n], kinked, new double[kinked.length][2][n]);
        Row[] weighted = Arrays.stream(kinked).mapToObj(rows::get).toArray(Row[]::new);
        int most = 0;
        for (int i = 0; i < n; i++) {
            boolean referenceFirst = changes.reference()[i] < 0;
            add(kinks, i, referenceFirst, weighted, changes);
            add(kinks, i, !referenceFirst, weighted, changes);
            kinks.at()[1][i] = kinks.counts()[i] == 2 ? kinks.at()[1][i] : kinks.at()[0][i];
            most = Math.max(most, kinks.counts()[i]);
        }
        return trimmed(kinks, most);
    }

    private static boolean hasWeights(Row row) {
        return row.isKinked()
                && IntStream.range(0, row.coefficients().length)
                        .anyMatch(i -> row.sizeWeight(i) > 0 || row.changeWeight(i) > 0);
    }

    /** Adds a variable's kink at its reference or at zero, unless it has no weight. Kinks at one place become one. */
    private static void add(Kinks kinks, int i, boolean atReference, Row[] rows, Changes changes) {
        double place = atReference ? changes.reference()[i] : 0;
        int count = kinks.counts()[i];
        int k = count > 0 && kinks.at()[count - 1][i] == place ? count - 1 : count;
        double total = atReference ? changes.costs()[i] : 0;
        kinks.costs()[k][i] += total;
        for (int j = 0; j < rows.length; j++) {
            double weight = atReference ? Math.max(0, rows[j].changeWeight(i)) : rows[j].sizeWeight(i);
            kinks.weights()[j][k][i] += weight;
            total += weight;
        }
        if (total > 0) {
            kinks.at()[k][i] = place;
            kinks.counts()[i] = k + 1;
        }
    }

    private static Kinks trimmed(Kinks kinks, int most) {
        double[][][] weights = Arrays.stream(kinks.weights())
                .map(table -> Arrays.copyOf(table, most))
                .toArray(double[][][]::new);
        return new Kinks(
                kinks.counts(),
                Arrays.copyOf(kinks.at(), most),
                Arrays.copyOf(kinks.costs(), most),
                kinks.rows(),
                weights);
    }
}
