package io.cardopt.internal.proof;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.prices.FactorCosts;
import io.cardopt.internal.prices.Prices;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Minorant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a node a diagonal of its own. The fewer variables survive, the more can be taken from each; and what is taken
 * should go to those that are or may become fractional, as the bound gains nothing from the others. Each public step returns
 * false if the better bound closes the node.
 */
final class Extraction {
    /** The most survivors for one factorisation, and the most open variables for a few dozen. */
    private static final int MAX_FACTORED = 1500;

    private static final int MAX_WEIGHTED = 400;

    /** How often the weights are renewed, and the Newton steps for each set of them. */
    private static final int STAGES = 4;

    private static final int STEPS = 3;

    /** How much the weighted diagonal counts against the barrier at first, and the growth of that by stage. */
    private static final double FIRST_SHARPNESS = 3;

    private static final double SHARPENING = 2;

    /** How far inside the feasible set the barrier starts, as a share of the distance to the nearer wall. */
    private static final double RETREAT = 0.2;

    /** The barrier starts from the node's diagonal only if each entry is at least this share: it grows slowly. */
    private static final double LEAST_WARM_SHARE = 0.01;

    /**
     * What every variable lends where the matrix is singular, so that a duplicate does not cost the rest their share.
     */
    private static final double TOKEN_LOAN = 1e-7;

    /** A diagonal is kept if it closes this share of the node's gap. */
    private static final double USEFUL_SHARE = 0.1;

    /** A subtree gets a new diagonal after half as much work as the last one took, or this many times that if it failed. */
    private static final int BACK_OFF = 4;

    private static final int LEAST_ELIMINATED = 8;

    private final Node node;
    private final Dive dive;
    private final Tree tree;
    private final Run run;

    Extraction(Node node, Dive dive, Tree tree) {
        this.node = node;
        this.dive = dive;
        this.tree = tree;
        run = tree.run();
    }

    /** Takes the diagonal that a factor form shows, or else the same share of every open variable's curvature. */
    boolean takeCheap(@Nullable Fit incumbent) {
        Subproblem known = node.problem.withOwnDiagonal();
        if (!known.isPlain()) {
            return tightenFrom(incumbent, known);
        }
        if (node.survivors().length > MAX_FACTORED) {
            return true;
        }
        Hessian hessian = node.problem.qp().hessian();
        int[] curved = curvedSurvivors().toArray();
        double share = curved.length == 0 ? 0 : CheapDiagonal.share(SchurBlock.correlation(hessian, curved, true), run);
        double[] separable = new double[node.problem.size()];
        Arrays.stream(curved).forEach(i -> separable[i] = share * hessian.diagonal()[i]);
        return share == 0 || tightenFrom(incumbent, node.problem.withSeparable(separable));
    }

    /** Where the plain relaxation spreads over far more variables, the incumbent is the nearer start. */
    private boolean tightenFrom(@Nullable Fit incumbent, Subproblem whole) {
        node.problem = whole;
        if (incumbent != null && node.start.indices().length > 2 * incumbent.support().length + 16) {
            node.startAt(incumbent.point(tree.qp().size()));
        }
        return dive.tighten(node);
    }

    /** A variable with no curvature has a zero row, and plays no part. */
    private IntStream curvedSurvivors() {
        double[] curvatures = node.problem.qp().hessian().diagonal();
        return Arrays.stream(node.survivors()).filter(i -> curvatures[i] > 0);
    }

    /**
     * Shrinks the node, fits the diagonal to it, and keeps that if it is worth the dearer nodes.
     *
     * @param plainBound the node's bound with no diagonal, or negative infinity if that is not known
     */
    boolean takeWeighted(double plainBound) {
        long before = dive.work;
        Factors factors = node.problem.qp().hessian().factors();
        Factors own = factors != null && factors.hasDiagonal() ? factors : null;
        if (own != null && (node.problem.inPrices() || hasManyDecided()) && !reduce(own)) {
            return false;
        }
        // The factors have more to give only where fewer variables than they are open.
        boolean hasMore = own == null || node.openCount() < own.rank();
        if (hasMore && !node.problem.inPrices() && node.survivors().length <= MAX_FACTORED && !alternate()) {
            return false;
        }
        long interval = (dive.work - before) / 2;
        double gap = Math.min(dive.cutoff() - plainBound, Math.abs(plainBound));
        if (Double.isFinite(plainBound) && node.bound - plainBound <= USEFUL_SHARE * gap) {
            node.problem = node.problem.plain();
            node.countPrices = new double[node.counts.size()];
            interval *= BACK_OFF;
        }
        node.workUntilExtraction = interval;
        return true;
    }

