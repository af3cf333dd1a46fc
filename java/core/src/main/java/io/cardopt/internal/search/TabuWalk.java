package io.cardopt.internal.search;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Pieces;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One tabu search over the choices of pieces: it always takes the best allowed move, uphill too. One thread uses it at a time. */
final class TabuWalk {
    /** The multiplications of the longest walk. */
    private static final double MAX_WORK = 1e9;

    private static final int LEAST_MOVES = 20;

    /** The best fit of a walk, and the number of moves that it made. */
    record Outcome(Fit best, int moves) {}

    private record Step(Move move, Fit fit) {}

    private final Pieces pieces;
    private final Fitter fitter;
    private final Neighbourhood whenFeasible;
    private final Neighbourhood repair;
    private final Run run;

    TabuWalk(Pieces pieces, Fitter fitter, Neighbourhood whenFeasible, Run run) {
        this.pieces = pieces;
        this.fitter = fitter;
        this.whenFeasible = whenFeasible;
        this.run = run;

        repair = new ShortlistedMoves(fitter, true);
    }

    /** Walks until the given number of moves in a row have found nothing better. */
    Outcome walk(Fit start, int patience, SplittableRandom random) {
        TabuList tabu = new TabuList(pieces.size(), random);
        whenFeasible.forget();
        Fit current = start;
        Fit best = start;
        int moves = 0;
        int mostMoves = mostMoves(start.support().length);
        for (int idle = 0;
                idle <= patience && moves < mostMoves && current.end() != Fit.End.RAY && !run.shouldStop();
                moves++) {
            Assignment assignment = Assignment.of(pieces, current);
            Step step = bestStep(current, assignment, tabu, best);
            if (step == null) {
                break;
            }
            int leavers = assignment.leavers().length;
            tabu.record(step.move, leavers, pieces.size() - leavers);
            current = step.fit;
            boolean better = current.isBetterThan(best) || current.end() == Fit.End.RAY;
            best = better ? current : best;
            idle = better ? 0 : idle + 1;
        }
        return new Outcome(best, moves);
    }

    /** A move costs a fit and a price for each pair, so a walk on a large support is kept short. */
    private int mostMoves(double support) {
        return (int) Math.max(LEAST_MOVES, MAX_WORK / (1 + support * (support * support / 6 + 10.0 * pieces.size())));
    }

    /** Fits the proposed moves in order, until the next one's optimistic price cannot win. */
    private @Nullable Step bestStep(Fit current, Assignment assignment, TabuList tabu, Fit best) {
        Neighbourhood neighbourhood = current.isFeasible() ? whenFeasible : repair;
        double aspiration = current.isFeasible() ? best.target() - current.value() : 0;
        Step chosen = null;
        for (Move move : neighbourhood.propose(current, assignment, tabu, aspiration)) {
            boolean priced = move.estimate() > Double.NEGATIVE_INFINITY;
            if ((chosen != null && priced && current.value() + move.estimate() >= chosen.fit.target())
                    || run.shouldStop()) {
                break;
            }
            Fit fit = assignment.fitAfter(move, fitter);
            boolean allowed =
                    fit.isBetterThan(best) || !(tabu.forbids(move.leaving()) || tabu.forbids(move.entering()));
            if (allowed && (chosen == null || fit.isBetterThan(chosen.fit))) {
                chosen = new Step(move, fit);
            }
        }
        return chosen;
    }

    /** Hands the moves of so many variables to others, all at random, where the counts allow it. */
    Fit perturb(Fit fit, int swaps, SplittableRandom random) {
        Assignment moved = Assignment.of(pieces, fit);
        int[] leavers = moved.leavers();
        for (int swap = 0; swap < swaps && leavers.length > 0; swap++) {
            int place = random.nextInt(leavers.length);
            int leaving = leavers[place];
            int entering = random.nextInt(pieces.size());
            if (moved.canEnter(entering) && moved.rests(leaving) != 0) {
                int rest = pieces.nearest(leaving, moved.rests(leaving), moved.point[leaving]);
                double value = moved.point[entering] + moved.point[leaving] - pieces.from()[rest][leaving];
                Move move = moved.swap(leaving, rest, entering, value, 0);
                if (moved.allows(move)) {
                    moved.make(move);
                    leavers[place] = entering;
                }
            }
        }
        return moved.fit(fitter);
    }
}
