package io.cardopt.internal.solve;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses the variables that are worth searching among near a fit. */
final class WorkingSets {
    /** Forces working sets of the given size on every program, so that tests can compare them with enumeration. */
    private static final String FORCED_SIZE = "cardopt.internal.workingSet";

    /** With no relaxation to rank the variables, a set is as large as gives a move this many swaps to price. */
    private static final int SWAPS_A_MOVE = 50_000;

    private static final int MAX_UNRANKED = 2000;

    /** The nonzeros to expect where there is no limit. A set grows with its support. */
    private static final int USUAL_SUPPORT = 100;

    /** Keeps a variable with no curvature from dividing by zero, in scaled units. */
    private static final double LEAST_CURVATURE = 1e-9;

    private final Workspace workspace;
    private final Qp qp;
    private final int size;

    WorkingSets(Workspace workspace) {
        this.workspace = workspace;
        qp = workspace.qp;
        int unranked = Math.min(MAX_UNRANKED, SWAPS_A_MOVE / Math.max(1, places(qp)));
        size = areForced() ? sizeFor(qp) : Math.max(sizeFor(qp), unranked);
    }

    static boolean areForced() {
        return Integer.getInteger(FORCED_SIZE) != null;
    }

    /** Returns the least size of a set. */
    static int sizeFor(Qp qp) {
        return Integer.getInteger(FORCED_SIZE, 3 * places(qp) + 50);
    }

    /** Returns whether some count limits the variables that may leave their points. */
    static boolean isLimited(Qp qp) {
        return limits(qp).findAny().isPresent();
    }

    /** Returns how many variables may be expected to leave their points. */
    static int places(Qp qp) {
        return limits(qp).min().orElse(USUAL_SUPPORT);
    }

    /**
     * Returns the upper limits of the counts in which most variables take a place as soon as they leave their points.
     */
    private static IntStream limits(Qp qp) {
        Pieces pieces = qp.pieces();
        return pieces.counts().stream()
                .filter(count -> {
                    int[] takers = count.takers();
                    int members = Selection.where(
                                    qp.size(),
                                    i -> takers[i] != 0 && (pieces.all()[i] & ~takers[i] & ~pieces.points()[i]) == 0)
                            .length;
                    return count.most() < members && 2 * members > qp.size();
                })
                .mapToInt(Count::most);
    }

    /** Returns whether a set would leave out enough of the variables to be worth its rounds. */
    boolean areWorthwhile() {
        long optional = Selection.where(qp.size(), i -> qp.pieces().isZero(i, 0)).length;
        return (workspace.isLarge() && 2 * (optional - size) > qp.size()) || areForced();
    }

    /** Returns a fit's support, and the variables with the steepest descent from it. */
    int[] around(Fit fit) {
        return Selection.least(scores(fit), Math.max(size, 2 * fit.support().length));
    }

    /** Scores each variable by its slope over the root of its curvature, which orders what a step on it would gain. */
    private double[] scores(Fit fit) {
        Pieces pieces = qp.pieces();
        double[] slopes = workspace.reducedCosts(fit);
        double[] curvatures = qp.hessian().diagonal();
        double[] scores = new double[qp.size()];
        for (int i = 0; i < scores.length; i++) {
            double rising = pieces.upper(i, pieces.all()[i]) > 0 ? slopes[i] : Double.POSITIVE_INFINITY;
            double falling = pieces.lower(i, pieces.all()[i]) < 0 ? -slopes[i] : Double.POSITIVE_INFINITY;
            scores[i] = Math.min(rising, falling) / Math.sqrt(curvatures[i] + LEAST_CURVATURE);
        }
        Arrays.stream(fit.support()).forEach(i -> scores[i] = Double.NEGATIVE_INFINITY);
        return scores;
    }
}
