package io.cardopt.internal.search;

import io.cardopt.internal.backend.Cholesky;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.CurvedFitter;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Pieces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Ranks the swaps of a smooth problem by its quadratic model at a fit. The multipliers alone miss the best of them: a
 * variable that nearly repeats a held one has hardly any slope until that one leaves.
 */
final class ModelledSwaps {
    /** Each free or entering variable costs a product with the Hessian. */
    private static final int MAX_PRODUCTS = 64;

    private static final int PROPOSED = 10;

    private final Assignment current;
    private final Pieces pieces;
    private final CurvedFitter fitter;
    private final Fit fit;
    private final double[] slopes;
    private final double[] point;

    /** The variables of the support that no bound holds, their columns of the Hessian, and the inverse of their block. */
    private final int[] free;

    private double[][] columns = new double[0][];
    private double[][] inverse = new double[0][];

    ModelledSwaps(CurvedFitter fitter, Fit fit, double[] slopes, Assignment current) {
        this.current = current;
        pieces = current.pieces;
        this.fitter = fitter;
        this.fit = fit;
        this.slopes = slopes;
        point = current.point;
        free = Selection.where(pieces.size(), this::isInside);
    }

    private boolean isInside(int i) {
        return point[i] > pieces.from()[current.choice[i]][i] && point[i] < pieces.to()[current.choice[i]][i];
    }

    /** Returns whether the model leaves out no constraint and no variable, so that it needs no second opinion. */
    boolean isWhole() {
        return fit.multipliers().length == 0 && Arrays.stream(current.leavers()).allMatch(this::isInside);
    }

    /** Returns the most promising swaps, or none if the model has no minimum. */
    List<Move> best(TabuList tabu, double aspiration) {
        if (free.length == 0 || free.length > MAX_PRODUCTS || !invert()) {
            return List.of();
        }
        double[] scores = new double[pieces.size()];
        Arrays.setAll(scores, j -> current.canEnter(j) ? -steepestAfterDrop(j) : Double.NaN);
        List<Move> swaps = new ArrayList<>();
        for (int j : Selection.least(scores, MAX_PRODUCTS)) {
            price(j, swaps);
        }
        return swaps.stream()
                .filter(current::allows)
                .filter(move -> move.estimate() < aspiration
                        || !(tabu.forbids(move.leaving()) || tabu.forbids(move.entering())))
                .sorted(Comparator.comparingDouble(Move::estimate))
                .limit(PROPOSED)
                .toList();
    }

    private boolean invert() {
        int size = free.length;
        columns = Arrays.stream(free).mapToObj(i -> fitter.curvatures(fit, i)).toArray(double[][]::new);
        double[][] factor = Arrays.stream(columns)
                .map(column -> Selection.gather(column, free))
                .toArray(double[][]::new);
        try (Team alone = new Team(1)) {
            if (!Cholesky.factor(factor, size, alone)) {
                return false;
            }
        }
        inverse = new double[size][size];
        for (int a = 0; a < size; a++) {
            inverse[a][a] = 1;
            Cholesky.solve(factor, size, inverse[a]);
        }
        return true;
    }

    private double[] coupling(int j) {
        return Arrays.stream(columns).mapToDouble(column -> column[j]).toArray();
    }

    /** Returns the combination of the free variables that best stands in for one with the given coupling to them. */
    private double[] standIn(double[] coupling) {
        double[] shares = new double[free.length];
        Vectors.combine(inverse, coupling, free.length, shares, free.length);
        return shares;
    }

    private double slopeAfterDrop(int j, int a, double[] shares) {
        return slopes[j] - point[free[a]] * shares[a] / inverse[a][a];
    }

    private double steepestAfterDrop(int j) {
        double[] shares = standIn(coupling(j));
        double steepest = 0;
        for (int a = 0; a < free.length; a++) {
            steepest = Math.max(steepest, Math.abs(slopeAfterDrop(j, a, shares)));
        }
        return steepest;
    }

    private void price(int j, List<Move> swaps) {
        double[] coupling = coupling(j);
        double[] shares = standIn(coupling);
        double ownCurvature = fitter.curvatures(fit, j)[j] - Vectors.dot(coupling, shares, free.length);
        for (int a = 0; a < free.length; a++) {
            int i = free[a];
            double slope = slopeAfterDrop(j, a, shares);
            double curvature = ownCurvature + shares[a] * shares[a] / inverse[a][a];
            double step = Math.max(
                            pieces.lower(j, pieces.all()[j]),
                            Math.min(pieces.upper(j, pieces.all()[j]), point[j] - slope / curvature))
                    - point[j];
            double change = point[i] * point[i] / (2 * inverse[a][a]) + step * (slope + curvature * step / 2);
            int rest = pieces.nearest(i, current.rests(i), 0);
            if (rest != Pieces.NONE && curvature > 0 && step != 0 && Double.isFinite(change)) {
                swaps.add(current.swap(i, rest, j, point[j] + step, change));
            }
        }
    }
}
