package io.cardopt.internal.solve;

import io.cardopt.Method;
import io.cardopt.Phase;
import io.cardopt.internal.alm.ContinuousMethod;
import io.cardopt.internal.alm.Lagrangian;
import io.cardopt.internal.alm.SmoothFitter;
import io.cardopt.internal.convex.TermSolver;
import io.cardopt.internal.loss.StatedTerms;
import io.cardopt.internal.model.Candidate;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.RootFunction;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.precise.Collinearity;
import io.cardopt.internal.proof.ImpliedBounds;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.search.Preferences;
import io.cardopt.internal.search.Rounding;
import io.cardopt.internal.verify.Verdict;
import io.cardopt.internal.verify.Verifier;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The scaled problem of one solve and its best point, with the steps that every method shares. */
final class Workspace implements AutoCloseable {
    private static final int MAX_PLAIN_SIZE = 1000;

    /** A point that was not fitted must beat a fit by a larger share than rounding in its constraints can gain. */
    private static final double UNFITTED_HANDICAP = 1e-8;

    final Model model;
    final Run run;
    final Incumbent incumbent;
    final Fitter fitter;
    final Collinearity collinearity;

    /** The scaled quadratic part, rows and domains. */
    final Qp qp;

    private final Scaling scaling;
    private @Nullable Lagrangian lagrangian;
    private double @Nullable [] guess;

    Workspace(Model model, Run run) {
        this(
                model,
                Scaling.of(model, run::shouldStop),
                run,
                best -> run.reportBest(best.objective(), best.bound(), best.gap()));
    }

    Workspace(Model model, Scaling scaling, Run run, Consumer<Incumbent> onChange) {
        this.model = model;
        this.scaling = scaling;
        this.run = run;
        incumbent = new Incumbent(model, scaling, run, onChange);
        collinearity = new Collinearity(model, run);
        Qp stated = Qp.of(model, scaling, collinearity::leastCurvature);
        // A tangent needs finite bounds, in a fit as in the tree.
        qp = model.hasConvexTerms() && isAutomatic()
                ? StatedTerms.addTo(stated.withPieces(ImpliedBounds.tighten(stated)), model, scaling, run)
                : stated;
        fitter = chooseFitter();
    }

    private Fitter chooseFitter() {
        if (model.isConvexQuadratic() || qp.terms().exist()) {
            return new QpFitter(qp, new TermSolver(run));
        }
        RootFunction root = model.soleRoot();
        QuadraticCap cap = model.soleCap();
        if (root != null && isAutomatic()) {
            return new RootFitter(qp, root, cap == null ? null : ScaledCap.of(cap, scaling), scaling, run);
        }
        return cap != null && isAutomatic()
                ? new CapFitter(qp, new CapPrograms(model, cap).ownWeight(), ScaledCap.of(cap, scaling), run)
                : new SmoothFitter(lagrangian(), qp.pieces(), qp.constant(), run);
    }

    /** Returns the workspace of the given variables alone, in the same units. */
    Workspace restrict(int[] variables) {
        return new Workspace(model.restrict(variables), scaling.restrict(variables), run, changed -> {});
    }

    /** Opens the matrix on the back end when it is first needed. */
    private Lagrangian lagrangian() {
        if (lagrangian == null) {
            lagrangian = new Lagrangian(model, scaling, run);
        }
        return lagrangian;
    }

    /** Returns the Lagrangian's gradient at a fit, from the back end. */
    double[] reducedCosts(Fit fit) {
        double[] slopes = new double[model.size()];
        lagrangian().moveTo(fit.point(model.size()));
        lagrangian().gradient(fit.multipliers(), slopes);
        qp.addKinkSlopes(slopes, fit);
        return slopes;
    }

    /** The fit that the continuous method points to, and whether it stopped at a stationary point of the violation. */
    record Continuous(Fit fit, boolean stationaryViolation) {}

    /** Runs the continuous method, fits the support that it points to, and offers that fit. */
    Continuous solveContinuously() {
        run.enter(Phase.CONTINUOUS);
        if (run.options().lagrangian().scaled()) {
            return solveContinuously(lagrangian(), scaling);
        }
        try (Lagrangian unscaled = new Lagrangian(model, scaling.identity(), run)) {
            return solveContinuously(unscaled, scaling.identity());
        }
    }

    private Continuous solveContinuously(Lagrangian functions, Scaling units) {
        ContinuousMethod method = new ContinuousMethod(functions, units.scale(model.domains()), run);
        method.solve(units.toScaled(model.start()));
        run.enter(Phase.FIT);
        double[] z = method.z();
        double[] y = method.y();
        double[] margins = new double[z.length];
        Arrays.setAll(margins, i -> Math.abs(z[i]) - Math.abs(y[i]));
        Arrays.setAll(z, i -> z[i] * (units.variables()[i] / scaling.variables()[i]));
        Fit fit = round(Preferences.of(qp.pieces(), withSlacks(z), margins));
        return new Continuous(fit, !fit.isFeasible() && method.isAtStationaryViolation());
    }

