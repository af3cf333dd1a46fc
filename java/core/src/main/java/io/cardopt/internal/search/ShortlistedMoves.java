package io.cardopt.internal.search;

import io.cardopt.internal.model.CurvedFitter;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.pieces.Pieces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Pairs the variables on points that have the largest multipliers with those that are nearest to a point. It needs no model of the objective,
 * and it repairs an infeasible support too, whose multipliers point to the variables that reduce the violation.
 * Where the fitter knows the curvature, the {@link ModelledSwaps} join those pairs or take their place.
 */
final class ShortlistedMoves implements Neighbourhood {
    /** How many variables are taken by rank, on either side of a swap. One more is taken at random. */
    private static final int RANKED = 4;

    private static final double UNPRICED = Double.NEGATIVE_INFINITY;

    private final Fitter fitter;
    private final boolean pairsAll;

    /** Takes whether to pair the two shortlists, or only their best, as another neighbourhood has the swaps. */
    ShortlistedMoves(Fitter fitter, boolean pairsAll) {
        this.fitter = fitter;
        this.pairsAll = pairsAll;
    }

    @Override
    public List<Move> propose(Fit fit, Assignment current, TabuList tabu, double aspiration) {
        double[] slopes = fitter.reducedCosts(fit);
        int[] entering = shortlist(
                IntStream.range(0, slopes.length).filter(current::canEnter), j -> -pull(current, j, slopes[j]), tabu);
        int[] leaving = shortlist(Arrays.stream(current.leavers()), i -> distanceToRest(current, i), tabu);
        List<Move> moves = new ArrayList<>();
        boolean needsPairs = pairsAll;
        if (fit.isFeasible() && fitter instanceof CurvedFitter curved) {
            ModelledSwaps model = new ModelledSwaps(curved, fit, slopes, current);
            // The model's price is no bound, so every one of them is fitted.
            for (Move swap : model.best(tabu, aspiration)) {
                moves.add(new Move(swap.leaving(), swap.rest(), swap.entering(), swap.piece(), swap.value(), UNPRICED));
            }
            needsPairs = moves.isEmpty() || !model.isWhole();
        }
        for (int j : entering) {
            double side = side(current, j, slopes[j], tabu);
            moves.add(current.swap(Move.NONE, 0, j, current.point[j] + side, UNPRICED));
            for (int i : leaving) {
                if (needsPairs || (i == leaving[0] && j == entering[0])) {
                    double value = current.point[j] + side * distanceToRest(current, i);
                    moves.add(current.swap(i, rest(current, i), j, value, UNPRICED));
                }
            }
        }
        for (int i : leaving) {
            if (mayGainByResting(current, i)) {
                moves.add(new Move(i, rest(current, i), Move.NONE, 0, 0, UNPRICED));
            }
        }
        addCrossings(current, tabu, moves);
        moves.removeIf(move -> !current.allows(move));
        return moves;
    }

    /** A jump in a row may be mended by taking a variable to its next interval. Those nearest to one come first. */
    private static void addCrossings(Assignment current, TabuList tabu, List<Move> moves) {
        Pieces pieces = current.pieces;
        IntUnaryOperator next = i -> pieces.nearest(i, current.others(i) & ~current.rests(i), current.point[i]);
        IntStream inside = IntStream.range(0, pieces.rows().isEmpty() ? 0 : pieces.size())
                .filter(i -> !pieces.isPoint(i, current.choice[i]) && next.applyAsInt(i) != Pieces.NONE);
        for (int i : shortlist(inside, j -> pieces.distance(j, next.applyAsInt(j), current.point[j]), tabu)) {
            moves.add(new Move(i, next.applyAsInt(i), Move.NONE, 0, 0, UNPRICED));
        }
    }

    static int rest(Assignment current, int i) {
        return current.pieces.nearest(i, current.rests(i), current.point[i]);
    }

    static double distanceToRest(Assignment current, int i) {
        return current.pieces.distance(i, rest(current, i), current.point[i]);
    }

    /** A fit could have gone there itself, unless the point is outside the piece, or saves a cost or a lacking place. */
    private static boolean mayGainByResting(Assignment current, int i) {
        Pieces pieces = current.pieces;
        int piece = current.choice[i];
        return pieces.distance(i, piece, pieces.from()[rest(current, i)][i]) > 0
                || pieces.costs()[piece][i] > 0
                || pieces.counts().size() > 1;
    }

    /** Returns how steeply the Lagrangian falls on the better side that the variable may go to. */
    static double pull(Assignment current, int j, double slope) {
        return !canFall(current, j) ? -slope : !canRise(current, j) ? slope : Math.abs(slope);
    }

    private static boolean canRise(Assignment current, int j) {
        return current.pieces.upper(j, current.others(j)) > current.point[j];
    }

    private static boolean canFall(Assignment current, int j) {
        return current.pieces.lower(j, current.others(j)) < current.point[j];
    }

    static double side(Assignment current, int j, double slope, TabuList tabu) {
        boolean up =
                canRise(current, j) && (!canFall(current, j) || slope < 0 || (slope == 0 && tabu.random.nextBoolean()));
        return up ? 1 : -1;
    }

    private static int[] shortlist(IntStream variables, IntToDoubleFunction rank, TabuList tabu) {
        return shortlist(variables, rank, tabu, RANKED);
    }

    /** Returns so many of the variables that are not tabu by their rank, the lowest first, and one more at random. */
    static int[] shortlist(IntStream variables, IntToDoubleFunction rank, TabuList tabu, int ranked) {
        int[] allowed = variables.filter(i -> !tabu.forbids(i)).toArray();
        double[] ranks = Arrays.stream(allowed).mapToDouble(rank).toArray();
        int[] chosen = new int[Math.min(allowed.length, ranked + 1)];
        for (int c = 0; c < chosen.length; c++) {
            int best = c < ranked ? c : tabu.random.nextInt(c, allowed.length);
            for (int a = c + 1; a < allowed.length && c < ranked; a++) {
                best = ranks[a] < ranks[best] ? a : best;
            }
            chosen[c] = allowed[best];
            allowed[best] = allowed[c];
            ranks[best] = ranks[c];
        }
        return chosen;
    }
}
