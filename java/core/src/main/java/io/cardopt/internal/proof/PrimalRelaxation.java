package io.cardopt.internal.proof;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.ActiveSet;
import io.cardopt.internal.qp.Envelopes;
import io.cardopt.internal.qp.Iterate;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Mixture;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;

/**
 * The relaxation in the variables, by the active-set method, each node from where the last one ended. The counts are
 * priced, which leaves a piecewise quadratic program, and the prices are found one count at a time. With no diagonal it
 * is the plain continuous relaxation.
 */
final class PrimalRelaxation implements Relaxation {
    /** The rows' residual at which a node is solved: the bound holds at any residual, and loses about as much. */
    private static final double ROW_TOLERANCE = 1e-8;

    /** A relaxed count is met within this. */
    private static final double COUNT_TOLERANCE = 1e-7;

    private static final int MAX_PRICES = 60;

    private final Subproblem problem;
    private final Envelopes envelopes;
    private final ActiveSet solver;
    private final Iterate iterate;
    private final DualBound dual;
    private final PriceSearch search = new PriceSearch();
    private final Mixture mixture = new Mixture();
    private final int n;
    private final int[] allowed;
    private final double[] prices;

    /** Each variable's home and its value there, which is NaN if it has none. */
    private final byte[] homes;

    private final double[] homeValues;
    private final double[] usages;
    private final double[] target;
    private final double[] costs;

    /** The variables that are on a chord. */
    private final int[] fractional;

    private int fractionalCount;
    private Minorant minorant;

    private boolean solved;

    PrimalRelaxation(Subproblem problem, Run run) {
        this.problem = problem;
        Qp qp = problem.qp();
        n = qp.size();
        prices = new double[qp.pieces().counts().size()];
        envelopes = new Envelopes(qp, problem.separable(), prices, qp.pieces().width());
        solver = new ActiveSet(qp, envelopes, run);
        iterate = solver.iterate();
        dual = new DualBound(qp, run);
        allowed = new int[n];
        homes = qp.pieces().homes();
        homeValues = new double[n];
        Arrays.setAll(
                homeValues,
                i -> homes[i] == Pieces.NONE ? Double.NaN : qp.pieces().from()[homes[i]][i]);
        usages = new double[prices.length];
        target = new double[iterate.z.length];
        costs = new double[n];
        fractional = new int[n];
        minorant = iterate.minorant(problem.separable(), costs);
    }

    @Override
    public void solve(Node node, double cutoff) {
        solve(node, cutoff, MAX_PRICES);
    }

    /** Does that with the counts at the node's own prices. */
    void solveAtPrices(Node node, double cutoff) {
        solve(node, cutoff, 1);
    }

    private void solve(Node node, double cutoff, int mostPrices) {
        load(node);
        search.reset();
        int q = node.leadingCount();
        for (int tried = 1; raiseBound(node, q, cutoff); tried++) {
            measure(node);
            int first = q;
            double next =
                    solved && prices.length > 0 && tried < mostPrices ? nextPrice(node, q, q, cutoff) : Double.NaN;
            for (int turn = 1; Double.isNaN(next) && solved && turn < prices.length && tried < mostPrices; turn++) {
                q = (first + turn) % prices.length;
                search.reset();
                next = nextPrice(node, q, first, cutoff);
            }
            if (Double.isNaN(next)) {
                node.countPrices = prices.clone();
                node.start = SparsePoint.of(iterate.z);
                return;
            }
            reprice(q, next);
        }
    }

    /** Solves at the present prices, and returns whether the node is still open. */
    private boolean raiseBound(Node node, int enforced, double cutoff) {
        Fit.End end = solver.solve(ROW_TOLERANCE);
        solved = end == Fit.End.OPTIMAL;
        minorant = iterate.minorant(problem.separable(), costs);
        boolean isEmpty = end == Fit.End.INFEASIBLE
                || (cutoff == Double.POSITIVE_INFINITY && dual.provesInfeasible(node, minorant, prices, enforced));
        node.bound = Math.max(
                node.bound, isEmpty ? Double.POSITIVE_INFINITY : dual.evaluate(node, minorant, prices, enforced));
        return node.bound < cutoff;
    }

    private void load(Node node) {
        Arrays.fill(target, 0);
        for (int a = 0; a < node.start.indices().length; a++) {
            target[node.start.indices()[a]] = node.start.values()[a];
        }
        boolean repriced = !Arrays.equals(prices, node.countPrices);
        System.arraycopy(node.countPrices, 0, prices, 0, prices.length);
        move(node.allowed, target, repriced);
        for (int i = n; i < target.length; i++) {
            solver.place(i, target[i]);
        }
    }

