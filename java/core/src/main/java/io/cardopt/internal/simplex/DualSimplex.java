package io.cardopt.internal.simplex;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.loss.Shortfall;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Solves the linear relaxations of one program for changing sets of pieces. One thread uses it at a time. */
public final class DualSimplex {
    /** The violation that counts as none, relative to the largest basic column or to a typical nonzero. */
    private static final double TOLERANCE = 2e-11;

    /** The share of the last shortlist's least violation that the next one's probably exceeds. */
    private static final double LIKELY_SHARE = 0.4;

    private static final int STEPS_A_REFRESH = 100;

    /**
     * After so many steps that gain nothing the costs are perturbed, up to so many times in a solve. From then on,
     * violated rows are taken at random, which breaks any cycle.
     */
    private static final int MAX_IDLE = 30;

    private static final int MAX_PERTURBATIONS = 4;

    /** The steps that a solve may take: so many, and so many more for each scenario and column. */
    private static final int MAX_STEPS = 20_000;

    private static final int MAX_STEPS_EACH = 20;

    private final Qp qp;
    private final Run run;
    private final Tableau tableau;
    private final TightRows basis;
    private final Violations violations = new Violations();
    private final Cuts cuts;
    private final SplittableRandom random = new SplittableRandom(0);
    private double[] edge = new double[0];
    private double[] onBasis = new double[0];
    private double[] start = new double[0];

    /** What the tableau holds, if it has not moved since. */
    private @Nullable Vertex loaded;

    /** The rows whose rates prove that nothing is feasible, after a solve that ended so. */
    private int rayRows;

    private double tolerance;
    private long work;

    public DualSimplex(Qp qp, Run run) {
        this.qp = qp;
        this.run = run;
        tableau = new Tableau(qp);
        basis = tableau.basis;
        cuts = new Cuts(qp, tableau);
    }

    /** Returns whether the method suits a program. One that has curvature in its limits alone has better ways. */
    public static boolean takes(Qp qp) {
        ConvexTerm objective = qp.terms().objective();
        return objective != null
                ? objective.isPiecewiseLinear()
                : qp.terms().limits().stream().noneMatch(ConvexTerm::isCurved)
                        && Arrays.stream(qp.hessian().diagonal()).allMatch(curvature -> curvature == 0);
    }

    /** Returns whether an objective has so many scenarios that a solve should start very near its optimum. */
    public static boolean needsStart(Qp qp) {
        return qp.terms().objective() instanceof Shortfall loss && loss.hasManyScenarios();
    }

    /**
     * Allows each variable some pieces, and starts from a basis or, with none that serves, from the tail at a point.
     */
    @SuppressWarnings("ReferenceEquality") // Only the very basis that it handed out is still there.
    public void load(int[] allowed, @Nullable Vertex vertex, double[] point) {
        start = point;
        boolean isReshaped = tableau.allow(allowed);
        Falls falls = tableau.falls;
        if (falls != null) {
            falls.watchNear(point);
        }
        if (vertex != null && vertex == loaded && !isReshaped) {
            tableau.followBounds();
        } else if (vertex == null || !tableau.startAt(vertex)) {
            tableau.startAt(point);
        }
        loaded = null;
        work += 4 * stepWork();
    }

    /**
     * Pivots until nothing is violated, or until the objective reaches a cutoff, which it reports as undecided.
     *
     * @param limitTolerance by how much a limit on a term may be missed, relative to it or to its unit
     */
    public Fit.End solve(double cutoff, double limitTolerance) {
        long most = MAX_STEPS + (long) MAX_STEPS_EACH * (qp.terms().depth() + tableau.columns.size);
        cuts.begin(limitTolerance);
        loaded = null;
        int perturbations = 0;
        for (int steps = 1, idle = 0; steps < most && tableau.objective < cutoff; steps++) {
            if (steps % STEPS_A_REFRESH == 0 && !refresh()) {
                break;
            }
            if (idle == MAX_IDLE && perturbations++ < MAX_PERTURBATIONS) {
                tableau.perturb(random);
            }
            double before = tableau.objective;
            Fit.End end = step(idle > MAX_IDLE);
            if (end != null && (end == Fit.End.INFEASIBLE || end == Fit.End.UNDECIDED || !tableau.restoreCosts())) {
                return end;
            }
            if (end != null && !refresh()) {
                break;
            }
            idle = tableau.objective - before > RatioTest.DUAL_TOLERANCE ? 0 : idle + 1;
            work += stepWork();
        }
        tableau.settle();
        return Fit.End.UNDECIDED;
    }

    /** Returns false if the time is up. */
    private boolean refresh() {
        run.team().checkpoint();
        if (!tableau.refresh()) {
            tableau.startAt(start);
        }
        return !run.isOverdue();
    }

    /** Returns null after a pivot, and otherwise how the solve has ended. */
    private Fit.@Nullable End step(boolean atRandom) {
        findViolations();
        if (violations.size > 0) {
            return enter(atRandom ? random.nextInt(violations.size) : steepest());
        }
        Falls falls = tableau.falls;
        if (falls != null && falls.watchMore(tableau::point, tableau.values[tableau.columns.threshold], tolerance)) {
            return null;
        }
        if (tableau.recall()) {
            return null;
        }
        double violation = cuts.stateMostViolated(tolerance);
        if (violation > 0) {
            return cuts.areExhausted() ? Fit.End.UNDECIDED : enterRow(violation);
        }
        return tableau.isFarOut() ? Fit.End.RAY : Fit.End.OPTIMAL;
    }

