package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.convex.MultiplierMethod;
import io.cardopt.internal.convex.TermSolver;
import io.cardopt.internal.loss.Shortfall;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.ConvexSolver;
import io.cardopt.internal.qp.Iterate;
import io.cardopt.internal.qp.Linearization;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.simplex.DualSimplex;
import io.cardopt.internal.simplex.Duals;

/** The linear relaxation by the dual simplex method, each node from its parent's basis. */
final class SimplexRelaxation implements Relaxation {
    /** By how much a node's point may miss a limit on a term: the bound holds at any miss, and loses about as much. */
    private static final double ROUGH = 1e-4;

    /** The same for a point that is on its pieces, and so may be the best of its node. */
    private static final double FINE = 1e-8;

    /** The basis goes this far beyond the cutoff, relative to it or to its unit, so that a rounded bound does too. */
    private static final double OVERSHOOT = 1e-9;

    private static final long MULTIPLIER_WORK = 10_000_000;

    private final Qp qp;
    private final Run run;
    private final DualSimplex simplex;
    private final double[] separable;
    private DualBound dual;
    private Minorant minorant;
    private int[] allowed;
    private boolean solved;
    private long work;

    SimplexRelaxation(Qp qp, Run run) {
        this.qp = qp;
        this.run = run;
        simplex = new DualSimplex(qp, run);
        separable = new double[qp.size()];
        dual = new DualBound(qp, run);
        minorant = new Iterate(qp).minorant(separable, new double[qp.size()]);
        allowed = qp.pieces().all();
    }

    @Override
    public void solve(Node node, double cutoff) {
        allowed = node.allowed;
        double[] start = node.startPoint();
        if (node.vertex == null && DualSimplex.needsStart(qp)) {
            start = new TermSolver(run).smoothedOptimum(node.program(), start);
        }
        simplex.load(node.allowed, node.vertex, start);
        double beyond = cutoff + OVERSHOOT * (1 + Math.abs(cutoff));
        Fit.End end = raiseBound(node, beyond, ROUGH);
        if (end == Fit.End.OPTIMAL
                && node.bound < cutoff
                && !qp.terms().limits().isEmpty()
                && new Claims(node, minorant.point()).areMet()) {
            end = raiseBound(node, beyond, FINE);
        }
        if (end == Fit.End.UNDECIDED && node.bound < cutoff && Double.isFinite(cutoff) && !simplex.hasGivenUp()) {
            end = raiseBound(node, Double.POSITIVE_INFINITY, FINE);
        }
        if (node.bound < cutoff && simplex.hasGivenUp() && qp.terms().objective() instanceof Shortfall loss) {
            // A path has no better method. Its point misses only the limit, which a fit mends.
            end = loss.isPath() ? Fit.End.OPTIMAL : raiseBoundByMultipliers(node, loss);
        }
        solved = end == Fit.End.OPTIMAL;
        if (node.bound < cutoff) {
            node.vertex = simplex.vertex();
            node.start = SparsePoint.of(minorant.point());
        }
    }

    private Fit.End raiseBound(Node node, double cutoff, double limitTolerance) {
        Fit.End end = simplex.solve(cutoff, limitTolerance);
        double[] point = simplex.point();
        if (end == Fit.End.INFEASIBLE) {
            load(node, simplex.ray(), point);
            if (dual.provesInfeasible(node, minorant, node.countPrices, node.leadingCount())) {
                node.bound = Double.POSITIVE_INFINITY;
                return end;
            }
        }
        load(node, simplex.duals(), point);
        node.bound = Math.max(node.bound, dual.evaluate(node, minorant, node.countPrices, node.leadingCount()));
        return end;
    }

    /** That method sees only the range of each variable, and the counts have no prices in it. */
    private Fit.End raiseBoundByMultipliers(Node node, Shortfall loss) {
        Qp ranges = qp.withPieces(qp.pieces().only(node.allowed).hulls());
        ConvexSolver.Solution found = new MultiplierMethod(run).solve(ranges, loss, minorant.point(), FINE);
        Linearization tangents = Linearization.at(qp.terms(), found.point(), found.prices());
        load(node, new Duals(found.multipliers(), new double[node.countPrices.length], tangents), found.point());
        work += MULTIPLIER_WORK;
        node.bound = found.end() == Fit.End.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : Math.max(node.bound, dual.evaluate(node, minorant, node.countPrices, node.leadingCount()));
        return found.end();
    }

    private void load(Node node, Duals duals, double[] point) {
        Qp linearised = duals.tangents().of(qp);
        double[] costs = linearised.linear().clone();
        Vectors.combine(linearised.rows(), duals.multipliers(), linearised.rowCount(), costs, costs.length);
        minorant = new Minorant(0, separable, costs, duals.multipliers(), point, 0, 0);
        dual = new DualBound(linearised, run);
        node.countPrices = duals.countPrices();
        work += 20L * qp.size();
    }

    @Override
    public boolean isSolved() {
        return solved;
    }

    @Override
    public long work() {
        return work + simplex.work();
    }

    @Override
    public Minorant minorant() {
        return minorant;
    }

    /** No share is fractional, so the range of a count is never split, and the method's rows hold at every node. */
    @Override
    public double share(int i, int set) {
        return set >> qp.pieces().nearest(i, allowed[i], minorant.point()[i]) & 1;
    }

    @Override
    public DualBound dual() {
        return dual;
    }

    @Override
    public void close() {}
}
