package io.cardopt.internal.proof;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What all nodes of one search share.
 *
 * @param qp the whole program, on which points are fitted
 */
record Tree(Qp qp, Twins twins, Run run) {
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
        boolean isVariance =
                isZero(qp.linear()) && Arrays.stream(qp.kinks().costs()).allMatch(Tree::isZero);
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
        return new QpFitter(qp, new SmallerSpaceSolver(run))
                .fit(problem.lift(choice), qp.withSlacks(problem.lift(point)));
    }
}
