package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Team;
import io.cardopt.internal.pieces.Kinks;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;

/**
 * Tightens bounds by what the rows imply: a budget caps every weight. Finite bounds make the dual bound safe, and the
 * relaxation of the count stronger. A bound never moves past zero, so no variable loses its choice.
 */
public final class ImpliedBounds {
    /** Implied bounds are widened by this share of the row's terms, well beyond the verifier's tolerance. */
    private static final double SLACK = 1e-8;

    private static final int PASSES = 2;

    private ImpliedBounds() {}

    public static Pieces tighten(Qp qp) {
        Pieces pieces = qp.pieces();
        double[] lower = new double[qp.size()];
        double[] upper = new double[qp.size()];
        Arrays.setAll(lower, i -> pieces.lower(i, pieces.all()[i]));
        Arrays.setAll(upper, i -> pieces.upper(i, pieces.all()[i]));
        for (int pass = 0; pass < PASSES; pass++) {
            for (int r = 0; r < qp.rowCount(); r++) {
                Team.poll();
                tighten(qp.rows()[r], 1, qp.rowUpper()[r] + greatestRelief(qp.kinks(), r), lower, upper);
                tighten(qp.rows()[r], -1, -qp.rowLower()[r], lower, upper);
            }
        }
        return pieces.clip(lower, upper);
    }

    /** Returns the most by which its kinks can lower a row: each term |t - at| - |at| is at least -|at|. */
    private static double greatestRelief(Kinks kinks, int row) {
        int j = Arrays.binarySearch(kinks.rows(), row);
        double relief = 0;
        for (int k = 0; k < kinks.at().length && j >= 0; k++) {
            for (int i = 0; i < kinks.counts().length; i++) {
                relief += kinks.weights()[j][k][i] * Math.abs(kinks.at()[k][i]);
            }
        }
        return relief;
    }

    /** Applies {@code sign * row'z <= limit}. */
    private static void tighten(double[] row, double sign, double limit, double[] lower, double[] upper) {
        double least = 0;
        double terms = Math.abs(limit);
        int unbounded = 0;
        for (int i = 0; i < row.length && Double.isFinite(limit); i++) {
            double term = leastTerm(sign * row[i], lower[i], upper[i]);
            unbounded += Double.isFinite(term) ? 0 : 1;
            least += Double.isFinite(term) ? term : 0;
            terms += Double.isFinite(term) ? Math.abs(term) : 0;
        }
        for (int i = 0; i < row.length && Double.isFinite(limit); i++) {
            double coefficient = sign * row[i];
            double own = leastTerm(coefficient, lower[i], upper[i]);
            if (coefficient == 0 || unbounded > (Double.isFinite(own) ? 0 : 1)) {
                continue;
            }
            double implied = (limit - least + (Double.isFinite(own) ? own : 0) + SLACK * terms) / coefficient;
            if (coefficient > 0 && implied > Math.max(0, lower[i])) {
                upper[i] = Math.min(upper[i], implied);
            } else if (coefficient < 0 && implied < Math.min(0, upper[i])) {
                lower[i] = Math.max(lower[i], implied);
            }
        }
    }

    private static double leastTerm(double coefficient, double lower, double upper) {
        return coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? lower : upper);
    }
}
