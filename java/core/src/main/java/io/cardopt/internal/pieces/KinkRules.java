package io.cardopt.internal.pieces;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * States the absolute values, the changes from a reference and the {@link Hinges} as {@link Kinks}. A concave kink is
 * left to a {@link PieceRow}.
 */
final class KinkRules {
    private static final int OBJECTIVE = -1;

    private final Kinks kinks;

    private KinkRules(int size, int most, int[] rows) {
        kinks = new Kinks(
                new int[size],
                new double[most][size],
                new double[most][size],
                rows,
                new double[rows.length][most][size]);
    }

    /** Takes the hinges by the numbers of their rows. */
    static Kinks of(List<Row> rows, Map<Integer, Hinges> hinges, Changes changes) {
        int[] kinked = Selection.where(rows.size(), r -> hasWeights(rows.get(r), hinges.get(r)));
        if (kinked.length == 0 && !changes.haveProportionalCosts()) {
            return Kinks.NONE;
        }
        double[] reference = changes.reference();
        KinkRules rules = new KinkRules(reference.length, 2 + hinges.size(), kinked);
        for (int i = 0; i < reference.length; i++) {
            rules.add(i, reference[i], OBJECTIVE, changes.costs()[i]);
        }
        for (int j = 0; j < kinked.length; j++) {
            rules.addRow(j, rows.get(kinked[j]), hinges.get(kinked[j]), reference);
        }
        return rules.trimmed();
    }

    private static boolean hasWeights(Row row, @Nullable Hinges hinges) {
        return row.isKinked()
                && IntStream.range(0, row.coefficients().length)
                        .anyMatch(i -> row.sizeWeight(i) > 0
                                || row.changeWeight(i) > 0
                                || (hinges != null && hinges.weights()[i] > 0));
    }

    private void addRow(int j, Row row, @Nullable Hinges hinges, double[] reference) {
        for (int i = 0; i < reference.length; i++) {
            add(i, 0, j, row.sizeWeight(i));
            add(i, reference[i], j, row.changeWeight(i));
            if (hinges != null) {
                add(i, hinges.places()[i], j, hinges.weights()[i]);
            }
        }
    }

    /** Adds a positive weight to a variable's kink at a place, in the objective or in a kinked row. */
    private void add(int i, double place, int owner, double weight) {
        if (weight > 0) {
            int k = kinks.cellAt(i, place, false);
            if (k == kinks.counts()[i] || kinks.at()[k][i] != place) {
                insert(i, k, place);
            }
            (owner == OBJECTIVE ? kinks.costs() : kinks.weights()[owner])[k][i] += weight;
        }
    }

    private void insert(int i, int k, double place) {
        makeRoom(kinks.at(), i, k);
        makeRoom(kinks.costs(), i, k);
        for (double[][] table : kinks.weights()) {
            makeRoom(table, i, k);
        }
        kinks.at()[k][i] = place;
        kinks.counts()[i]++;
    }

    private void makeRoom(double[][] table, int i, int k) {
        for (int later = kinks.counts()[i]; later > k; later--) {
            table[later][i] = table[later - 1][i];
        }
        table[k][i] = 0;
    }

    private Kinks trimmed() {
        int most = Arrays.stream(kinks.counts()).max().orElse(0);
        for (int k = 1; k < most; k++) {
            for (int i = 0; i < kinks.counts().length; i++) {
                kinks.at()[k][i] = k < kinks.counts()[i] ? kinks.at()[k][i] : kinks.at()[k - 1][i];
            }
        }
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
