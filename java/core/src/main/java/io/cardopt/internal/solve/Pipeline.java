package io.cardopt.internal.solve;

import io.cardopt.Method;
import io.cardopt.Phase;
import io.cardopt.Status;
import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.certify.Certifier;
import io.cardopt.internal.model.Culprits;
import io.cardopt.internal.model.Definiteness;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.proof.ConflictFinder;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.verify.Verdict;
import io.cardopt.internal.verify.Verifier;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way of a solve, and the status that what it found can justify. */
public final class Pipeline {
    /** The most special comes first, and the first that does not decline has the last word. */
    private static final List<Strategy> STRATEGIES = List.of(
            SubsetStrategy::solve,
            WideStrategy::solve,
            LotStrategy::solve,
            FactorStrategy::solve,
            QuadraticStrategy::solve,
            ConvexStrategy::solve,
            RootStrategy::solve,
            CapStrategy::solve,
            LocalStrategy::solve);

    private final Model model;
    private final Run run;
    private final boolean automatic;

    private Pipeline(Model model, Run run) {
        this.model = model;
        this.run = run;
        automatic = run.options().method() == Method.AUTO;
    }

    public static Outcome solve(Model model, Run run) {
        Outcome outcome = new Pipeline(model, run).solve();
        run.finish();
        return outcome;
    }

    /**
     * Has the verifier judge a point with the multipliers that fit best. At the kinks of a loss those are the ones of
     * the best point on the same pieces: if the given point is as good, they hold there too.
     */
    public static Verdict certify(Model model, double[] x, Backend backend) {
        if (!model.hasPiecewiseLinearLoss()
                || !model.hasConvexTerms()
                || model.domains().isEmpty()) {
            return Certifier.verify(model, x, backend);
        }
        try (Workspace workspace = new Workspace(model, Run.unhurried(backend))) {
            return Verifier.verify(model, workspace.withMultipliersOfFit(x));
        }
    }

    /** Runs the strategies alone, for a {@link Probe}. */
    static Probe probe(Model model, Run run, Consumer<Incumbent> onChange) {
        if (model.domains().isEmpty()) {
            return Probe.REFUTED;
        }
        try (Workspace workspace = new Workspace(model, Scaling.of(model, run::shouldStop), run, onChange)) {
            Incumbent found = workspace.incumbent;
            return new Pipeline(model, run).search(workspace) instanceof Strategy.Refuted
                    ? Probe.REFUTED
                    : new Probe(found.verdict(), found.bound(), found.ray() != null);
        }
    }

    private Outcome solve() {
        requireMethodTakesModel();
        if (model.domains().isEmpty()) {
            return infeasible();
        }
        Start.requireDefined(model);
        try (Workspace workspace = new Workspace(model, run)) {
            return search(workspace) instanceof Strategy.Finished finished
                    ? conclude(workspace.incumbent, finished)
                    : infeasible();
        }
    }

    private void requireMethodTakesModel() {
        boolean hasTerms = automatic && model.hasConvexTerms();
        if (model.hasPiecewiseLinearLoss() && !hasTerms) {
            throw new IllegalArgumentException("a piecewise linear loss needs the automatic method, an objective that "
                    + "is known to be convex and is no root, and no constraint of the caller's own");
        }
        boolean isQuadratics = model.isConvexQuadratic() || model.soleRoot() != null || model.soleCap() != null;
        if (!model.isPlain() && !hasTerms && !(automatic && isQuadratics)) {
            throw new IllegalArgumentException("absolute values, changes and further counts need the automatic method, "
                    + "linear constraints, and a convex quadratic objective or its root, a loss or a convex function");
        }
    }

    private Strategy.Ending search(Workspace workspace) {
        Strategy.Ending ending = run.untilExpired(() -> firstEnding(workspace));
        if (ending instanceof Strategy.Refuted) {
            return ending;
        }
        raiseBoundToFloor(workspace);
        if (!(workspace.incumbent.gap() <= run.options().gap())) {
            workspace.offerUnfittedPoints();
        }
        inspectSupport(workspace.incumbent.fit());
        return ending == null ? new Strategy.Finished(null) : ending;
    }

    private static Strategy.Ending firstEnding(Workspace workspace) {
        for (Strategy strategy : STRATEGIES) {
            Strategy.Ending ending = strategy.solve(workspace);
            if (!(ending instanceof Strategy.Declined)) {
                return ending;
            }
        }
        throw new AssertionError("the last strategy takes every problem");
    }

