package io.cardopt.internal.proof;

import io.cardopt.internal.model.Run;
import java.util.Arrays;

/**
 * Gives a node a diagonal of its own. The fewer variables survive, the more can be taken from each; and what is taken
 * should go to those that are still in doubt, as the bound gains nothing from the others. Each public step returns false
 * if the better bound closes the node.
 */
final class Extraction {
    /** The most survivors for one factorisation, and the most open variables for a few dozen. */
    private static final int MAX_UNIFORM = 1500;

    static final int MAX_WEIGHTED = 400;

    /** How often the weights are renewed, and the Newton steps for each set of them. */
    private static final int STAGES = 4;

    private static final int STEPS = 3;

    /** How much the weighted diagonal counts against the barrier at first, and the growth of that by stage. */
    private static final double FIRST_SHARPNESS = 3;

    private static final double SHARPENING = 2;

    /** Doubt falls by a factor e over this share of the distance to the cutoff. */
    private static final double DOUBT_RANGE = 0.3;

    /** The share of a weight that comes from reduced costs and not from the relaxed solution itself. */
    private static final double SMOOTHING = 0.5;

    /** The share of new weights in the running mean. */
    private static final double RENEWAL = 0.5;

    /** How far inside the feasible set the barrier starts, as a share of the distance to the nearer wall. */
    private static final double RETREAT = 0.2;

    private final Node node;
    private final Dive dive;
    private final Run run;

    Extraction(Node node, Dive dive, Run run) {
        this.node = node;
        this.dive = dive;
        this.run = run;
    }

    /** Takes the diagonal that a factor form shows, or else the same share of every open variable's curvature. */
    boolean takeCheap() {
        Subproblem known =
                node.problem.withSeparable(node.problem.qp().hessian().separable());
        if (known.hasDiagonal()) {
            return dive.tighten(node, relax(known));
        }
        if (node.survivors().length > MAX_UNIFORM) {
            return true;
        }
        OpenBlock block = new OpenBlock(node);
        double[] shares = new double[block.variables.length];
        Arrays.fill(shares, shares.length == 0 ? 0 : CheapDiagonal.share(block.matrix, run));
        Subproblem uniform = node.problem.withSeparable(block.expand(shares, node.problem.size()));
        return !uniform.hasDiagonal() || dive.tighten(node, relax(uniform));
    }

    /** Alternates between the relaxation, which says where the doubt is, and the diagonal that serves it best. */
    boolean takeWeighted() {
        if (node.openCount() > MAX_WEIGHTED || node.survivors().length > MAX_UNIFORM) {
            return true;
        }
        node.workSinceExtraction = 0;
        node.compact();
        Relaxation relaxation = relax(node.problem);
        if (!dive.tighten(node, relaxation)) {
            return false;
        }
        OpenBlock block = new OpenBlock(node);
        BarrierDiagonal barrier = new BarrierDiagonal(block.matrix, run);
        double[] doubt = new double[node.problem.size()];
        double sharpness = FIRST_SHARPNESS;
        boolean healthy = block.variables.length > 0 && start(barrier, block);
        for (int stage = 0; stage < STAGES && healthy && !run.shouldStop(); stage++, sharpness *= SHARPENING) {
            renew(doubt, relaxation, stage == 0 ? 1 : RENEWAL);
            healthy = follow(barrier, gains(doubt, block, barrier.diagonal, sharpness));
            relaxation = relax(node.problem.withSeparable(block.expand(barrier.diagonal, node.problem.size())));
            if (!dive.tighten(node, relaxation)) {
                return false;
            }
        }
        node.compact();
        return true;
    }

    private Relaxation relax(Subproblem problem) {
        node.problem = problem;
        return new Relaxation(problem, run);
    }

    private boolean start(BarrierDiagonal barrier, OpenBlock block) {
        double[] first = new double[block.variables.length];
        Arrays.setAll(
                first,
                a -> retreat(node.problem.separable()[block.variables[a]] / block.scales[a], block.matrix[a][a]));
        if (barrier.start(first)) {
            return true;
        }
        Arrays.fill(first, retreat(CheapDiagonal.share(block.matrix, run), 1));
        return barrier.start(first);
    }

    private static double retreat(double taken, double available) {
        return taken - RETREAT * Math.min(taken, Math.abs(available - taken));
    }

    /** The slope of the bound in d_i is knee^2 s (1 - s) / 2 for a variable that is held to the share s. */
    private void renew(double[] doubt, Relaxation relaxation, double renewal) {
        double range = DOUBT_RANGE * Math.min(dive.cutoff() - node.bound, Math.abs(node.bound) + 1);
        for (int i = 0; i < doubt.length; i++) {
            double weight = 0;
            if (Node.isOpen(node.parts[i])) {
                double share = relaxation.share(i);
                double margin = Math.max(relaxation.dual.ifHeld(i), relaxation.dual.ifZero(i)) - node.bound;
                double likely = Math.exp(-Math.max(0, margin) / range) / 4;
                double knee = Math.min(relaxation.knee(i), 3);
                weight = knee * knee * ((1 - SMOOTHING) * share * (1 - share) + SMOOTHING * likely) + 1e-6;
            }
            doubt[i] += renewal * (weight - doubt[i]);
        }
    }

    /** Scales the weights so that the barrier costs about 1/sharpness of what the diagonal has left to gain. */
    private static double[] gains(double[] doubt, OpenBlock block, double[] taken, double sharpness) {
        double[] gains = new double[taken.length];
        double stake = 0;
        for (int a = 0; a < gains.length; a++) {
            gains[a] = doubt[block.variables[a]] * block.scales[a];
            stake += gains[a] * Math.min(taken[a] + 0.01, block.matrix[a][a] - taken[a]);
        }
        double factor = sharpness * gains.length / stake;
        Arrays.setAll(gains, a -> gains[a] * factor);
        return gains;
    }

    private boolean follow(BarrierDiagonal barrier, double[] gains) {
        double decrement = 1;
        for (int step = 0; step < STEPS && decrement >= 1; step++) {
            decrement = barrier.improve(gains);
            dive.work += (long) gains.length * gains.length * gains.length / 4;
        }
        return !Double.isNaN(decrement);
    }
}
