package io.cardopt.internal.proof;

import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.prices.DualNewton;
import io.cardopt.internal.prices.Prices;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation of a factor form in its prices. Each variable's choice is smoothed at a temperature, which falls in
 * stages until the bound has little left to gain.
 */
final class DualRelaxation implements Relaxation {
    private static final double COOLING = 4;
    private static final int MAX_STAGES = 30;
    private static final int STEPS_A_STAGE = 12;

    /** The first temperature, relative to what a variable gains from its place. */
    private static final double FIRST_HEAT = 0.5;

    /** A node starts this much hotter than its parent ended, as the branching has moved the prices. */
    private static final double REHEATING = 4;

    /** The proximal term of a flat variable follows the temperature, but no lower than this share of a typical one. */
    private static final double LEAST_SPRING = 1e-7;

    /** A stage that leaves more than this share of what remained has stalled. */
    private static final double STALLED = 0.8;

    private final Qp qp;
    private final Run run;
    private final DualNewton newton;
    private final DualBound dual;
    private final double[][] shares;
    private @Nullable Minorant minorant;
    private boolean solved;

    DualRelaxation(Qp qp, Factors factors, Run run) {
        this.qp = qp;
        this.run = run;
        newton = new DualNewton(qp, factors, run);
        dual = new DualBound(qp, run);
        shares = new double[qp.pieces().width()][qp.size()];
    }

    @Override
    public void solve(Node node, double cutoff) {
        newton.restrict(node.allowed.clone(), node.counts);
        Prices known = node.prices;
        double temperature = known == null || known.temperature() == 0 ? startCold(node) : startWarm(node, known);
        double tolerance = temperature;
        double remaining = Double.POSITIVE_INFINITY;
        solved = false;
        for (int stage = 0; stage < MAX_STAGES && !solved && (stage == 0 || !run.isOverdue()); stage++) {
            boolean converged = newton.maximize(temperature, tolerance, STEPS_A_STAGE);
            node.countPrices = newton.countPrices();
            if (!raiseBound(node, !converged && cutoff == Double.POSITIVE_INFINITY) || node.bound >= cutoff) {
                break;
            }
            double smoothing = temperature * newton.shares(shares);
            double worthwhile = Relaxation.worthwhile(node.bound, cutoff);
            if (converged) {
                // What the mixture costs, less the bound. A flat variable's proximal term can keep that from closing.
                double before = remaining;
                remaining = newton.value() + smoothing - dual.value();
                boolean isCold = smoothing <= worthwhile / COOLING;
                solved = remaining <= worthwhile || (isCold && remaining > STALLED * before && tolerance <= worthwhile);
                temperature /= isCold ? 1 : COOLING;
                tolerance /= COOLING;
            }
            if (converged && !solved) {
                newton.anchor(spring(tolerance));
            }
        }
        node.prices = newton.prices();
        node.start = SparsePoint.of(qp.withSlacks(newton.point()));
    }

    /** Returns false if the node is proven empty. */
    private boolean raiseBound(Node node, boolean mayBeEmpty) {
        Minorant at = newton.minorant();
        minorant = at;
        boolean isEmpty = mayBeEmpty && dual.provesInfeasible(node, at, node.countPrices, node.leadingCount());
        node.bound = Math.max(
                node.bound,
                isEmpty ? Double.POSITIVE_INFINITY : dual.evaluate(node, at, node.countPrices, node.leadingCount()));
        return !isEmpty;
    }

    private double startWarm(Node node, Prices known) {
        double temperature = known.temperature() * REHEATING;
        newton.start(known, node.countPrices, node.startPoint(), spring(temperature));
        return temperature;
    }

    /** Starts with every variable moving, and each count at the price that would keep it alone. */
    private double startCold(Node node) {
        double temperature = FIRST_HEAT * newton.typicalCurvature() / 2;
        double[] inside = new double[qp.size()];
        Arrays.setAll(inside, i -> inside(i, node.allowed[i]));
        newton.start(inside, spring(temperature));
        Minorant first = newton.minorant();
        double[] prices = new double[node.counts.size()];
        for (int q = 0; q < prices.length; q++) {
            dual.evaluate(node, first, prices, q);
            double price = dual.places.impliedPrice();
            prices[q] = price > 0 && Double.isFinite(price) ? price : 0;
            newton.setCountPrice(q, prices[q]);
            temperature = Math.max(temperature, FIRST_HEAT * prices[q]);
        }
        return temperature;
    }

    /** Returns a value of typical size inside a variable's last piece, which is an interval if it has one. */
    private double inside(int i, int allowed) {
        int piece = Pieces.first(Integer.highestOneBit(allowed));
        double from = qp.pieces().from()[piece][i];
        double to = qp.pieces().to()[piece][i];
        double margin = Math.min(1, (to - from) / 2);
        return Math.max(from + margin, Math.min(to - margin, 1));
    }

    private double spring(double temperature) {
        double typical = newton.typicalCurvature();
        return Math.max(LEAST_SPRING * typical, Math.min(typical, temperature) / 10);
    }

    @Override
    public double share(int i, int set) {
        double share = 0;
        for (int left = set; left != 0; left = Pieces.rest(left)) {
            share += shares[Pieces.first(left)][i];
        }
        return share;
    }

    @Override
    public boolean isSolved() {
        return solved;
    }

    @Override
    public long work() {
        return newton.work();
    }

    @Override
    public Minorant minorant() {
        return minorant != null ? minorant : newton.minorant();
    }

    @Override
    public DualBound dual() {
        return dual;
    }

    @Override
    public Prices prices(Factors factors) {
        return newton.prices();
    }

    @Override
    public void close() {
        newton.close();
    }
}