    /** A search is drawn to any negative curvature that the cheap tests missed, so its support is the place to look. */
    private void inspectSupport(@Nullable Fit best) {
        if (best != null && best.support().length <= Definiteness.MAX_TESTED_AT_ONCE) {
            model.objective().definiteness().inspect(best.support(), run.backend(), run.team());
        }
    }

    private void raiseBoundToFloor(Workspace workspace) {
        double floor = workspace.incumbent.floor();
        if (workspace.isAutomaticQuadratic() && run.options().proof() && Double.isFinite(floor)) {
            workspace.incumbent.raiseBound(floor);
        }
    }

    private Outcome conclude(Incumbent incumbent, Strategy.Finished finished) {
        String limit = run.stopReason();
        boolean hasRay = incumbent.ray() != null;
        if (hasRay && isExact()) {
            return withoutPoint(Status.UNBOUNDED, "the objective falls without end along a feasible ray", null);
        }
        if (incumbent.verdict() == null) {
            return incumbent.bound() == Double.POSITIVE_INFINITY
                    ? infeasible()
                    : notFound(incumbent, finished.stationaryViolation(), limit, hasRay);
        }
        if (incumbent.gap() <= run.options().gap()) {
            boolean relative =
                    incumbent.objective() - incumbent.bound() <= run.options().gap() * Math.abs(incumbent.objective());
            String margin = relative ? "the allowed gap" : "rounding, at the scale of the data";
            return of(incumbent, Status.OPTIMAL, "no point is better by more than " + margin);
        }
        String objection = finished.objection();
        if (limit != null) {
            return of(incumbent, Status.LIMIT, objection == null ? limit : limit + ": " + objection);
        }
        return of(incumbent, Status.LOCAL, objection == null ? whyUnproven(hasRay) : objection);
    }

    /** Returns whether fits are exact, so that a ray of one is a ray of the problem. */
    private boolean isExact() {
        return model.isConvexQuadratic() || (automatic && model.soleCap() != null && model.soleRoot() == null);
    }

    private String whyUnproven(boolean hasRay) {
        if (hasRay) {
            return "the point is a local one: on another support the objective seems to fall without end";
        }
        if (!automatic || !run.options().proof()) {
            return "the method ran to its end, and no proof was asked for";
        }
        if (model.soleRoot() != null) {
            return "the search ran to its end, and the bound on the root did not close the gap";
        }
        return isExact() || model.hasConvexTerms()
                ? "rounding errors kept the bound from closing the gap"
                : "the search ran to its end; a proof needs an objective that is known to be convex, and linear constraints";
    }

    private Outcome notFound(Incumbent incumbent, boolean stationaryViolation, @Nullable String limit, boolean hasRay) {
        String message = "no feasible point was found, though there may be one: the method stopped "
                + (stationaryViolation ? "at" : "short of") + " a stationary point of the violation";
        if (hasRay) {
            message = "the objective seems to fall without end";
        } else if (limit != null) {
            message = limit + " before a feasible point was found";
        }
        return new Outcome(
                Status.NOT_FOUND, message, null, incumbent.bound(), Double.NaN, null, stationaryViolation, run.tally());
    }

    private Outcome infeasible() {
        run.enter(Phase.PROOF);
        boolean hasLimits = model.soleCap() != null
                || (model.hasConvexTerms() && !model.constraints().isEmpty());
        Culprits culprits = automatic && hasLimits ? LimitConflict.find(model, run) : ConflictFinder.find(model, run);
        return withoutPoint(Status.INFEASIBLE, culprits.describe(), culprits);
    }

    private Outcome of(Incumbent incumbent, Status status, String message) {
        return new Outcome(
                status,
                message,
                withBestMultipliers(incumbent.fullVerdict()),
                incumbent.bound(),
                incumbent.gap(),
                null,
                false,
                run.tally());
    }

    /** A point that was not fitted has no multipliers, and a high penalty leaves those of a fit few digits. */
    private @Nullable Verdict withBestMultipliers(@Nullable Verdict verdict) {
        if (verdict == null || verdict.isStationary() || run.stopReason() != null) {
            return verdict;
        }
        run.enter(Phase.VERIFY);
        Verdict refitted = run.within(() -> certify(model, verdict.x(), run.backend()));
        return refitted != null && refitted.isStationary() ? refitted : verdict;
    }

    private Outcome withoutPoint(Status status, String message, @Nullable Culprits culprits) {
        return new Outcome(status, message, null, Double.NaN, Double.NaN, culprits, false, run.tally());
    }
}
