package io.cardopt.internal.proof;

import io.cardopt.internal.convex.ModelSequence;
import io.cardopt.internal.convex.QuadraticModel;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Iterate;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation of a program with curved terms, as a sequence of quadratic models. Each model is a {@link
 * PrimalRelaxation}, with the same envelopes and priced counts. The bound takes only its multipliers, with the true
 * tangents at its minimum.
 */
final class NewtonRelaxation implements Relaxation {
    private static final int MAX_MODELS = 300;

    /** Later models keep the counts' prices: a price is found only roughly, and each new one moves the minimum. */
    private static final int PRICING_MODELS = 10;

    /** By how much a node's point may miss a limit on a term, unless it is a candidate for the best point. */
    private static final double LIMIT_TOLERANCE = 1e-5;

    /** What a candidate's bound may lack, relative to it or to its unit. */
    private static final double EXACT = 1e-10;

    private final Subproblem problem;
    private final Run run;
    private final ModelSequence models;

    /** The only variable that nothing stops, or -1. */
    private final int intercept;

    private DualBound dual;
    private Minorant minorant;

    /** The relaxation of the last model, and that one's variables. */
    private @Nullable PrimalRelaxation inner;

    private int[] set = new int[0];
    private int[] allowed;
    private boolean solved;
    private long work;

    NewtonRelaxation(Subproblem problem, Run run) {
        this.problem = problem;
        this.run = run;
        Qp qp = problem.qp();
        models = new ModelSequence(qp, run);
        int[] free = qp.unstopped();
        intercept = free.length == 1 ? free[0] : -1;
        dual = new DualBound(qp, run);
        minorant = new Iterate(qp).minorant(problem.separable(), new double[qp.size()]);
        allowed = qp.pieces().all();
    }

    @Override
    public void solve(Node node, double cutoff) {
        allowed = node.allowed;
        solved = false;
        models.start(node.program(), node.startPoint());
        raiseBound(node);
        boolean goesOn = true;
        for (int count = 0; goesOn && count < MAX_MODELS && node.bound < cutoff && !run.isOverdue(); count++) {
            goesOn = step(node, cutoff, count < PRICING_MODELS);
        }
        node.start = SparsePoint.of(Arrays.copyOf(minorant.point(), problem.size()));
    }

    /** Solves one model, and returns whether another is wanted. */
    private boolean step(Node node, double cutoff, boolean reprices) {
        QuadraticModel model = models.model();
        Node local = localNode(node, model);
        if (local.propagate() == Node.Propagation.EMPTY) {
            return widenOrRefute(node);
        }
        PrimalRelaxation relaxation = solveModel(local, cutoff, reprices);
        if (local.bound == Double.POSITIVE_INFINITY) {
            return widenOrRefute(node);
        }
        if (!relaxation.isSolved()) {
            return models.stiffen();
        }
        node.countPrices = local.countPrices;
        Minorant found = relaxation.minorant();
        if (!models.accept(model, found.point(), found.multipliers())) {
            return false;
        }
        double bound = raiseBound(node);
        solved = models.isAtModelsMinimum() && models.violation() <= LIMIT_TOLERANCE;
        if (!solved) {
            return true;
        }
        double lacking = local.bound + models.surplus() - bound;
        boolean isCandidate = new Claims(node, minorant.point()).areMet();
        if (lacking <= (isCandidate ? EXACT * (1 + Math.abs(bound)) : Relaxation.worthwhile(node.bound, cutoff))
                && local.bound < cutoff) {
            return isCandidate && models.violation() > EXACT;
        }
        return !models.isSettled() || models.widen();
    }

    private Node localNode(Node node, QuadraticModel model) {
        set = model.set();
        Node local = new Node(Subproblem.of(model.qp()).withSeparable(Selection.gather(problem.separable(), set)));
        local.start = SparsePoint.of(model.centre());
        local.countPrices = node.countPrices;
        return local;
    }

    private PrimalRelaxation solveModel(Node local, double cutoff, boolean reprices) {
        close();
        PrimalRelaxation relaxation = new PrimalRelaxation(local.problem, run);
        inner = relaxation;
        if (reprices) {
            relaxation.solve(local, cutoff);
        } else {
            relaxation.solveAtPrices(local, cutoff);
        }
        work += relaxation.work();
        return relaxation;
    }

    /** A model has the node's own rows and true tangents, so one that has all its variables speaks for it. */
    private boolean widenOrRefute(Node node) {
        boolean isWider = models.widen();
        node.bound = isWider ? node.bound : Double.POSITIVE_INFINITY;
        return isWider;
    }

    /** Returns the bound of the present tangents and multipliers. */
    private double raiseBound(Node node) {
        ModelSequence.Bounding bounding = models.bounding(problem.separable(), intercept);
        minorant = bounding.minorant();
        dual = new DualBound(bounding.program(), run);
        double bound = dual.evaluate(node, minorant, node.countPrices, node.leadingCount());
        node.bound = Math.max(node.bound, bound);
        return bound;
    }

    @Override
    public boolean isSolved() {
        return solved;
    }

    @Override
    public long work() {
        return work + models.work();
    }

    @Override
    public Minorant minorant() {
        return minorant;
    }

    @Override
    public double share(int i, int pieces) {
        int place = Arrays.binarySearch(set, i);
        return inner != null && place >= 0 && solved
                ? inner.share(place, pieces)
                : pieces >> problem.qp().pieces().nearest(i, allowed[i], minorant.point()[i]) & 1;
    }

    @Override
    public DualBound dual() {
        return dual;
    }

    @Override
    public void close() {
        if (inner != null) {
            inner.close();
            inner = null;
        }
    }
}
