package io.cardopt.internal.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Keeps a walk from undoing its recent moves. The tenures vary at random, which breaks cycles. */
final class TabuList {
    private static final int ABSENCE = 5;
    private static final int LONGEST_STAY = 4;

    final SplittableRandom random;

    private final int[] frozenUntil;
    private int step;

    TabuList(int size, SplittableRandom random) {
        this.random = random;
        frozenUntil = new int[size];
    }

    /** Returns a copy for some of the variables, which are numbered by their places. */
    TabuList among(int[] variables) {
        TabuList copy = new TabuList(variables.length, random);
        Arrays.setAll(copy.frozenUntil, a -> frozenUntil[variables[a]]);
        copy.step = step;
        return copy;
    }

    boolean forbids(int variable) {
        return variable != Move.NONE && frozenUntil[variable] > step;
    }

    /** Notes a move that was made from a support with the given numbers of variables in and out. */
    void record(Move move, int held, int notHeld) {
        step++;
        if (move.leaving() != Move.NONE) {
            frozenUntil[move.leaving()] = step + Math.min(notHeld / 2, ABSENCE + random.nextInt(ABSENCE + 1));
        }
        if (move.entering() != Move.NONE) {
            frozenUntil[move.entering()] = step + Math.min(held / 2, 1 + random.nextInt(LONGEST_STAY));
        }
    }
}
