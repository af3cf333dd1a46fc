package io.cardopt.internal.proof;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.prices.FactorCosts;
import io.cardopt.internal.prices.Prices;
import io.cardopt.internal.prices.Responses;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.search.Preferences;
import io.cardopt.internal.search.Rounding;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The perspective relaxation of a whole factor form. Where few of its variables can leave zero, it is solved on a
 * working set of them. The bound holds at any prices, so one product turns the set's solution into a bound on all
 * variables, whose reduced costs choose the next set.
 */
public final class RootRelaxation implements AutoCloseable {
    private static final int MAX_ROUNDS = 100;

    /** The sets have converged when the other variables take less than this share from the bound. */
    private static final double CONVERGED = 2e-5;

    /** With more factors, a Gram matrix of all variables costs more than the rounds that it saves. */
    private static final int MAX_GUESSED_RANK = 300;

    /** A smoothed value below this, in scaled units, is no reason to keep a variable in the set. */
    private static final double NEGLIGIBLE = 1e-2;

    /** Once the bound on all variables is this share of the cutoff, a set's own bound is a fair guide to it. */
    private static final double NEAR_CUTOFF = 0.9;

    final Node root;

    private final Tree tree;
    private Qp qp;

    /** The root's program before any window was opened. */
    private final Subproblem unopened;

    private final Factors factors;
    private int setSize;
    private double[][] shares;
    private DualBound dual;
    private @Nullable FactorCosts costs;
    private Prices prices;
    private Minorant minorant;
    private int[] set;

    /** Takes a root that has been propagated, and the least size of a working set. */
    RootRelaxation(Tree tree, Node root, Factors factors, int setSize) {
        this.tree = tree;
        this.root = root;
        this.factors = factors;
        this.setSize = setSize;
        unopened = root.problem.withQp(root.program());
        qp = root.problem.qp();
        shares = new double[qp.pieces().width()][qp.size()];
        dual = new DualBound(qp, tree.run());
        set = IntStream.range(0, qp.size()).toArray();
        prices = new Prices(new double[factors.rank()], new double[qp.rowCount()], 0);
        minorant = new Minorant(0, factors.specific(), qp.linear(), prices.rows(), root.startPoint(), 0, 0);
        if (2 * setSize <= qp.size()) {
            prices = factors.rank() > MAX_GUESSED_RANK ? prices : costs().guess(tree.run());
            minorant = costs().minorant(prices, minorant.point());
            dual.evaluate(root, minorant, root.countPrices, 0);
            set = nextSet();
        }
    }

