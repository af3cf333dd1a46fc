package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Depth-first branch and bound on whether any k features reach a threshold of variance. A node first chooses its
 * heaviest candidate, and then goes on without it. The search can pause and go on.
 */
final class ThresholdTree {
    /** The most entries of the matrices on a path: 200 MB, or an eighth of the heap. */
    static final long MAX_ENTRIES = Math.min(25_000_000, Runtime.getRuntime().maxMemory() / 8 / Double.BYTES);

    /** Where a search stands. */
    sealed interface Answer {}

    /** These loadings reach the threshold, up to rounding. */
    record Reached(double[] loadings) implements Answer {}

    enum State implements Answer {
        /** No k features reach the threshold. */
        REFUTED,
        PAUSED,
        TOO_LARGE
    }

    private record Node(
            SchurComplement matrix, Candidates candidates, GershgorinDiscs discs, int places, long entriesOnPath) {}

    final double threshold;
    private final CovarianceRows covariance;
    private final int[] features;
    private final int maxFeatures;
    private final Clock clock;
    private final Deque<Node> path = new ArrayDeque<>();
    private boolean hasBegun;
    private long branches;
    private long work;

    /** Takes the features that may matter, each with a variance below the threshold, and k >= 2. */
    ThresholdTree(CovarianceRows covariance, int[] features, int maxFeatures, double threshold, Clock clock) {
        this.covariance = covariance;
        this.features = features;
        this.maxFeatures = maxFeatures;
        this.threshold = threshold;
        this.clock = clock;
    }

    long branches() {
        return branches;
    }

    /** Returns the entries of all blocks that were bounded: a measure of time that is the same in every run. */
    long work() {
        return work;
    }

    /** Searches on, and pauses at the first branch beyond so much more work or so many more branches. */
    Answer advance(long moreWork, long moreBranches) {
        long workBefore = work;
        long branchesBefore = branches;
        Answer answer = hasBegun ? null : openRoot();
        while (answer == null) {
            boolean mayBranch = work - workBefore < moreWork && branches - branchesBefore < moreBranches;
            answer = path.isEmpty() ? State.REFUTED : visit(path.element(), mayBranch);
        }
        return answer;
    }

    /** Like the steps below, it returns null if the search goes on. */
    private @Nullable Answer openRoot() {
        if (features.length < 2) {
            return State.REFUTED;
        }
        if (!fits(0, features.length)) {
            return State.TOO_LARGE;
        }
        SchurComplement root = SchurComplement.root(covariance, features, threshold, clock);
        if (root == null) {
            return State.PAUSED;
        }
        hasBegun = true;
        open(root, maxFeatures, 0);
        return null;
    }

    private static boolean fits(long entriesOnPath, long rows) {
        return entriesOnPath + rows * rows <= MAX_ENTRIES;
    }

    private void open(SchurComplement matrix, int freePlaces, long entriesOnPath) {
        long entries = (long) matrix.size() * matrix.size();
        int places = Math.min(freePlaces, matrix.size());
        Candidates candidates = new Candidates(matrix.entries, places);
        GershgorinDiscs discs = new GershgorinDiscs(matrix.entries, places, candidates::strength);
        path.push(new Node(matrix, candidates, discs, places, entriesOnPath + entries));
        work += entries;
    }

    /** Tries the bounds, the cheapest first, and branches if none closes the node. */
    private @Nullable Answer visit(Node node, boolean mayBranch) {
        node.candidates.dropWeakRows(clock);
        int[] rows = node.candidates.sortedBy(node.discs.weights);
        work += (long) rows.length * rows.length;
        if (rows.length > node.places && node.discs.areWithinOne(rows, clock)) {
            return close();
        }
        rows = node.candidates.sortedBy(node.discs.weights);
        BlockCholesky cholesky = new BlockCholesky(node.matrix.entries, rows, clock);
        if (cholesky.isComplete()) {
            return close();
        }
        if (cholesky.failsWithin(node.places)) {
            return reached(node, cholesky.direction());
        }
        return mayBranch && !clock.isOver() ? branch(node, rows[0]) : State.PAUSED;
    }

    private @Nullable Answer close() {
        path.pop();
        return null;
    }

    private @Nullable Answer branch(Node node, int chosen) {
        branches++;
        int[] partners = node.candidates.partners(chosen);
        double[] row = node.matrix.entries[chosen];
        for (int partner : partners) {
            if (row[partner] * row[partner] >= 1) {
                double[] pair = new double[row.length];
                pair[chosen] = 1;
                pair[partner] = Math.signum(row[partner]);
                return reached(node, pair);
            }
        }
        // The pairs are settled, so only blocks of three or more need a node.
        if (node.places > 2 && partners.length > 1) {
            if (!fits(node.entriesOnPath, partners.length)) {
                return State.TOO_LARGE;
            }
            open(node.matrix.eliminate(chosen, partners), node.places - 1, node.entriesOnPath);
        }
        node.candidates.drop(chosen);
        return null;
    }

    private Answer reached(Node node, double[] direction) {
        return new Reached(node.matrix.loadings(direction, covariance.size()));
    }
}