    /** Most small violations would never make the shortlist, so the first look passes over them. */
    private void findViolations() {
        double[] values = tableau.values;
        tableau.settle();
        double largest = 1;
        for (int j = 0; j < basis.size; j++) {
            double size = Math.abs(values[basis.columns[j]]);
            largest = size > largest ? size : largest;
        }
        tolerance = TOLERANCE * largest;
        double likely = violations.size == 0 ? 0 : LIKELY_SHARE * violations.amounts[violations.size - 1];
        findViolationsAbove(Math.max(likely, tolerance));
        if (violations.size == 0 && likely > tolerance) {
            findViolationsAbove(tolerance);
        }
    }

    private void findViolationsAbove(double least) {
        Columns columns = tableau.columns;
        double[] values = tableau.values;
        violations.clear(least);
        for (int j = 0; j < basis.size; j++) {
            int c = basis.columns[j];
            violations.offerRange(Violations.Kind.BOUND, j, values[c], columns.lower[c], columns.upper[c]);
        }
        for (int r = 0; r < columns.rowCount; r++) {
            double value = tableau.rowConstants[r];
            for (int a = 0; a < tableau.nonzeroCount; a++) {
                value += columns.slopes[r][tableau.nonzeros[a]] * values[tableau.nonzeros[a]];
            }
            violations.offerRange(Violations.Kind.ROW, r, value, columns.rowLower[r], columns.rowUpper[r]);
        }
        if (tableau.falls != null) {
            tableau.falls.findViolations(values[columns.threshold], violations);
        }
    }

    /** Returns the violation that is largest beside the length of the step that it gives the multipliers. */
    private int steepest() {
        int best = 0;
        double highest = 0;
        for (int v = 0; v < violations.size && violations.size > 1; v++) {
            double score = violations.amounts[v] * violations.amounts[v] / squaredLength(v);
            best = score > highest ? v : best;
            highest = Math.max(highest, score);
        }
        return best;
    }

    private double squaredLength(int v) {
        int place = violations.places[v];
        if (violations.kinds[v] == Violations.Kind.BOUND) {
            return Vectors.dot(basis.inverse[place], basis.inverse[place], basis.size);
        }
        if (edge.length < basis.size) {
            edge = new double[2 * basis.size];
            onBasis = new double[edge.length];
        }
        if (violations.kinds[v] == Violations.Kind.TIE && tableau.falls != null) {
            int end = tableau.nonzeroCount;
            tableau.falls.gatherTie(place, violations.sides[v], end - basis.size, end, onBasis);
        } else {
            for (int j = 0; j < basis.size; j++) {
                onBasis[j] = tableau.columns.slopes[place][basis.columns[j]];
            }
        }
        Arrays.fill(edge, 0, basis.size, 0);
        Vectors.combine(basis.inverse, onBasis, basis.size, edge, basis.size);
        return 1 + Vectors.dot(edge, edge, basis.size);
    }

    private Fit.@Nullable End enter(int v) {
        int place = violations.places[v];
        int side = violations.sides[v];
        if (violations.kinds[v] == Violations.Kind.BOUND) {
            rayRows = basis.size;
            return tableau.enterBound(place, side, violations.amounts[v], tolerance) ? null : Fit.End.INFEASIBLE;
        }
        Falls falls = violations.kinds[v] == Violations.Kind.TIE ? tableau.falls : null;
        tableau.state(basis.size, falls != null ? falls.tieAt(place, side) : new Tight.Side(place, side));
        return enterRow(violations.amounts[v]);
    }

    private Fit.@Nullable End enterRow(double violation) {
        rayRows = basis.size + 1;
        return tableau.enterRow(violation, tolerance) ? null : Fit.End.INFEASIBLE;
    }

    private long stepWork() {
        int watched = tableau.falls == null ? qp.terms().depth() : tableau.falls.watchedCount();
        return (basis.size + 8L) * (tableau.columns.size + watched + 8L * basis.size) / 4;
    }

    /** Returns whether the last solve gave up on a curved limit. */
    public boolean hasGivenUp() {
        return cuts.areExhausted();
    }

    /** Returns an estimate of the work so far, on a clock that runs the same on every machine. */
    public long work() {
        return work;
    }

    /** Returns the variables, with room for their slacks. Only an optimal solve's are feasible. */
    public double[] point() {
        return tableau.point();
    }

    public Vertex vertex() {
        Vertex vertex = tableau.vertex();
        loaded = tableau.restoreCosts() ? null : vertex;
        return vertex;
    }

    /** Returns the multipliers of the basis. */
    public Duals duals() {
        Falls falls = tableau.falls;
        return Duals.of(
                qp,
                tableau,
                basis.multipliers,
                basis.size,
                falls == null ? null : falls.loss.tangent(falls.prices(basis)));
    }

    /** Returns the direction in which they grow without end, after a solve that found nothing feasible. */
    public Duals ray() {
        return Duals.of(qp, tableau, basis.rates, rayRows, null);
    }
}
