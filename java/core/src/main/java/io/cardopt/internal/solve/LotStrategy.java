package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.Status;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.search.LotSearch;
import io.cardopt.internal.verify.Verdict;

/**
 * The automatic method for lots. The problem is searched without them, and they are annealed near that point. Where
 * they cost next to nothing, a proof of the relaxation will do. Otherwise the bound must know them: a quadratic program
 * goes to its tree, and any other on to its own strategy.
 */
final class LotStrategy {
    /** Lots are fine if they cost less than this share of the allowed gap. */
    private static final double FINE = 0.8;

    /** With no proof to give, lots that cost less than this share of the objective are not worth a tree. */
    private static final double CHEAP = 2e-3;

    /** The efforts of annealing, which stops once the lots are fine. */
    private static final int[] EFFORTS = {1, 4};

    /** How often a cap's tangent is moved inwards, and by what multiple of the curvature that it has missed. */
    private static final int MAX_MARGINS = 4;

    private static final double SAFETY = 1.3;

    private final Workspace workspace;
    private final Run run;
    private final Incumbent incumbent;
    private final boolean isQuadratic;
    private final LotRelaxation relaxation;

    private LotStrategy(Workspace workspace) {
        this.workspace = workspace;
        run = workspace.run;
        incumbent = workspace.incumbent;
        isQuadratic = workspace.model.isConvexQuadratic();
        relaxation = new LotRelaxation(workspace);
    }

    static Strategy.Ending solve(Workspace workspace) {
        return workspace.qp.pieces().lots().exist() ? new LotStrategy(workspace).solve() : new Strategy.Declined();
    }

    private Strategy.Ending solve() {
        run.enter(Phase.SEARCH);
        if (workspace.hasStart()) {
            workspace.fitPiecesOf(workspace.model.clampedStart(), workspace.fitter);
        }
        Outcome relaxed = relaxation.search();
        if (relaxed.status() == Status.INFEASIBLE) {
            return new Strategy.Refuted();
        }
        Verdict near = relaxed.verdict();
        String objection = run.options().proof() ? workspace.objectionToProof() : null;
        boolean provesBound = run.options().proof() && objection == null;
        if (near != null && settles(near, provesBound)) {
            return new Strategy.Finished(objection);
        }
        if (!isQuadratic) {
            return new Strategy.Declined();
        }
        new LotTree(workspace).solve(near == null ? null : scaled(near), provesBound);
        return new Strategy.Finished(objection);
    }

    /** Returns whether the relaxation, and lots near its optimum, leave nothing to do. */
    private boolean settles(Verdict near, boolean provesBound) {
        round(near);
        if (!provesBound) {
            return loss(near) < Math.max(CHEAP, FINE * run.options().gap());
        }
        // A series takes long to its first bound, so it gets a rough one here.
        if (areFine(near) || (!isQuadratic && incumbent.fit() != null)) {
            prove(near, areFine(near) ? 0.99 * (run.options().gap() - loss(near)) : loss(near));
        }
        return incumbent.gap() <= run.options().gap();
    }

    /** Returns the share of the best objective that the lots have cost, which is infinite with no point. */
    private double loss(Verdict near) {
        double lost = incumbent.objective() - near.objective();
        return lost <= 0 ? 0 : Double.isInfinite(lost) ? lost : lost / Math.abs(incumbent.objective());
    }

    private boolean areFine(Verdict near) {
        return loss(near) < FINE * run.options().gap();
    }

    private void prove(Verdict near, double gap) {
        run.enter(Phase.PROOF);
        Outcome proven = relaxation.prove(near, Math.min(gap, 1));
        Verdict better = proven.verdict();
        if (better != null && better.objective() < near.objective()) {
            round(better);
        }
        if (Double.isFinite(proven.bound())) {
            incumbent.raiseBound(proven.bound() / workspace.objectiveUnit());
        }
    }

    private Fit scaled(Verdict near) {
        return workspace.scaled(near.x(), near.multipliers(), near.objective());
    }

    private void round(Verdict near) {
        for (int a = 0; a < EFFORTS.length && !areFine(near); a++) {
            if (isQuadratic) {
                new LotSearch(workspace.qp, incumbent, run).around(scaled(near), EFFORTS[a]);
            } else if (workspace.qp.terms().exist()) {
                new ModelSearch(workspace).roundToLots(scaled(near), EFFORTS[a]);
            } else {
                round(new LocalQuadratic(workspace.model, near), near, EFFORTS[a]);
            }
        }
    }

    private void round(LocalQuadratic local, Verdict near, int effort) {
        double margin = 0;
        for (int step = 0; step < MAX_MARGINS && local.exists(); step++) {
            Model model = local.within(margin);
            try (Workspace part = new Workspace(model, Scaling.of(model), run, changed -> {})) {
                new LotSearch(part.qp, part.incumbent, run)
                        .around(part.scaled(near.x(), local.multipliers(), 0), effort);
                Verdict found = part.incumbent.verdict();
                double neglected = found == null ? 0 : local.neglectedAt(found.x());
                if (found != null) {
                    workspace.offerUnfitted(found.x(), near.multipliers());
                }
                if (neglected == 0) {
                    return;
                }
                margin = SAFETY * Math.max(margin, neglected);
            }
        }
    }
}
