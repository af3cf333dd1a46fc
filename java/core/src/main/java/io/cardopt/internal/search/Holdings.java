package io.cardopt.internal.search;

import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Fit;
import java.util.Arrays;

/** Which of the variables with a choice a fit holds, and which moves the count limit allows from there. */
final class Holdings {
    final int[] held;

    private final Domains domains;
    private final boolean[] choices;
    private final boolean[] isHeld;
    private final int[] support;
    private final boolean full;

    Holdings(Domains domains, boolean[] choices, Fit fit) {
        this.domains = domains;
        this.choices = choices;
        isHeld = new boolean[choices.length];
        int[] kept = new int[fit.support().length];
        int[] chosen = new int[kept.length];
        int keptCount = 0;
        int chosenCount = 0;
        int counted = 0;
        for (int a = 0; a < kept.length; a++) {
            int i = fit.support()[a];
            if (choices[i] && fit.values()[a] == 0) {
                continue;
            }
            kept[keptCount++] = i;
            counted += domains.counted()[i] ? 1 : 0;
            isHeld[i] = choices[i];
            chosen[chosenCount] = i;
            chosenCount += choices[i] ? 1 : 0;
        }
        support = Arrays.copyOf(kept, keptCount);
        held = Arrays.copyOf(chosen, chosenCount);
        full = counted >= domains.maxNonzeros();
    }

    boolean isHeld(int i) {
        return isHeld[i];
    }

    boolean canEnter(int i) {
        return choices[i] && !isHeld[i];
    }

    /** Returns whether the count has a place for the entering variable, once the leaving one, if any, is gone. */
    boolean allows(int leaving, int entering) {
        return !full || !domains.counted()[entering] || (leaving != Move.NONE && domains.counted()[leaving]);
    }

    int[] supportAfter(Move move) {
        int[] next = new int[support.length + 1];
        int size = 0;
        for (int i : support) {
            next[size] = i;
            size += i == move.leaving() ? 0 : 1;
        }
        if (move.entering() != Move.NONE) {
            next[size++] = move.entering();
            Arrays.sort(next, 0, size);
        }
        return Arrays.copyOf(next, size);
    }
}
