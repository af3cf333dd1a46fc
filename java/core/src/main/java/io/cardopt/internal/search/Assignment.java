package io.cardopt.internal.search;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Pieces;
import java.util.Arrays;

/** A piece and a value for each variable, with the places that they take in the counts. */
final class Assignment {
    final Pieces pieces;
    final byte[] choice;

    /** With its slacks. */
    final double[] point;

    private final int[] usages;

    Assignment(Pieces pieces, byte[] choice, double[] point) {
        this.pieces = pieces;
        this.choice = choice;
        this.point = point;
        usages = pieces.usages(choice);
    }

    static Assignment of(Pieces pieces, Fit fit) {
        double[] point = fit.point(pieces.size());
        return new Assignment(pieces, pieces.choiceAt(point), point);
    }

    Assignment copy() {
        return new Assignment(pieces, choice.clone(), point.clone());
    }

    int usage(int count) {
        return usages[count];
    }

    /** Returns a variable's other pieces. */
    int others(int i) {
        return pieces.all()[i] & ~(1 << choice[i]);
    }

    /** Returns the other points at which a variable could rest. */
    int rests(int i) {
        return pieces.points(i, others(i));
    }

    /** Returns whether a variable is on a point, and has another piece. */
    boolean canEnter(int i) {
        return others(i) != 0 && pieces.isPoint(i, choice[i]);
    }

    /** Returns the nonzeros that have a point to rest at. */
    int[] leavers() {
        return Selection.where(choice.length, i -> point[i] != 0 && rests(i) != 0);
    }

    /** Returns the move in which a variable leaves its point towards a value, for an interval if it has one. */
    Move swap(int leaving, int rest, int entering, double value, double estimate) {
        int intervals = others(entering) & ~rests(entering);
        int piece = pieces.nearest(entering, intervals != 0 ? intervals : others(entering), value);
        return new Move(leaving, rest, entering, piece, pieces.clamp(entering, piece, value), estimate);
    }

    /** Returns whether no count gets further from its range. */
    boolean allows(Move move) {
        for (int q = 0; q < usages.length; q++) {
            if (worsens(q, shift(q, move.leaving(), move.rest()) + shift(q, move.entering(), move.piece()))) {
                return false;
            }
        }
        return move.leaving() != move.entering();
    }

    /** Returns the counts that have no place to give, once a variable, if there is one, has gone to a piece. */
    Count[] fullWithout(int leaving, int rest) {
        Count[] full = new Count[usages.length];
        int size = 0;
        for (int q = 0; q < usages.length; q++) {
            if (worsens(q, shift(q, leaving, rest) + 1)) {
                full[size++] = pieces.counts().get(q);
            }
        }
        return Arrays.copyOf(full, size);
    }

    /** Returns whether each of a variable's other pieces would take a new place in one of these counts. */
    boolean needsPlace(int i, Count[] counts) {
        for (Count count : counts) {
            if (count.takers()[i] == others(i)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether a count gets further from its range as its usage changes by so much. */
    boolean worsens(int count, int shift) {
        Count limits = pieces.counts().get(count);
        return Math.abs(limits.excess(usages[count] + shift)) > Math.abs(limits.excess(usages[count]));
    }

    /** Returns how a count's usage changes as a variable, if there is one, goes to a piece. */
    int shift(int count, int i, int piece) {
        Count limits = pieces.counts().get(count);
        return i == Move.NONE ? 0 : limits.usage(i, piece) - limits.usage(i, choice[i]);
    }

    void set(int i, int piece, double value) {
        for (int q = 0; q < usages.length; q++) {
            usages[q] += shift(q, i, piece);
        }
        choice[i] = (byte) piece;
        point[i] = pieces.clamp(i, piece, value);
    }

    void make(Move move) {
        if (move.leaving() != Move.NONE) {
            set(move.leaving(), move.rest(), 0);
        }
        if (move.entering() != Move.NONE) {
            set(move.entering(), move.piece(), move.value());
        }
    }

    Fit fit(Fitter fitter) {
        return fitter.fit(choice, point);
    }

    Fit fitAfter(Move move, Fitter fitter) {
        Assignment next = copy();
        next.make(move);
        return next.fit(fitter);
    }
}