    /** Alternates between the relaxation, which shows the fractional variables, and the diagonal that serves it best. */
    private boolean alternate() {
        node.compact();
        node.problem = node.problem.multipliedOut(run);
        DiagonalWeights weights;
        LentCurvature lent;
        try (PrimalRelaxation relaxation = new PrimalRelaxation(node.problem, run)) {
            if (!dive.tighten(node, relaxation)) {
                return false;
            }
            weights = new DiagonalWeights(node, relaxation, dive.cutoff());
            lent = new LentCurvature(node, relaxation, dive.cutoff());
        }
        SchurBlock block = chooseBlock(weights, lent.amounts);
        if (block == null) {
            return true;
        }
        BarrierDiagonal barrier = new BarrierDiagonal(block.matrix(), run);
        boolean healthy = start(barrier, block);
        if (healthy && Arrays.stream(lent.amounts).anyMatch(loan -> loan > 0)) {
            dive.close(dive.cutoff());
            node.problem = node.problem.withQp(node.problem.qp().withPieces(lent.pieces));
        }
        double sharpness = FIRST_SHARPNESS;
        for (int stage = 0; stage < STAGES && healthy && !run.shouldStop(); stage++, sharpness *= SHARPENING) {
            healthy = follow(barrier, weights.gains(block, barrier.diagonal, sharpness));
            node.problem = node.problem.withSeparable(block.expand(barrier.diagonal));
            try (PrimalRelaxation relaxation = new PrimalRelaxation(node.problem, run)) {
                if (!dive.tighten(node, relaxation)) {
                    return false;
                }
                weights.renew(node, relaxation, dive.cutoff());
            }
        }
        node.compact();
        return true;
    }

    /** Returns the block of the open variables with the greatest weights; null if there is nothing to take from it. */
    private @Nullable SchurBlock chooseBlock(DiagonalWeights weights, double[] loans) {
        int[] chosen = curvedSurvivors()
                .filter(i -> node.isOpen(i) && loans[i] == 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -weights.of(i)))
                .limit(MAX_WEIGHTED)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        int[] others = curvedSurvivors()
                .filter(i -> Arrays.binarySearch(chosen, i) < 0)
                .toArray();
        double[] taken = new double[loans.length];
        for (int i : others) {
            boolean keepsOwn = node.isOpen(i) && loans[i] == 0;
            taken[i] = keepsOwn ? (1 - RETREAT) * Math.max(0, node.problem.separable()[i]) : 0 - loans[i];
        }
        Hessian hessian = node.problem.qp().hessian();
        double[] own = hessian.separable();
        Arrays.stream(chosen).forEach(i -> taken[i] = own[i]);
        dive.work += (long) Math.pow(chosen.length + others.length, 3) / 20;
        SchurBlock block = chosen.length == 0 ? null : SchurBlock.of(hessian, others, chosen, taken, run);
        if (block != null || chosen.length == 0) {
            return block;
        }

        curvedSurvivors().forEach(i -> {
            double from = node.pieces().lower(i, node.allowed[i]);
            double to = node.pieces().upper(i, node.allowed[i]);
            boolean mayLend = Double.isFinite(to - from) && from * to >= 0;
            taken[i] = Math.min(taken[i], mayLend ? -TOKEN_LOAN * hessian.diagonal()[i] : 0);
        });
        return SchurBlock.of(hessian, others, chosen, taken, run);
    }

    /** Solves a factor form with its own diagonal, and moves it to its core if that has become small enough. */
    private boolean reduce(Factors factors) {
        node.problem = node.problem.inPrices() ? node.problem : node.problem.withOwnDiagonal();
        try (Relaxation relaxation = Relaxation.of(node.problem, run);
                FactorCosts costs = new FactorCosts(node.problem.qp(), factors, run)) {
            if (!dive.tighten(node, relaxation) || node.propagate() == Node.Propagation.EMPTY) {
                return false;
            }
            Prices prices = relaxation.prices(factors);
            Minorant minorant = costs.minorant(prices, relaxation.minorant().point());
            double bound = relaxation.dual().evaluate(node, minorant, node.countPrices, node.leadingCount());
            if (dive.close(bound)) {
                return false;
            }
            new Reduction(node, factors, prices, minorant, run).applyExactly(dive, bound);
            return true;
        }
    }

    /** Returns whether so many variables move on their last piece that eliminating them would pay. */
    private boolean hasManyDecided() {
        int decided = Selection.where(node.allowed.length, i -> !node.isOpen(i) && !node.isFixed(i)).length;
        return decided > node.problem.qp().rowCount() + LEAST_ELIMINATED;
    }

    private boolean start(BarrierDiagonal barrier, SchurBlock block) {
        double[] first = new double[block.variables().length];
        Arrays.setAll(
                first,
                a -> retreat(
                        (node.problem.separable()[block.variables()[a]] - block.taken()[block.variables()[a]])
                                / block.scales()[a],
                        block.matrix()[a][a]));
        return (Arrays.stream(first).allMatch(share -> share > LEAST_WARM_SHARE) && barrier.start(first))
                || barrier.startCold();
    }

    private static double retreat(double taken, double available) {
        return taken - RETREAT * Math.min(taken, Math.abs(available - taken));
    }

    private boolean follow(BarrierDiagonal barrier, double[] gains) {
        double decrement = 1;
        for (int step = 0; step < STEPS && decrement >= 1; step++) {
            decrement = barrier.improve(gains);
            dive.work += (long) (gains.length * gains.length * (gains.length / 16.0 + 20));
        }
        return !Double.isNaN(decrement);
    }
}
