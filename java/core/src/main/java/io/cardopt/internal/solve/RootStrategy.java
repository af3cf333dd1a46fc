package io.cardopt.internal.solve;

import io.cardopt.Options;
import io.cardopt.Phase;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.RootFunction;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.proof.BranchAndBound;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.verify.Verdict;
import java.util.Arrays;
import java.util.List;

/**
 * The automatic method for c sqrt(x'Qx) plus linear terms. As c sqrt(v) is the least of theta v + c^2 / (4 theta) over
 * theta > 0, it is a search over theta in which each step is a convex quadratic program.
 */
final class RootStrategy {
    private static final int MAX_DESCENTS = 6;
    private static final int MAX_PROBES = 60;

    /** A probe's gap, as a share of the whole problem's. */
    private static final double ROOM_SHARE = 0.02;

    /** For this many nodes the search aims at a share of the gap, so that an easy problem gets its very best point. */
    private static final int EXACTING_NODES = 20_000;

    private static final double EXACTING_SHARE = 0.01;

    private static final double LEAST_SHARE = 1e-4;

    /** The descent has settled when theta changes by less than this share. */
    private static final double SETTLED = 1e-3;

    /** A root below this share of the objective's unit is the rounding of a point at the centre. */
    private static final double NO_ROOT = 1e-7;

    private final Workspace workspace;
    private final RootFunction root;
    private final Model model;
    private final Run run;
    private final Incumbent incumbent;
    private boolean refuted;

    private RootStrategy(Workspace workspace, RootFunction root) {
        this.workspace = workspace;
        this.root = root;
        model = workspace.model;
        run = workspace.run;
        incumbent = workspace.incumbent;
    }

    static Strategy.Ending solve(Workspace workspace) {
        RootFunction root = workspace.model.soleRoot();
        return root != null && workspace.isAutomatic()
                ? new RootStrategy(workspace, root).solve()
                : new Strategy.Declined();
    }

    private Strategy.Ending solve() {
        if (workspace.hasStart()) {
            workspace.fitStart();
        }
        if (!workspace.isLarge() && model.isPlain()) {
            workspace.solveContinuously();
        }
        run.enter(Phase.SEARCH);
        double theta = descend();
        if (Arrays.stream(root.centre()).anyMatch(value -> value != 0)) {
            // Fits come near the root's kink only as 1/theta does.
            workspace.offerUnfitted(root.centre());
        }
        run.enter(run.options().proof() ? Phase.PROOF : Phase.SEARCH);
        String objection = run.options().proof() && !refuted ? workspace.objectionToProof() : null;
        if (!refuted) {
            cover(theta, run.options().proof() && objection == null);
        }
        return refuted ? new Strategy.Refuted() : new Strategy.Finished(objection);
    }

    /** Alternates between the best point for theta and the best theta for the point. */
    private double descend() {
        double theta = bestTheta();
        for (int step = 0; step < MAX_DESCENTS && !refuted && !run.shouldStop(); step++) {
            probe(theta, false, run.options().gap());
            double previous = theta;
            theta = bestTheta();
            if (Math.abs(theta - previous) <= SETTLED * theta) {
                break;
            }
        }
        return theta;
    }

    /** Returns the theta that is exact at the incumbent, or where that has no root, at a typical point. */
    private double bestTheta() {
        Verdict best = incumbent.verdict();
        double value = best == null ? 0 : root.value(best.x());
        value = value > NO_ROOT * workspace.objectiveUnit() ? value : workspace.objectiveUnit();
        return root.coefficient() * root.coefficient() / (2 * value);
    }

    /**
     * Probes where the chords leave most room for a better point, until they leave none. Each probe is only as exact as
     * the room that is left, so that only those near the best theta are ever solved to the end.
     */
    private void cover(double first, boolean proof) {
        Chords chords = new Chords(root.coefficient(), boundWithoutRoot());
        double theta = first;
        double room = 1;
        for (int probes = 0; probes < MAX_PROBES && !refuted && !run.shouldStop(); probes++) {
            boolean isEasy = run.tally().nodes < EXACTING_NODES && !workspace.isLarge();
            double gap = run.options().gap() * (isEasy ? EXACTING_SHARE : 1);
            double accuracy = Math.max(gap / 2, ROOM_SHARE * room);
            if (!chords.isNews(theta, accuracy)) {
                return;
            }
            chords.add(theta, probe(theta, proof, accuracy * shareOfProbe(theta)), proof ? accuracy : 0);
            Chords.Lowest lowest = chords.lowest();
            double bound = lowest.value() / workspace.objectiveUnit();
            if (proof) {
                incumbent.raiseBound(bound);
            }
            if (bound >= incumbent.cutoff(gap) || bound == Double.NEGATIVE_INFINITY) {
                return;
            }
            room = Math.min(
                    room, incumbent.fit() == null ? 1 : (incumbent.value() - bound) / Math.abs(incumbent.value()));
            theta = lowest.theta();
        }
    }

    /** A probe's gap is relative to its own optimum, which lacks c^2 / (4 theta) and so may be far larger in size. */
    private double shareOfProbe(double theta) {
        double whole = incumbent.objective();
        double share = Math.abs(whole / (whole - root.coefficient() * root.coefficient() / (4 * theta)));
        return share < 1 ? Math.max(LEAST_SHARE, share) : 1;
    }

    /** Returns a rough bound on the terms outside the root: the relaxation's, unless a cap is all that holds them. */
    private double boundWithoutRoot() {
        Objective parts = model.objective();
        Objective linear = new Objective(parts.quadratic(), parts.linear(), parts.constant(), null, true);
        double relaxed = relaxedBound(linear);
        if (relaxed > Double.NEGATIVE_INFINITY || model.soleCap() == null) {
            return relaxed;
        }
        Model capped = new Model(linear, model.domains(), model.rows(), model.constraints(), model.start());
        Probe probe = Probe.of(capped, run.options().toBuilder().proof(true).gap(ROOM_SHARE), run);
        return probe.hasRay() ? relaxed : probe.bound();
    }

    private double relaxedBound(Objective linear) {
        Model rest = new Model(linear, model.domains(), model.rows(), List.of(), model.start());
        Scaling scaling = Scaling.of(rest);
        Incumbent found = new Incumbent(rest, scaling, run, changed -> {});
        BranchAndBound tree = new BranchAndBound(Qp.of(rest, scaling), found, run);
        tree.solveRoot();
        return found.ray() == null ? tree.bound() * scaling.objective() : Double.NEGATIVE_INFINITY;
    }

    /** Solves the program of one theta and fits its pieces. Returns its bound or, with no proof, its value. */
    private double probe(double theta, boolean proof, double gap) {
        Objective parts = model.objective();
        double[] linear = Arrays.stream(parts.linear()).map(c -> c / theta).toArray();
        Verdict best = incumbent.verdict();
        Model program = new Model(
                root.plusSquare(linear, parts.constant() / theta),
                model.domains().withCosts(1 / theta),
                model.rows(),
                model.constraints(),
                best != null && (workspace.isLarge() || model.soleCap() != null) ? best.x() : model.start());
        Options.Builder options = run.options().toBuilder().proof(proof).gap(gap);
        Probe probe = Probe.of(program, options, run);
        refuted = probe.isRefuted();
        Verdict found = probe.best();
        if (found == null || probe.hasRay()) {
            return Double.NEGATIVE_INFINITY;
        }
        workspace.fitPiecesOf(found.x(), workspace.fitter);
        return theta * (proof ? probe.bound() : found.objective());
    }
}
