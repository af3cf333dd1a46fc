package io.cardopt.internal.simplex;

import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Linearization;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Tangent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Multipliers of a basis in the program's terms: for its rows, for its counts, and as a tangent for each term. */
public record Duals(double[] multipliers, double[] countPrices, Linearization tangents) {
    /** Takes a weight for each of so many rows of the basis. A limit with no weight gets its tangent at the point. */
    static Duals of(Qp qp, Tableau tableau, double[] weights, int rows, @Nullable Tangent objective) {
        double[] multipliers = new double[qp.rowCount()];
        double[] countPrices = new double[qp.pieces().counts().size()];
        Columns columns = tableau.columns;
        for (int b = 0; b < rows; b++) {
            Tight row = tableau.basis.kinds[b];
            double weight = tableau.test.isEquation(row) ? weights[b] : Math.max(0, weights[b]);
            if (row instanceof Tight.Cut cut) {
                multipliers[qp.firstLimit() + cut.limit()] += weight;
            } else if (row instanceof Tight.Side side && columns.countOf(side.row()) >= 0) {
                countPrices[columns.countOf(side.row())] += columns.signOf(side.row()) * weight;
            } else if (row instanceof Tight.Side side) {
                multipliers[side.row()] += side.sign() * weight;
            }
        }
        List<Tangent> limits = new ArrayList<>();
        for (int c = 0; c < qp.terms().limits().size(); c++) {
            limits.add(
                    multipliers[qp.firstLimit() + c] > 0
                            ? meanCut(c, tableau.basis, weights, rows)
                            : qp.terms().limits().get(c).tangent(tableau.point()));
        }
        return new Duals(multipliers, countPrices, new Linearization(objective, limits));
    }

    private static Tangent meanCut(int limit, TightRows basis, double[] weights, int rows) {
        int[] places = Selection.where(
                rows, b -> weights[b] > 0 && basis.kinds[b] instanceof Tight.Cut cut && cut.limit() == limit);
        return Tangent.mean(
                Arrays.stream(places)
                        .mapToObj(b -> ((Tight.Cut) basis.kinds[b]).tangent())
                        .toList(),
                Selection.gather(weights, places));
    }
}
