package io.cardopt.internal.proof;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.search.Incumbent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One task of branch and bound: a depth-first search below one node, for a set amount of work. It shares nothing with
 * other tasks while it runs, so its outcome depends on its node and its cutoff alone.
 */
final class Dive {
    /** The work of a new program and of setting up its relaxation: in any case, and for each variable. */
    private static final long RESTATING_WORK = 50_000;

    private static final long RESTATING_WORK_EACH = 500;

    /** The nodes that are still open. */
    final Deque<Node> open = new ArrayDeque<>();

    /** Fits of the whole program that beat the cutoff, or run off along a ray. */
    final List<Fit> found = new ArrayList<>();

    /** The least bound of the regions that were closed. */
    double closedBound = Double.POSITIVE_INFINITY;

    long nodes;
    long work;

    private final Tree tree;
    private final Run run;
    private final double gap;
    private double best;
    private double cutoff;
    private @Nullable HittingSets covers;

    Dive(Tree tree, Incumbent incumbent, double gap) {
        this.tree = tree;
        this.gap = gap;
        best = incumbent.value();
        cutoff = incumbent.cutoff(gap);
        run = tree.run();
    }

    void search(Node root, long budget) {
        long before = work;
        covers = tree.covers().at(root);
        open.push(root);
        while (hasWork(before + budget)) {
            if (open.element().isStale) {
                restate(open.pop());
            } else {
                searchOn(open.element().problem, before + budget);
            }
        }
        for (Node node : open) {
            node.workUntilExtraction -= work - before;
        }
    }

    private boolean hasWork(long enough) {
        return !open.isEmpty() && work < enough && !run.shouldStop();
    }

    @SuppressWarnings("ReferenceEquality") // A relaxation serves the nodes that share its very program.
    private void searchOn(Subproblem problem, long enough) {
        try (Relaxation relaxation = Relaxation.of(problem, run)) {
            while (hasWork(enough) && open.element().problem == problem && !open.element().isStale) {
                process(open.pop(), relaxation);
            }
        }
    }

    private void restate(Node node) {
        if (!close(node.bound) && node.propagate() != Node.Propagation.EMPTY) {
            work += RESTATING_WORK + RESTATING_WORK_EACH * node.allowed.length;
            if (!node.isDecided()) {
                node.compact();
            }
            if (node.restate()) {
                open.push(node);
            }
        }
    }

    private void process(Node node, Relaxation relaxation) {
        if (close(node.bound) || node.propagate() == Node.Propagation.EMPTY) {
            return;
        }
        if (covers != null && !covers.narrow(node, this)) {
            return;
        }
        // Any multipliers serve the probes, and those of the last node are mostly its parent's.
        boolean probesFirst = relaxation.isSolved();
        if (probesFirst && !probeLastPlaces(node, relaxation)) {
            return;
        }
        boolean isLeaf = node.isDecided();
        Claims claims = solve(node, relaxation);
        if (claims == null || (!probesFirst && !probeLastPlaces(node, relaxation))) {
            return;
        }
        if (node.problem.inPrices() && !relaxation.isSolved() && !run.shouldStop()) {
            // The active-set method copes with whatever has stalled Newton's.
            node.problem = node.problem.withOwnDiagonal();
            open.push(node);
            return;
        }
        Omissions omissions = new Omissions(node, claims, relaxation.minorant().point());
        boolean restates = relaxation.isSolved() && omissions.callForRestating(cutoff);
        node.isStale = restates || omissions.breakRows;
        if (restates) {
            open.push(node);
            return;
        }
        Branching branching = new Branching(node, relaxation, claims);
        double usage = branching.fractionalCount();
        if (!Double.isNaN(usage)) {
            branchOnCount(node, usage);
            return;
        }
        Branching.Split mending = omissions.split();
        Branching.Split split = mending != null ? mending : branching.choose();
        if (split != null) {
            branchOnPieces(node, split, branching);
        } else if (isLeaf) {
            settleLeaf(node, claims, relaxation.minorant().point());
        } else {
            open.push(node);
        }
    }

    /** Returns false if that leaves no way to a better point. */
    private boolean probeLastPlaces(Node node, Relaxation relaxation) {
        return cutoff == Double.POSITIVE_INFINITY
                || node.problem.inPrices()
                || node.problem.qp().terms().exist()
                || LastPlaces.probe(node, relaxation, this, run.backend());
    }

    /** Bounds a node, takes any point that it yields, and fixes variables. Returns false if that closes it. */
    boolean tighten(Node node, Relaxation relaxation) {
        return !close(node.bound) && node.propagate() != Node.Propagation.EMPTY && solve(node, relaxation) != null;
    }

    /** Does the same with a relaxation of its own. */
    boolean tighten(Node node) {
        try (Relaxation relaxation = Relaxation.of(node.problem, run)) {
            return tighten(node, relaxation);
        }
    }

