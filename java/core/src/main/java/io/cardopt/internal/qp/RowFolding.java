package io.cardopt.internal.qp;

import io.cardopt.internal.pieces.PieceRow;
import io.cardopt.internal.pieces.Pieces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Moves as much of each {@link PieceRow} into the row's own coefficients and limit as holds on all of a variable's
 * pieces: a line below its terms. The row's meaning stays, and its relaxation tightens. With one piece, all of it
 * moves.
 */
public final class RowFolding {
    private final Qp qp;
    private final double[][] rows;
    private final double[] upper;
    private final double[] sizes;

    private RowFolding(Qp qp) {
        this.qp = qp;
        rows = qp.rows().clone();
        upper = qp.rowUpper().clone();
        sizes = qp.magnitudes().rows().clone();
    }

    /** Takes for each variable the line that is highest at a point. */
    public static Qp at(Qp qp, double[] point) {
        if (qp.pieces().rows().isEmpty()) {
            return qp;
        }
        RowFolding folding = new RowFolding(qp);
        List<PieceRow> left = new ArrayList<>();
        for (PieceRow terms : qp.pieces().rows()) {
            PieceRow rest = folding.fold(terms, point);
            if (!isZero(rest.slopes()) || !isZero(rest.constants())) {
                left.add(rest);
            }
        }
        return folding.program(left);
    }

    /** Returns the program with linear terms in their place, which are right on the chosen pieces alone. */
    static Qp on(Qp qp, byte[] choice) {
        RowFolding folding = new RowFolding(qp);
        for (PieceRow terms : qp.pieces().rows()) {
            folding.rows[terms.row()] = qp.rows()[terms.row()].clone();
            for (int i = 0; i < choice.length; i++) {
                folding.move(terms.row(), i, terms.slopes()[choice[i]][i], terms.constants()[choice[i]][i]);
            }
        }
        return folding.program(List.of());
    }

    private static boolean isZero(double[][] table) {
        return Arrays.stream(table).flatMapToDouble(Arrays::stream).allMatch(value -> value == 0);
    }

    private PieceRow fold(PieceRow terms, double[] point) {
        Pieces pieces = qp.pieces();
        rows[terms.row()] = qp.rows()[terms.row()].clone();
        PieceRow rest =
                new PieceRow(terms.row(), new double[pieces.width()][qp.size()], new double[pieces.width()][qp.size()]);
        for (int i = 0; i < qp.size(); i++) {
            int set = pieces.all()[i];
            double slope = set == 0 ? 0 : bestSlope(terms, i, point[i]);
            double height = set == 0 ? 0 : height(terms, i, slope);
            move(terms.row(), i, slope, height);
            for (int left = set; left != 0; left = Pieces.rest(left)) {
                int piece = Pieces.first(left);
                rest.slopes()[piece][i] = terms.slopes()[piece][i] - slope;
                rest.constants()[piece][i] = terms.constants()[piece][i] - height;
            }
        }
        return rest;
    }

    private void move(int row, int i, double slope, double height) {
        rows[row][i] += slope;
        upper[row] -= height;
        sizes[row] += Math.abs(height);
    }

    /**
     * Tries the pieces' own slopes, and the chord over all of them if its slope is between those. A steeper line would
     * reach a jump at this point, but give away far more at the next.
     */
    private double bestSlope(PieceRow terms, int i, double value) {
        Pieces pieces = qp.pieces();
        int set = pieces.all()[i];
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int left = set; left != 0; left = Pieces.rest(left)) {
            least = Math.min(least, terms.slopes()[Pieces.first(left)][i]);
            greatest = Math.max(greatest, terms.slopes()[Pieces.first(left)][i]);
        }
        if (least == greatest) {
            return least;
        }
        double from = pieces.lower(i, set);
        double to = pieces.upper(i, set);
        double chord =
                (terms.term(i, pieces.nearest(i, set, to), to) - terms.term(i, pieces.nearest(i, set, from), from))
                        / (to - from);
        double t = Math.max(from, Math.min(to, value));
        double best = least;
        for (double slope : new double[] {greatest, chord > least && chord < greatest ? chord : least}) {
            best = slope * t + height(terms, i, slope) > best * t + height(terms, i, best) ? slope : best;
        }
        return best;
    }

    /** Returns the highest intercept with which a line of this slope is nowhere above a variable's terms. */
    private double height(PieceRow terms, int i, double slope) {
        Pieces pieces = qp.pieces();
        double height = Double.POSITIVE_INFINITY;
        for (int left = pieces.all()[i]; left != 0; left = Pieces.rest(left)) {
            int piece = Pieces.first(left);
            double excess = terms.slopes()[piece][i] - slope;
            double lowest = excess == 0 ? 0 : excess * (excess > 0 ? pieces.from() : pieces.to())[piece][i];
            height = Math.min(height, terms.constants()[piece][i] + lowest);
        }
        return height;
    }

    private Qp program(List<PieceRow> left) {
        Magnitudes old = qp.magnitudes();
        return new Qp(
                qp.hessian(),
                qp.linear(),
                qp.constant(),
                rows,
                qp.rowLower(),
                upper,
                qp.pieces().withRows(left),
                qp.kinks(),
                qp.terms(),
                old.derived(old.linear(), old.constant(), sizes, 2));
    }
}
