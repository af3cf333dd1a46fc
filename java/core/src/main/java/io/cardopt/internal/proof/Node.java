package io.cardopt.internal.proof;

import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.LotWindows;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.prices.Prices;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Restriction;
import io.cardopt.internal.qp.RowFolding;
import io.cardopt.internal.simplex.Vertex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A region of the search: the pieces that each variable may take, and a range for each count. */
final class Node {
    /** A copy of the Hessian is worth its time and memory if no more than this share of the variables survives. */
    private static final double COMPACTED_SHARE = 0.85;

    Subproblem problem;
    int[] allowed;

    /** The problem's counts, perhaps with narrower ranges. Nobody changes the list. */
    List<Count> counts;

    /** Where to start the relaxation: a point with its slacks, and prices or a basis. Nobody changes the arrays. */
    SparsePoint start = SparsePoint.of(new double[0]);

    double[] countPrices;

    @Nullable
    Prices prices;

    @Nullable
    Vertex vertex;

    /** No point of the region has a lower scaled objective. */
    double bound = Double.NEGATIVE_INFINITY;

    /** How much more work on the way down calls for a smaller problem with a new diagonal. */
    long workUntilExtraction = Long.MAX_VALUE;

    /** Whether its program should be {@linkplain #restate restated} before it is solved. */
    boolean isStale;

    /** Creates the node that covers a whole subproblem. */
    Node(Subproblem problem) {
        this(problem, problem.qp().pieces().all(), problem.qp().pieces().counts());
    }

    private Node(Subproblem problem, int[] allowed, List<Count> counts) {
        this.problem = problem;
        this.allowed = allowed.clone();
        this.counts = counts;
        countPrices = new double[counts.size()];
    }

    Node copy() {
        Node copy = new Node(problem, allowed, counts);
        copy.start = start;
        copy.countPrices = countPrices;
        copy.prices = prices;
        copy.vertex = vertex;
        copy.bound = bound;
        copy.isStale = isStale;
        copy.workUntilExtraction = workUntilExtraction;
        return copy;
    }

    Pieces pieces() {
        return problem.qp().pieces();
    }

    boolean isOpen(int i) {
        return Pieces.isOpen(allowed[i]);
    }

    /** Returns whether a variable has one point left. */
    boolean isFixed(int i) {
        return !isOpen(i) && pieces().points(i, allowed[i]) != 0;
    }

    /** Returns the variables that are not fixed. */
    int[] survivors() {
        return Selection.where(allowed.length, i -> !isFixed(i));
    }

    int openCount() {
        return Selection.where(allowed.length, this::isOpen).length;
    }

    /** Returns whether every variable has one piece. */
    boolean isDecided() {
        for (int set : allowed) {
            if (Pieces.isOpen(set)) {
                return false;
            }
        }
        return true;
    }

    boolean hasCountPrices() {
        return Arrays.stream(countPrices).anyMatch(price -> price != 0);
    }

    /** Returns the count with the highest price, or else the first: the one that matters most. */
    int leadingCount() {
        int leading = 0;
        for (int q = 1; q < countPrices.length; q++) {
            leading = Math.abs(countPrices[q]) > Math.abs(countPrices[leading]) ? q : leading;
        }
        return leading;
    }

    /** Returns how many more variables may take a place in a count. */
    int placesLeft(Count count) {
        int left = count.most();
        for (int i = 0; i < allowed.length; i++) {
            left -= (allowed[i] & ~count.takers()[i]) == 0 ? 1 : 0;
        }
        return left;
    }

    void narrowCount(int q, int fewest, int most) {
        List<Count> narrower = new ArrayList<>(counts);
        narrower.set(q, counts.get(q).withRange(fewest, most));
        counts = narrower;
    }

    /** Returns its program, with its own pieces and ranges. */
    Qp program() {
        return problem.qp().withPieces(pieces().only(allowed.clone()).withCounts(counts));
    }

    /** Returns the start as a point with its slacks. */
    double[] startPoint() {
        return start.toDense(problem.size() + problem.qp().rowCount());
    }

    /** Returns the allowed pieces that are nearest to a point. */
    byte[] choiceAt(double[] point) {
        return pieces().only(allowed).choiceAt(point);
    }

    /** Moves the node to a subproblem of its survivors alone, unless that saves too little. */
    void compact() {
        int[] kept = survivors();
        if (kept.length < COMPACTED_SHARE * allowed.length) {
            restrict(kept);
        }
    }

