package io.cardopt.internal.proof;

import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Kinks;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;

/** Finds the variables that are copies of each other, so that swapping them leaves the program as it is. */
final class Twins {
    private final Qp qp;

    /** Filled on demand, by any thread. */
    private final AtomicReferenceArray<int[]> known;

    Twins(Qp qp) {
        this.qp = qp;
        known = new AtomicReferenceArray<>(qp.size());
    }

    /** Returns the other copies of a variable. */
    int[] of(int i) {
        int[] twins = known.get(i);
        if (twins == null) {
            twins = Selection.where(
                    qp.size(), j -> j != i && !qp.terms().exist() && haveSameTerms(i, j) && haveSameColumn(i, j));
            known.set(i, twins);
        }
        return twins;
    }

    private boolean haveSameTerms(int i, int j) {
        Pieces pieces = qp.pieces();
        Kinks kinks = qp.kinks();
        // A node numbers the pieces of lots in its own way, so those have no twins.
        return qp.linear()[i] == qp.linear()[j]
                && !pieces.lots().has(i)
                && !pieces.lots().has(j)
                && agree(qp.rows(), i, j)
                && pieces.all()[i] == pieces.all()[j]
                && pieces.counts().stream().allMatch(count -> count.takers()[i] == count.takers()[j])
                && Stream.of(pieces.from(), pieces.to(), pieces.costs(), kinks.at(), kinks.costs())
                        .allMatch(table -> agree(table, i, j))
                && Arrays.stream(kinks.weights()).allMatch(table -> agree(table, i, j))
                && pieces.rows().stream().allMatch(row -> agree(row.slopes(), i, j) && agree(row.constants(), i, j));
    }

    private static boolean agree(double[][] table, int i, int j) {
        for (double[] row : table) {
            if (row[i] != row[j]) {
                return false;
            }
        }
        return true;
    }

    /** One entry tells most pairs apart, and saves computing their columns. */
    private boolean haveSameColumn(int i, int j) {
        double[] entry = new double[1];
        qp.hessian().gather(i, new int[] {j}, 1, entry);
        return entry[0] == qp.hessian().diagonal()[i]
                && Arrays.equals(qp.hessian().column(i), qp.hessian().column(j));
    }
}
