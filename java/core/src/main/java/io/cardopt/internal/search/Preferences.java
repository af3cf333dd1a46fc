package io.cardopt.internal.search;

import io.cardopt.internal.pieces.Pieces;
import java.util.Arrays;

/**
 * What a continuous solution says of the variables' pieces.
 *
 * @param point with its slacks
 * @param scores by piece and then by variable: the lower the better, and infinite for a piece that is ruled out
 */
public record Preferences(double[] point, double[][] scores) {
    /**
     * Prefers the interval that is nearest to each value to the nearest point by so much, unless the value is there.
     *
     * @param margins negative where the point is the better
     */
    public static Preferences of(Pieces pieces, double[] point, double[] margins) {
        double[][] scores = new double[pieces.width()][pieces.size()];
        for (int i = 0; i < pieces.size(); i++) {
            int points = pieces.points(i, pieces.all()[i]);
            int home = pieces.nearest(i, points, point[i]);
            int interval = pieces.nearest(i, pieces.all()[i] & ~points, point[i]);
            double atHome = home == Pieces.NONE || pieces.distance(i, home, point[i]) > 0
                    ? margins[i]
                    : Math.min(0, margins[i]);
            for (int left = pieces.all()[i]; left != 0; left = Pieces.rest(left)) {
                int piece = Pieces.first(left);
                double further = Math.max(0, atHome) + pieces.distance(i, piece, point[i]);
                scores[piece][i] = piece == home ? atHome : piece == interval ? 0 : further;
            }
        }
        return new Preferences(point, scores);
    }

    /** Prefers the pieces that a point is on, and gives them up in the order of its distances from its points. */
    public static Preferences of(Pieces pieces, double[] point) {
        double[] margins = new double[pieces.size()];
        Arrays.setAll(margins, i -> {
            int home = pieces.nearest(i, pieces.points(i, pieces.all()[i]), point[i]);
            return home == Pieces.NONE ? 0 : pieces.distance(i, home, point[i]);
        });
        return of(pieces, point, margins);
    }
}
