package io.cardopt.internal.proof;

import io.cardopt.internal.model.Lots;
import io.cardopt.internal.pieces.LotWindows;
import io.cardopt.internal.pieces.PieceRow;
import io.cardopt.internal.qp.Qp;
import org.jspecify.annotations.Nullable;

/** What a relaxed point breaks of the rules that its program leaves out: the lots, and the rows of the pieces. */
final class Omissions {
    /** A row is broken by its pieces' terms beyond this, in scaled units. */
    private static final double ROW_TOLERANCE = 1e-9;

    /** Whether the pieces' terms break some row. */
    boolean breakRows;

    /** Whether a window can be opened on a variable that lies between two lots. */
    private boolean hasWindow;

    /** What those windows would add to the bound at the present prices. */
    private double gain;

    /** An open variable that breaks a rule, and that only branching can mend. */
    private int culprit = -1;

    private final Node node;
    private final Claims claims;
    private final double[] z;

    Omissions(Node node, Claims claims, double[] z) {
        this.node = node;
        this.claims = claims;
        this.z = z;
        for (int i = 0; i < node.allowed.length && node.pieces().lots().exist(); i++) {
            inspectLots(i);
        }
        node.pieces().rows().forEach(this::inspectRow);
    }

    private void inspectLots(int i) {
        Lots lots = node.pieces().lots();
        if (!LotWindows.isBetweenLots(node.pieces(), i, node.allowed[i], z[i])) {
            return;
        }
        if (LotWindows.hasRoom(node.allowed[i])) {
            hasWindow = true;
            gain += Math.max(0, node.problem.separable()[i])
                    * (z[i] - lots.floor(i, z[i]))
                    * (lots.ceiling(i, z[i]) - z[i])
                    / 2;
        } else {
            culprit = i;
        }
    }

    private void inspectRow(PieceRow row) {
        Qp qp = node.problem.qp();
        double value = 0;
        double omitted = 0;
        double greatest = 0;
        int largest = -1;
        for (int i = 0; i < node.allowed.length; i++) {
            double term = row.term(i, claims.choice[i], node.pieces().clamp(i, claims.choice[i], z[i]));
            value += qp.rowTerm(row.row(), i, z[i]) + term;
            omitted += term;
            if (term > greatest && node.isOpen(i)) {
                greatest = term;
                largest = i;
            }
        }
        if (Math.min(omitted, value - qp.rowUpper()[row.row()]) > ROW_TOLERANCE) {
            breakRows = true;
            culprit = largest >= 0 ? largest : culprit;
        }
    }

    /** Returns whether the node is better restated than split. */
    boolean callForRestating(double cutoff) {
        return claims.areMet()
                ? hasWindow || (breakRows && culprit < 0)
                : gain > Relaxation.worthwhile(node.bound, cutoff) && gain > 0;
    }

    /** Returns the split that mends one of them, if nothing else is broken. */
    Branching.@Nullable Split split() {
        if (culprit < 0 || !claims.areMet() || !node.isOpen(culprit)) {
            return null;
        }
        // The piece that it claims may have been dropped for its reduced cost since.
        int claimed = node.allowed[culprit] & 1 << claims.choice[culprit];
        return claimed != 0 ? new Branching.Split(culprit, claimed) : null;
    }
}
