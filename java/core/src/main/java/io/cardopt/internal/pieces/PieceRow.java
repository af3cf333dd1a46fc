package io.cardopt.internal.pieces;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Row;
import java.util.function.UnaryOperator;

/**
 * The terms of one row that depend on the piece: on piece s, variable i adds {@code slopes[s][i] t + constants[s][i]}.
 * The row has no lower limit, and within a program no such term is negative on its piece. So whatever leaves them out
 * solves a relaxation.
 */
public record PieceRow(int row, double[][] slopes, double[][] constants) {
    public double term(int i, int piece, double t) {
        return slopes[piece][i] * t + constants[piece][i];
    }

    PieceRow map(UnaryOperator<double[][]> change) {
        return new PieceRow(row, change.apply(slopes), change.apply(constants));
    }

    /** States a row's concave kinks, and its jumps less their hinges, on pieces that are cut where those are. */
    static PieceRow of(int number, Row row, Hinges hinges, Changes changes, Pieces pieces) {
        PieceRow terms = new PieceRow(
                number, new double[pieces.width()][pieces.size()], new double[pieces.width()][pieces.size()]);
        for (int i = 0; i < pieces.size(); i++) {
            double reference = changes.reference()[i];
            double concave = Math.min(0, row.changeWeight(i));
            for (int left = pieces.all()[i]; left != 0; left = Pieces.rest(left)) {
                int piece = Pieces.first(left);
                double from = pieces.from()[piece][i];
                double to = pieces.to()[piece][i];
                double side = from >= reference ? 1 : -1;
                terms.slopes[piece][i] = concave * side + row.largeWeight(i, to) - hinges.slope(i, from);
                terms.constants[piece][i] = row.fee(i) * changes.extraFees(i, from == reference ? to : from)
                        + (from == 0 && to == 0 ? 0 : row.holdingCost(i))
                        - concave * (side * reference + Math.abs(reference))
                        - hinges.intercept(i, from);
            }
        }
        return terms;
    }
}