    /** Solves on one set after the other, until the others add too little to matter beside the given cutoff. */
    public void solve(double cutoff) {
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS && (round == 0 || !tree.run().isOverdue()); round++) {
            double onSet = solveOnSet(cutoff);
            int lead = root.leadingCount();
            if (onSet == Double.POSITIVE_INFINITY && dual.provesInfeasible(root, minorant, root.countPrices, lead)) {
                root.bound = onSet;
                return;
            }
            double onAll = dual.evaluate(root, minorant, root.countPrices, lead);
            // Sets that drop as much as they take in would take turns for ever.
            setSize = round > 0 && Double.isFinite(onAll) && onAll <= before
                    ? Math.max(setSize, 2 * set.length)
                    : setSize;
            before = onAll;
            root.bound = Math.max(root.bound, onAll);
            double enough = Math.min(Relaxation.worthwhile(onAll, cutoff), CONVERGED * Math.abs(onSet));
            if (set.length == qp.size() || onAll >= cutoff || (onSet - onAll <= enough && Double.isFinite(onSet))) {
                return;
            }
            int[] last = set;
            set = nextSet();
            if (Arrays.equals(last, set)) {
                return;
            }
        }
    }

    /** Returns the bound with all other variables at zero. */
    private double solveOnSet(double cutoff) {
        Node node = root.copy();
        if (set.length < qp.size()) {
            double[] start = new double[qp.size()];
            Arrays.stream(set).forEach(i -> start[i] = minorant.point()[i]);
            node.start = SparsePoint.of(qp.withSlacks(start));
            node.restrict(set);
        }
        node.prices = root.prices;
        node.bound = Double.NEGATIVE_INFINITY;
        node.problem = SmallerSpaceSolver.prefersPrices(qp, set.length) && set.length > 0
                ? node.problem.inItsPrices()
                : node.problem.multipliedOut(tree.run()).withOwnDiagonal();
        if (node.propagate() == Node.Propagation.EMPTY) {
            return Double.NaN;
        }
        tree.run().tally().nodes++;
        try (Relaxation relaxation = Relaxation.of(node.problem, tree.run())) {
            // An early set whose bound passes the cutoff says nothing of the others, so its solve goes on.
            boolean speaksForAll = set.length == qp.size() || root.bound > NEAR_CUTOFF * cutoff;
            relaxation.solve(node, speaksForAll ? cutoff : Double.POSITIVE_INFINITY);
            adopt(node, relaxation);
            return node.bound == Double.POSITIVE_INFINITY
                    ? node.bound
                    : relaxation.dual().value();
        }
    }

    private void adopt(Node node, Relaxation relaxation) {
        Minorant found = relaxation.minorant();
        double[] point = qp.withSlacks(node.problem.lift(found.point()));
        prices = relaxation.prices(factors.restrict(set));
        minorant =
                node.problem.inPrices() && set.length == qp.size() ? found.at(point) : costs().minorant(prices, point);
        root.start = SparsePoint.of(point);
        // The prices of a set that cannot meet the rows point to those that can help, but are no start.
        root.countPrices = relaxation.isSolved() ? node.countPrices : new double[root.counts.size()];
        root.prices = relaxation.isSolved() ? prices : null;
        for (int piece = 0; piece < shares.length; piece++) {
            // The others are at zero, which is their first piece.
            Arrays.fill(shares[piece], piece == 0 ? 1 : 0);
            for (int a = 0; a < set.length; a++) {
                shares[piece][set[a]] = relaxation.share(a, 1 << piece);
            }
        }
    }

    private FactorCosts costs() {
        if (costs == null) {
            costs = new FactorCosts(qp, factors, tree.run());
        }
        return costs;
    }

    /** Returns the variables that are not or cannot be zero, and those that gain most, up to so many in all. */
    private int[] nextSet() {
        double[] scores = new double[qp.size()];
        Arrays.setAll(scores, this::entryScore);
        int needed = Selection.where(scores.length, i -> scores[i] == Double.NEGATIVE_INFINITY).length;
        int size = Math.max(setSize, needed + needed / 2);
        if (2 * size > qp.size()) {
            return IntStream.range(0, qp.size()).toArray();
        }
        for (Count count : root.counts) {
            // With too few members, the price of a lower limit would rise without end.
            double[] ofMembers = new double[count.fewest() > 0 ? scores.length : 0];
            Arrays.setAll(ofMembers, i -> (root.allowed[i] & count.takers()[i]) != 0 ? scores[i] : Double.NaN);
            Arrays.stream(Selection.least(ofMembers, 2 * Math.max(0, count.fewest()) + 1))
                    .forEach(i -> scores[i] = Double.NEGATIVE_INFINITY);
        }
        return Selection.least(scores, size);
    }

    private double entryScore(int i) {
        int first = Pieces.first(root.allowed[i]);
        if (Math.abs(minorant.point()[i]) > NEGLIGIBLE || !qp.pieces().isZero(i, first) || takesPlace(i, first)) {
            return Double.NEGATIVE_INFINITY;
        }
        double gain = Double.POSITIVE_INFINITY;
        for (int others = Pieces.rest(root.allowed[i]); others != 0; others = Pieces.rest(others)) {
            gain = Math.min(gain, dual.gain(i, first, Pieces.first(others)));
        }
        // Of those that gain nothing, the ones with the lowest cost are the nearest to doing so.
        return Math.max(-Double.MAX_VALUE, gain < 0 ? gain : gain + Math.abs(minorant.costs()[i]));
    }

    private boolean takesPlace(int i, int piece) {
        for (Count count : root.counts) {
            if (count.usage(i, piece) != 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * Moves each variable's window on its lots to where the last prices would take it if it left its points. A solve
     * must follow.
     */
    public void openWindows() {
        Pieces pieces = unopened.qp().pieces();
        byte[] choice = new byte[qp.size()];
        double[] wanted =
                Responses.of(qp.withPieces(pieces.hulls()), choice, minorant).point();
        for (int i = 0; i < choice.length; i++) {
            int intervals = pieces.all()[i] & ~pieces.points()[i];
            wanted[i] =
                    intervals == 0 ? Double.NaN : pieces.clamp(i, pieces.nearest(i, intervals, wanted[i]), wanted[i]);
        }
        root.problem = unopened;
        root.allowed = pieces.all().clone();
        root.counts = pieces.counts();
        root.restate(wanted);
        qp = root.problem.qp();
        shares = new double[qp.pieces().width()][qp.size()];
        dual = new DualBound(qp, tree.run());
        close();
        costs = null;
    }

    /** Returns the point that its preferences round to, which need not meet the rows, with its own multipliers. */
    public Fit rounded() {
        double[] point = Rounding.point(qp.pieces(), preferences());
        return Fit.at(Fit.End.UNDECIDED, Selection.where(qp.size(), i -> point[i] != 0), point, prices.rows(), 0, 0);
    }

    /** Returns the scaled bound, which is positive infinity if no point is feasible. */
    public double bound() {
        return root.bound;
    }

    public Preferences preferences() {
        return Relaxed.preferences(root, minorant.point(), dual, (i, piece) -> shares[piece][i]);
    }

    /** Drops the pieces that no better point can use, and moves the root to its core. Returns false if it is closed. */
    boolean narrow(Dive dive) {
        if (dive.close(root.bound) || !dive.fixByReducedCost(root, dual)) {
            return false;
        }
        root.problem = SmallerSpaceSolver.prefersPrices(qp, root.start.indices().length)
                ? root.problem.inItsPrices()
                : root.problem.withOwnDiagonal();
        new Reduction(root, factors, prices, minorant, tree.run()).applyExactly(dive, dual.value());
        return true;
    }

    /**
     * Returns the program on about so many variables that are nearest to the margin, and those on which a point differs
     * from the relaxation. Its pieces are those that they may take.
     */
    public Subproblem core(int size, double[] point, double cutoff) {
        double[] margins = new double[qp.size()];
        Arrays.setAll(margins, i -> root.isOpen(i) ? dual.secondLeastReducedCost(i, root.allowed[i]) : Double.NaN);
        int[] nearest = Selection.least(margins, size);
        double margin =
                Arrays.stream(nearest).mapToDouble(i -> margins[i]).max().orElse(0);
        margin = Math.min(margin, cutoff - dual.value());
        Node node = root.copy();
        byte[] choice = node.choiceAt(point);
        for (int i = 0; i < choice.length; i++) {
            boolean isNear = margins[i] < margin || (margins[i] == margin && Arrays.binarySearch(nearest, i) >= 0);
            int kept = 1 << choice[i];
            for (int left = node.isOpen(i) ? node.allowed[i] : 0; left != 0; left = Pieces.rest(left)) {
                double cost = dual.reducedCost(i, Pieces.first(left));
                kept |= (isNear ? cost <= margin : cost < margin) ? Integer.lowestOneBit(left) : 0;
            }
            node.allowed[i] = kept;
        }
        new Reduction(node, factors, prices, minorant, tree.run()).applyRoughly(margin);
        return node.problem;
    }

    @Override
    public void close() {
        if (costs != null) {
            costs.close();
        }
    }

    /** Returns how many variables may be fractional: one for each price at most (Shapley and Folkman). */
    public int mostFractional() {
        return Math.min(factors.rank() + qp.rowCount() + root.counts.size(), root.start.indices().length);
    }
}
