package io.cardopt.internal.proof;

import io.cardopt.internal.model.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The latest {@link Cover}s of a tree. It changes only between rounds, so that no dive depends on another of its round.
 */
final class CoverPool {
    /** The words of all covers together: scanning them is a small share of a dive. */
    private static final int MAX_WORDS = 50_000;

    private final List<Cover> covers = new ArrayList<>();
    private @Nullable Node root;

    /** Begins to learn covers of a node's subproblem, if that has terms and a count. */
    void learnFor(Node node) {
        root = node.problem.qp().terms().exist() && !node.counts.isEmpty() ? new Node(node.problem) : null;
        covers.clear();
    }

    void addAll(List<Cover> learnt) {
        covers.addAll(learnt);
        int most = covers.isEmpty() ? 0 : MAX_WORDS / covers.get(0).members().length;
        if (covers.size() > most + most / 4) {
            covers.subList(0, covers.size() - most).clear();
        }
    }

    /** Returns the covers for a dive from a node: those that it has yet to meet, and has the fewest ways to. */
    @Nullable
    HittingSets at(Node node) {
        if (root == null) {
            return null;
        }
        HittingSets sets = new HittingSets(root);
        if (sets.load(node)) {
            double[] ways = new double[covers.size()];
            Arrays.setAll(ways, c -> sets.waysToMeet(covers.get(c)));
            for (int c : Selection.least(ways, HittingSets.CAPACITY * 3 / 4)) {
                sets.add(covers.get(c));
            }
        }
        return sets;
    }
}