    /** Moves the node to a subproblem of some variables, with each other one where it is nearest to the start. */
    void restrict(int[] kept) {
        double[] point = startPoint();
        byte[] choice = choiceAt(point);
        for (int i = 0; i < choice.length; i++) {
            point[i] = pieces().clamp(i, choice[i], point[i]);
        }
        Restriction fixed = Restriction.of(program(), kept, choice, point);
        moveTo(problem.narrowedTo(fixed.part(), kept, choice, point), fixed.project(point));
    }

    /** Makes the node cover all of another subproblem. The factors' prices may mean something else there. */
    void moveTo(Subproblem narrower, double[] point) {
        problem = narrower;
        allowed = pieces().all().clone();
        counts = pieces().counts();
        start = SparsePoint.of(point);
        prices = null;
        vertex = null;
    }

    /**
     * Tightens what its program leaves out: folds the pieces' rows at the start, and opens a window on the lots around
     * each centre. Returns false if a variable has no lot left.
     */
    boolean restate(double[] centres) {
        double[] point = startPoint();
        Qp own = program();
        own = own.pieces().lots().exist() ? own.withPieces(LotWindows.open(own.pieces(), centres)) : own;
        problem = problem.withQp(RowFolding.at(own, point));
        allowed = pieces().all().clone();
        counts = pieces().counts();
        vertex = null;
        isStale = false;
        return Arrays.stream(allowed).allMatch(set -> set != 0);
    }

    /** Does that for the variables whose start lies between two lots. */
    boolean restate() {
        double[] centres = startPoint();
        for (int i = 0; i < allowed.length; i++) {
            centres[i] = LotWindows.isBetweenLots(pieces(), i, allowed[i], centres[i]) ? centres[i] : Double.NaN;
        }
        return restate(centres);
    }

    /** Starts the relaxation at a fit of the whole program, with the price at which its least move pays for a place. */
    void startAt(double[] wholePoint) {
        double[] point = problem.project(wholePoint);
        start = SparsePoint.of(point);
        countPrices = new double[counts.size()];
        int[] usages = pieces().usages(choiceAt(point));
        for (int q = 0; q < usages.length && !hasCountPrices(); q++) {
            countPrices[q] = usages[q] < counts.get(q).most() ? 0 : leastGain(counts.get(q), point);
        }
    }

    private double leastGain(Count count, double[] point) {
        return IntStream.range(0, allowed.length)
                .filter(i -> count.isUndecided(i, allowed[i]))
                .mapToDouble(i -> {
                    int home = pieces().nearest(i, allowed[i] & ~count.takers()[i], point[i]);
                    return problem.separable()[i] * Math.pow(pieces().distance(i, home, point[i]), 2) / 2;
                })
                .filter(gain -> gain > 0)
                .min()
                .orElse(0);
    }

    /** What {@link #propagate} found. */
    enum Propagation {
        UNCHANGED,
        NARROWED,
        EMPTY
    }

    /** Decides the variables of each count that is at a limit, until none is left. */
    Propagation propagate() {
        Propagation outcome = Propagation.UNCHANGED;
        for (int q = 0, quiet = 0; quiet < counts.size(); q = (q + 1) % counts.size()) {
            Propagation step = propagate(q);
            if (step == Propagation.EMPTY) {
                return step;
            }
            outcome = step == Propagation.NARROWED ? step : outcome;
            quiet = step == Propagation.NARROWED ? 1 : quiet + 1;
        }
        return outcome;
    }

    private Propagation propagate(int q) {
        Count count = counts.get(q);
        int[] takers = count.takers();
        int certain = 0;
        int possible = 0;
        for (int i = 0; i < allowed.length; i++) {
            int taking = allowed[i] & takers[i];
            certain += taking == allowed[i] ? 1 : 0;
            possible += taking != 0 ? 1 : 0;
        }
        if (certain > count.most() || possible < count.fewest() || count.fewest() > count.most()) {
            return Propagation.EMPTY;
        }
        boolean forced = certain < possible && (certain == count.most() || possible == count.fewest());
        for (int i = 0; i < allowed.length && forced; i++) {
            if (count.isUndecided(i, allowed[i])) {
                allowed[i] &= certain == count.most() ? ~takers[i] : takers[i];
            }
        }
        boolean canBind = countPrices[q] > 0 ? possible > count.most() : certain < count.fewest();
        if (countPrices[q] != 0 && (forced || !canBind)) {
            countPrices = countPrices.clone();
            countPrices[q] = 0;
        }
        return forced ? Propagation.NARROWED : Propagation.UNCHANGED;
    }
}
