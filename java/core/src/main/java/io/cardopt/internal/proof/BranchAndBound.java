package io.cardopt.internal.proof;

import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.search.Preferences;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound in rounds. A round hands the nodes with the lowest bounds to as many dives, and merges their
 * outcomes in a fixed order, so that the answer does not depend on the number of threads. The steps that work on the
 * root must come before the first round.
 */
public final class BranchAndBound {
    private static final int DIVES_A_ROUND = 32;

    /** The work of one dive, a few milliseconds': long enough to repay its set-up, short enough to stay best first. */
    private static final long DIVE_WORK = 4_000_000;

    /** While a proof has cost little, it aims at this share of the gap: an easy problem gets its very best point. */
    private static final double EXACTING_SHARE = 0.01;

    private static final long EXACTING_WORK = 100_000_000;

    private static final long QUEUE_BYTES = 128L << 20;

    private final Tree tree;
    private final Incumbent incumbent;
    private final Run run;
    private final OpenNodes open;
    private double closedBound = Double.POSITIVE_INFINITY;
    private double plainBound = Double.NEGATIVE_INFINITY;
    private long work;

    public BranchAndBound(Qp qp, Incumbent incumbent, Run run) {
        this(qp, incumbent, run, QUEUE_BYTES);
    }

    BranchAndBound(Qp qp, Incumbent incumbent, Run run, long queueBytes) {
        this.incumbent = incumbent;
        this.run = run;
        tree = new Tree(qp, new Twins(qp), new CoverPool(), run);
        open = new OpenNodes(queueBytes);
        Node root = tree.root();
        if (root != null) {
            root.bound = Math.max(root.bound, incumbent.floor());
            open.add(root, 0);
        }
    }

    /** Returns whether every node is closed, or a ray has made the rest pointless. */
    public boolean isExhausted() {
        return open.size() == 0 || incumbent.ray() != null;
    }

    /** Returns whether there is work left, and time for it. */
    public boolean canAdvance() {
        return !isExhausted() && !run.shouldStop();
    }

    /** Returns the work so far, on a clock that runs the same on every machine. */
    public long work() {
        return work;
    }

    /** Returns the scaled bound, which is positive infinity if no point is feasible. */
    public double bound() {
        return Math.min(closedBound, open.leastBound());
    }

    /** Solves the root's plain relaxation, which settles a problem whose count does not bind. */
    public void solveRoot() {
        atRoot((root, dive) -> dive.tighten(root));
    }

    /**
     * Prepares the root's perspective relaxation with the diagonal of a factor form. The tree then waits for {@link
     * #narrow}.
     *
     * @param setSize the least size of a working set
     * @return null if the pieces and the counts alone rule out every point
     */
    public @Nullable RootRelaxation relaxRoot(Factors factors, int setSize) {
        return isExhausted() ? null : new RootRelaxation(tree, root(), factors, setSize);
    }

    private Node root() {
        Node root = open.remove();
        open.add(root, 0);
        return root;
    }

    /** Leaves the root with the variables that its relaxation cannot decide for a better point. */
    public void narrow(RootRelaxation relaxation) {
        atRoot((root, dive) -> relaxation.narrow(dive));
    }

    /** Readies the root of a program with terms: it takes the diagonal that its Hessian shows, and learns covers. */
    public void prepareForTerms() {
        if (!isExhausted()) {
            Node root = root();
            root.problem = root.problem.withOwnDiagonal();
            tree.covers().learnFor(root);
        }
    }

    /** Starts the root's relaxation near a point. */
    public void startRootAt(double[] point) {
        if (!isExhausted()) {
            root().start = SparsePoint.of(point);
        }
    }

    /** Returns the solution of the root's relaxation. The root must be open, and not yet narrowed. */
    public double[] rootPoint() {
        return root().startPoint();
    }

    /** Takes a cheap diagonal at the root, which often fixes most variables. */
    public void extractCheapDiagonal() {
        atRoot((root, dive) -> {
            plainBound = root.bound;
            return !dive.close(root.bound) && new Extraction(root, dive, tree).takeCheap(incumbent.fit());
        });
    }

