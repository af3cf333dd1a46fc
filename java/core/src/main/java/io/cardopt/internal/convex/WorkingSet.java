package io.cardopt.internal.convex;

import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.KinkPrices;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Qp;

/** The variables of a model: those that are under way, and those at rest whose slopes pull hardest. */
final class WorkingSet {
    private WorkingSet() {}

    /** Returns how steeply the Lagrangian falls as each variable moves its better way; infinite if it cannot move. */
    static double[] descents(Qp qp, double[] point, double[] reducedCosts, double[] multipliers) {
        Pieces pieces = qp.pieces();
        KinkPrices kinks = new KinkPrices(qp.kinks()).convex(multipliers, true);
        double[] descents = new double[qp.size()];
        for (int i = 0; i < descents.length; i++) {
            double t = point[i];
            double up = t < pieces.upper(i, pieces.all()[i])
                    ? reducedCosts[i] + kinks.slope(i, t, true)
                    : Double.POSITIVE_INFINITY;
            double down = t > pieces.lower(i, pieces.all()[i])
                    ? -reducedCosts[i] - kinks.slope(i, t, false)
                    : Double.POSITIVE_INFINITY;
            descents[i] = Math.min(up, down);
        }
        return descents;
    }

    /** Returns the variables that are not at rest at zero, and so many of those that are. */
    static int[] of(Pieces pieces, double[] point, double[] descents, int entrants) {
        double[] scores = descents.clone();
        int moving = 0;
        for (int i = 0; i < scores.length; i++) {
            int set = pieces.all()[i];
            boolean rests = point[i] == 0 && pieces.distance(i, pieces.nearest(i, set, 0), 0) == 0;
            if (!rests && scores[i] < Double.POSITIVE_INFINITY) {
                scores[i] = Double.NEGATIVE_INFINITY;
                moving++;
            }
        }
        return Selection.least(scores, (int) Math.min(scores.length, (long) moving + entrants));
    }
}
