package io.cardopt.internal.pieces;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Selection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A model's domains and rows in the solvers' form. The terms of the pieces' rows may still be negative, and the fees
 * are not counted from zero.
 *
 * @param coefficients the linear part of each row
 */
public record StatedRules(Pieces pieces, Kinks kinks, double[][] coefficients) {
    public static StatedRules of(Domains domains, List<Row> rows) {
        Pieces pieces = PieceRules.of(domains, rows);
        double[][] coefficients = rows.stream().map(Row::coefficients).toArray(double[][]::new);
        Map<Integer, Hinges> hinges = new HashMap<>();
        List<PieceRow> terms = new ArrayList<>();
        for (int r : Selection.where(rows.size(), r -> !rows.get(r).isConvex())) {
            Hinges convex = Hinges.of(rows.get(r), domains.changes(), pieces);
            hinges.put(r, convex);
            coefficients[r] = coefficients[r].clone();
            Vectors.axpy(1, convex.slopes(), coefficients[r], pieces.size());
            terms.add(PieceRow.of(r, rows.get(r), convex, domains.changes(), pieces));
        }
        return new StatedRules(pieces.withRows(terms), KinkRules.of(rows, hinges, domains.changes()), coefficients);
    }
}