    /** Runs the full test of the matrix unless it has been passed. Returns why no bound can be trusted, or else null. */
    @Nullable
    String objectionToProof() {
        return model.objective().definiteness().objection(run);
    }

    boolean isAutomatic() {
        return run.options().method() == Method.AUTO;
    }

    boolean isAutomaticQuadratic() {
        return isAutomatic() && model.isConvexQuadratic();
    }

    double[] hessianScales() {
        return scaling.hessianScales();
    }

    double[] toScaled(double[] x) {
        return scaling.toScaled(x);
    }

    double objectiveUnit() {
        return scaling.objective();
    }

    /** Returns whether the problem is so large that work on all its variables should be rare. */
    boolean isLarge() {
        return model.size() > MAX_PLAIN_SIZE;
    }

    /** Returns whether the caller gave a start. */
    boolean hasStart() {
        return Arrays.stream(model.start()).anyMatch(value -> value != 0);
    }

    /** Fits the support of the start, and offers that fit. */
    Fit fitStart() {
        return round(preferring(model.clampedStart()));
    }

    /** Offers the start and the last guess as they are. A local method may end worse, and a limit may end their fits. */
    void offerUnfittedPoints() {
        offerUnfitted(model.clampedStart());
        if (guess != null) {
            offerUnfitted(guess);
        }
    }

    void offerUnfitted(double[] x) {
        offerUnfitted(x, new double[scaling.constraints().length]);
    }

    /** Offers a point in the user's units as it is, with the multipliers of a relaxation near it. */
    void offerUnfitted(double[] x, double[] multipliers) {
        Verdict verdict = Verifier.verifyFeasibility(model, new Candidate(x, multipliers, scaling.constraints()));
        double objective = verdict.objective();
        if (verdict.isFeasible() && objective + UNFITTED_HANDICAP * Math.abs(objective) < incumbent.objective()) {
            incumbent.offer(scaled(x, multipliers, objective));
        }
    }

    /** Returns a point of this problem or of a relaxation, in the user's units, as a fit. */
    Fit scaled(double[] x, double[] multipliers, double objective) {
        double[] z = scaling.toScaled(x);
        double[] prices = new double[multipliers.length];
        Arrays.setAll(prices, r -> multipliers[r] * scaling.constraints()[r] / scaling.objective());
        int[] support = Selection.where(z.length, i -> z[i] != 0);
        return Fit.at(Fit.End.OPTIMAL, support, withSlacks(z), prices, objective / scaling.objective(), 0);
    }

    /** Fits the support of a point in the user's units, and offers that fit. */
    Fit fitSupportOf(double[] x) {
        guess = x;
        return round(preferring(x));
    }

    /** Fits just the pieces of a point in the user's units, and offers that fit and the point. */
    void fitPiecesOf(double[] x, Fitter by) {
        double[] point = withSlacks(scaling.toScaled(x));
        Fit fit = by.fit(qp.pieces().choiceAt(point), point);
        if (!incumbent.offer(fit)) {
            offerUnfitted(x);
        }
    }

    /**
     * Returns a point in the user's units with the multipliers of the fit of its pieces, or with none if that fails.
     */
    Candidate withMultipliersOfFit(double[] x) {
        double[] point = withSlacks(scaling.toScaled(x));
        boolean hasPieces = Arrays.stream(qp.pieces().all()).allMatch(set -> set != 0);
        Fit fit = hasPieces ? fitter.fit(qp.pieces().choiceAt(point), point) : null;
        return fit != null && fit.isFeasible()
                ? new Candidate(x, scaling.toUserMultipliers(fit.multipliers()), scaling.constraints(), fit.prices())
                : new Candidate(x, new double[qp.rowCount()], scaling.constraints());
    }

    private Preferences preferring(double[] x) {
        return Preferences.of(qp.pieces(), withSlacks(scaling.toScaled(x)));
    }

    /** Fits the pieces that {@link Rounding} chooses, and offers that fit. */
    Fit round(Preferences preferences) {
        Fit fit = Rounding.round(qp.pieces(), preferences, fitter);
        incumbent.offer(fit);
        return fit;
    }

    private double[] withSlacks(double[] z) {
        return Arrays.copyOf(qp.withSlacks(z), model.size() + scaling.constraints().length);
    }

    @Override
    public void close() {
        if (lagrangian != null) {
            lagrangian.close();
        }
    }
}