    /** Takes a node that has been propagated. Returns the relaxed point's claims, or null if the node is closed. */
    private @Nullable Claims solve(Node node, Relaxation relaxation) {
        nodes++;
        long before = relaxation.work();
        relaxation.solve(node, cutoff);
        work += relaxation.work() - before;
        if (close(node.bound)) {
            if (covers != null) {
                covers.learn(node, relaxation, cutoff);
            }
            return null;
        }
        double[] z = relaxation.minorant().point();
        Claims claims = new Claims(node, z);
        if (relaxation.isSolved() && claims.areMet()) {
            fit(node, claims, z);
        }
        return !close(node.bound) && fixByReducedCost(node, relaxation.dual()) ? claims : null;
    }

    /** Returns whether a region with this bound is closed, and takes note of it if so. */
    boolean close(double bound) {
        boolean closed = bound >= cutoff;
        closedBound = closed && bound < closedBound ? bound : closedBound;
        return closed;
    }

    /** Drops the pieces that no better point can use, and returns false if that leaves a variable with none. */
    boolean fixByReducedCost(Node node, DualBound dual) {
        for (int i = 0; i < node.allowed.length && cutoff < Double.POSITIVE_INFINITY; i++) {
            boolean mayLose = node.isOpen(i) && dual.mayReach(i, node.allowed[i], cutoff - dual.value());
            for (int left = mayLose ? node.allowed[i] : 0; left != 0; left = Pieces.rest(left)) {
                if (close(dual.value() + dual.reducedCost(i, Pieces.first(left)))) {
                    node.allowed[i] &= ~Integer.lowestOneBit(left);
                }
            }
            if (node.allowed[i] == 0) {
                return false;
            }
        }
        return true;
    }

    private void branchOnCount(Node node, double usage) {
        Count count = node.counts.get(0);
        int below = (int) Math.floor(usage);
        Node more = node.copy();
        more.narrowCount(0, below + 1, count.most());
        node.narrowCount(0, count.fewest(), below);
        boolean upFirst = usage - below > 0.5;
        open.push(upFirst ? node : more);
        open.push(upFirst ? more : node);
    }

    /** Splits a variable's pieces. While the first side changes nothing in the relaxation, it splits again at once. */
    private void branchOnPieces(Node node, Branching.Split first, Branching branching) {
        for (Branching.Split split = first; split != null; ) {
            Node other = node.copy();
            excludeWithTwins(other, split.variable(), split.pieces());
            open.push(other);
            node.allowed[split.variable()] = split.pieces();
            boolean again =
                    !node.isStale && branching.changesNothing(split) && node.propagate() == Node.Propagation.UNCHANGED;
            split = again ? branching.choose() : null;
        }
        open.push(node);
    }

    /** A point that has a twin on those pieces and not the variable has a mirror image in the other branch. */
    private void excludeWithTwins(Node node, int i, int excluded) {
        int allowed = node.allowed[i];
        int[] origin = node.problem.origin();
        node.allowed[i] &= ~excluded;
        for (int twin : tree.twins().of(origin[i])) {
            int j = Arrays.binarySearch(origin, twin);
            if (j >= 0 && node.allowed[j] == allowed) {
                node.allowed[j] &= ~excluded;
            }
        }
    }

    /** Ends a node with nothing left to split. If its bound falls short, that limits the whole proof. */
    private void settleLeaf(Node node, Claims claims, double[] z) {
        if (!node.pieces().rows().isEmpty()) {
            node.isStale = true;
            open.push(node);
        } else if (!node.problem.isPlain()) {
            // Lent curvature and smoothing leave a gap even here, so the leaf gets the plain relaxation, which is
            // exact.
            node.compact();
            node.problem = node.problem.plain();
            try (Relaxation plain = Relaxation.of(node.problem, run)) {
                process(node, plain);
            }
        } else if (fit(node, claims, z).end() != Fit.End.INFEASIBLE || hasLotsLeft(node)) {
            closedBound = Math.min(closedBound, node.bound);
        }
    }

    /** A fit keeps each variable on one lot, and so refutes no others. */
    private static boolean hasLotsLeft(Node node) {
        return Arrays.stream(node.survivors()).anyMatch(node.pieces().lots()::has);
    }

    /** Fits the claimed pieces on the whole program. */
    private Fit fit(Node node, Claims claims, double[] z) {
        Fit fit = tree.fit(node.problem, claims.choice, z);
        if (fit.value() < best || fit.end() == Fit.End.RAY) {
            found.add(fit);
        }
        if (fit.value() < best) {
            best = fit.value();
            cutoff = Math.min(cutoff, Incumbent.cutoff(best, gap, 0));
        }
        return fit;
    }

    List<Cover> learnt() {
        return covers == null ? List.of() : covers.learnt;
    }

    double cutoff() {
        return cutoff;
    }
}