    /**
     * Dives from a copy of the root, for the points alone. A better incumbent fixes more variables, so this is worth a
     * small share of what the weighted diagonal would cost without it.
     */
    public void scout() {
        atRoot((root, dive) -> {
            root.problem = root.problem.multipliedOut(run);
            Dive scout = newDive();
            scout.search(root.copy(), (long) Math.min(DIVE_WORK, Math.pow(root.openCount(), 3) / 8));
            dive.found.addAll(scout.found);
            dive.nodes += scout.nodes;
            return true;
        });
    }

    /** Opens windows on the lots between which the root's relaxation lands. */
    public void openWindows() {
        atRoot((root, dive) -> root.restate() && dive.tighten(root));
    }

    /** Fits the root's diagonal to the variables that survive. */
    public void extractWeightedDiagonal() {
        atRoot((root, dive) -> dive.tighten(root) && new Extraction(root, dive, tree).takeWeighted(plainBound));
    }

    private void atRoot(BiPredicate<Node, Dive> step) {
        if (!canAdvance()) {
            return;
        }
        Node root = open.remove();
        Dive dive = newDive();
        if (step.test(root, dive)) {
            dive.open.push(root);
        }
        merge(dive);
    }

    /** Returns what the root's relaxation prefers. The root must be open, and not yet narrowed. */
    public Preferences preferences() {
        Node node = root().copy();
        try (Relaxation relaxation = Relaxation.of(node.problem, run)) {
            if (node.propagate() != Node.Propagation.EMPTY) {
                relaxation.solve(node, Double.MAX_VALUE);
            }
            return Relaxed.preferences(
                    node,
                    relaxation.minorant().point(),
                    relaxation.dual(),
                    (i, piece) -> relaxation.share(i, 1 << piece));
        }
    }

    /** Runs one round. */
    public void advance() {
        advance(Long.MAX_VALUE);
    }

    /** Runs one whose dives together do no more than about so much work. */
    public void advance(long mostWork) {
        List<Node> roots = takeBest();
        Dive[] dives = roots.stream().map(root -> newDive()).toArray(Dive[]::new);
        long usual = roots.size() < DIVES_A_ROUND / 2 ? DIVE_WORK / 4 : DIVE_WORK;
        long budget = Math.max(1, Math.min(usual, mostWork / Math.max(1, roots.size())));
        run.team()
                .run(
                        dives.length,
                        tree.qp().terms().areSerial(),
                        (task, member) -> explore(roots.get(task), dives[task], budget));
        for (Dive dive : dives) {
            merge(dive);
        }
    }

    private List<Node> takeBest() {
        List<Node> best = new ArrayList<>();
        double cutoff = incumbent.cutoff(gap());
        while (open.size() > 0 && best.size() < DIVES_A_ROUND) {
            Node node = open.remove();
            if (node.bound >= cutoff) {
                closedBound = Math.min(closedBound, node.bound);
            } else {
                best.add(node);
            }
        }
        return best;
    }

    private void explore(Node node, Dive dive, long budget) {
        boolean isDue = node.workUntilExtraction < 0 && !run.shouldStop();
        double plain = isDue && node.problem.isPlain() ? node.bound : Double.NEGATIVE_INFINITY;
        if (!isDue || new Extraction(node, dive, tree).takeWeighted(plain)) {
            dive.search(node, budget);
        }
    }

    private Dive newDive() {
        return new Dive(tree, incumbent, gap());
    }

    private double gap() {
        return run.options().gap() * (work < EXACTING_WORK ? EXACTING_SHARE : 1);
    }

    private void merge(Dive dive) {
        dive.found.forEach(incumbent::offer);
        tree.covers().addAll(dive.learnt());
        closedBound = Math.min(closedBound, dive.closedBound);
        run.tally().nodes += dive.nodes;
        work += dive.work;
        int count = dive.open.size();
        while (!dive.open.isEmpty()) {
            Node node = dive.open.removeLast();
            // The nodes of one dive share a copy of the matrix, unless they still use the whole program's.
            long size = node.problem.size() < tree.qp().size() ? node.problem.size() : 0;
            // Where pieces are restated, each node may have tables of its own.
            long tables = node.pieces().areExact()
                    ? 0
                    : (long) node.allowed.length
                            * node.pieces().width()
                            * (3 + 2 * node.pieces().rows().size());
            open.add(node, Double.BYTES * (size * size / count + tables));
        }
    }
}
