package io.cardopt.internal.proof;

import io.cardopt.internal.convex.TermSolver;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What all nodes of one search share.
 *
 * @param qp the whole program, on which points are fitted
 */
record Tree(Qp qp, Twins twins, CoverPool covers, Run run) {
    /** Returns the node that covers everything, with no diagonal; null if the pieces alone rule out every point. */
    @Nullable
    Node root() {
        if (isEmpty(qp.pieces())) {
            return null;
        }
        Pieces tight = ImpliedBounds.tighten(qp);
        if (isEmpty(tight)) {
            return null;
        }
        Node root = new Node(Subproblem.of(qp.withPieces(tight)));
        // A variance is never negative, and this bound has no rounding error.
        boolean isVariance = qp.terms().objective() == null
                && isZero(qp.linear())
                && Arrays.stream(qp.kinks().costs()).allMatch(Tree::isZero);
        root.bound = isVariance ? qp.constant() : Double.NEGATIVE_INFINITY;
        return root.propagate() == Node.Propagation.EMPTY ? null : root;
    }

    private static boolean isEmpty(Pieces pieces) {
        return Arrays.stream(pieces.all()).anyMatch(set -> set == 0);
    }

    private static boolean isZero(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == 0);
    }

    /** Fits the whole program on a choice of a subproblem, from a point of that. */
    Fit fit(Subproblem problem, byte[] choice, double[] point) {
        byte[] wholeChoice = problem.lift(choice);
        double[] wholePoint = problem.lift(point);
        Pieces pieces = qp.pieces();
        if (pieces.lots().exist()) {
            // Windows have numbered their pieces anew, so those of lots are found by their values.
            double[] clamped = new double[choice.length];
            Arrays.setAll(clamped, i -> problem.qp().pieces().clamp(i, choice[i], point[i]));
            wholePoint = problem.lift(clamped);
            for (int i : Selection.where(qp.size(), pieces.lots()::has)) {
                wholeChoice[i] = (byte) pieces.nearest(i, pieces.all()[i], wholePoint[i]);
            }
        }
        return new QpFitter(qp, new TermSolver(run)).fit(wholeChoice, qp.withSlacks(wholePoint));
    }
}
