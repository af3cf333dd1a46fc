package io.cardopt.internal.search;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits the support without each of its variables in turn, and pairs that variable with those that the multipliers then
 * pull in hardest. It needs no curvature, and sees the variable that nearly repeats a held one, which has hardly any
 * slope until that one leaves.
 */
final class DropAndAddMoves implements Neighbourhood {
    /** The leaving variables that are tried, smallest first, and the entering ones for each. */
    private static final int LEAVING = Integer.getInteger("lv", 10);

    private static final int ENTERING = Integer.getInteger("en", 3);

    private final Fitter fitter;
    private final Neighbourhood others;

    DropAndAddMoves(Fitter fitter) {
        this.fitter = fitter;
        others = new ShortlistedMoves(fitter, false);
    }

    @Override
    public List<Move> propose(Fit fit, Assignment current, TabuList tabu, double aspiration) {
        List<Move> moves = new ArrayList<>(others.propose(fit, current, tabu, aspiration));
        for (int i : ShortlistedMoves.shortlist(
                Arrays.stream(current.leavers()),
                j -> ShortlistedMoves.distanceToRest(current, j),
                tabu,
                LEAVING - 1)) {
            int rest = ShortlistedMoves.rest(current, i);
            Assignment without = current.copy();
            without.make(new Move(i, rest, Move.NONE, 0, 0, 0));
            double[] slopes = fitter.reducedCosts(without.fit(fitter));
            IntStream resting = IntStream.range(0, slopes.length).filter(j -> j != i && current.canEnter(j));
            for (int j : ShortlistedMoves.shortlist(
                    resting, k -> -ShortlistedMoves.pull(current, k, slopes[k]), tabu, ENTERING)) {
                double side = ShortlistedMoves.side(current, j, slopes[j], tabu);
                double value = current.point[j] + side * ShortlistedMoves.distanceToRest(current, i);
                moves.add(current.swap(i, rest, j, value, Double.NEGATIVE_INFINITY));
            }
        }
        moves.removeIf(move -> !current.allows(move));
        return moves;
    }
}