    /** Gives the variables their pieces and values, and new envelopes where those have changed. */
    private void move(int[] sets, double[] values, boolean repriced) {
        boolean maySleep = Arrays.stream(prices).allMatch(price -> price >= 0);
        double[] z = iterate.z;
        for (int i = 0; i < n; i++) {
            boolean isSame = allowed[i] == sets[i] && values[i] == z[i];
            if (isSame && (!repriced || (maySleep && envelopes.isDormant(i)))) {
                continue;
            }
            double value = homes[i] != Pieces.NONE && sets[i] == 1 << homes[i] ? homeValues[i] : values[i];
            if (maySleep && value == homeValues[i] && (sets[i] >> homes[i] & 1) != 0) {
                envelopes.leaveDormant(i, sets[i], homes[i]);
            } else if (allowed[i] != sets[i] || envelopes.isDormant(i) || (repriced && Pieces.isOpen(sets[i]))) {
                envelopes.shape(i, sets[i]);
            }
            allowed[i] = sets[i];
            solver.place(i, value);
        }
    }

    private void reprice(int q, double price) {
        prices[q] = price;
        move(allowed, iterate.z, true);
    }

    /** Finds the relaxed counts and the fractional variables. */
    private void measure(Node node) {
        Arrays.fill(usages, 0);
        fractionalCount = 0;
        for (int i = 0; i < n && usages.length > 0; i++) {
            if (envelopes.isDormant(i)) {
                continue;
            }
            envelopes.mixture(i, iterate.z[i], mixture);
            fractional[fractionalCount] = i;
            fractionalCount += mixture.length > 0 ? 1 : 0;
            for (int q = 0; q < usages.length; q++) {
                usages[q] += mixture.shareOf(node.counts.get(q).takers()[i]);
            }
        }
    }

    /** Returns the next price of a count, or NaN if no other would gain enough. */
    private double nextPrice(Node node, int q, int enforced, double cutoff) {
        Count count = node.counts.get(q);
        double nearest = Math.max(count.fewest(), Math.min(count.most(), usages[q]));
        double excess = usages[q] - (prices[q] > 0 ? count.most() : prices[q] < 0 ? count.fewest() : nearest);
        if (Math.abs(excess) <= COUNT_TOLERANCE) {
            return Double.NaN;
        }
        double hint = q == enforced ? dual.places.impliedPrice() : Double.NaN;
        double next = search.next(prices[q], dual.atPrice(prices[enforced]), excess, curvature(count), hint);
        boolean isNear = Math.abs(excess) < 0.5 || q != enforced;
        boolean gainsLittle = isNear && search.remainingGain() <= Relaxation.worthwhile(node.bound, cutoff);
        return next == prices[q] || gainsLittle ? Double.NaN : next;
    }

    /** Returns how fast a relaxed count falls with its price: fractional variables shrink, and their chords grow. */
    private double curvature(Count count) {
        double curvature = solver.compliance(i -> {
            envelopes.mixture(i, iterate.z[i], mixture);
            return mixture.slopeOf(count.takers()[i]);
        });
        for (int a = 0; a < fractionalCount; a++) {
            int i = fractional[a];
            envelopes.mixture(i, iterate.z[i], mixture);
            double slope = mixture.slopeOf(count.takers()[i]);
            curvature += mixture.compliance * slope * slope;
        }
        return curvature > 0 ? curvature : 0;
    }

    /** Returns the length of the chord that a variable is on or nearest to, or 0 if its envelope has none. */
    double chord(int i) {
        return envelopes.nearestChord(i, iterate.z[i]);
    }

    /** Returns s (1 - s) for a variable that mixes two pieces in the shares s and 1 - s. */
    double fractionality(int i) {
        envelopes.mixture(i, iterate.z[i], mixture);
        return mixture.share * (1 - mixture.share);
    }

    @Override
    public double share(int i, int set) {
        envelopes.mixture(i, iterate.z[i], mixture);
        return mixture.shareOf(set);
    }

    @Override
    public boolean isSolved() {
        return solved;
    }

    @Override
    public long work() {
        return solver.work();
    }

    @Override
    public Minorant minorant() {
        return minorant;
    }

    @Override
    public DualBound dual() {
        return dual;
    }

    @Override
    public void close() {
        solver.close();
    }
}
