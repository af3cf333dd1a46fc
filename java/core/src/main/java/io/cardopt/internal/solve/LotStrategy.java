package io.cardopt.internal.solve;

import io.cardopt.Options;
import io.cardopt.Phase;
import io.cardopt.Status;
import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Lots;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.proof.RootRelaxation;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.search.LotSearch;
import io.cardopt.internal.verify.Verdict;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The automatic method for a convex quadratic program with lots. Its relaxation without them is searched first, and lots
 * are annealed near that point. Where they cost next to nothing, a proof of the relaxation will do. Otherwise the bound must
 * know them, and the tree opens windows on the lots where its relaxations land.
 */
final class LotStrategy {
    /** Each round anneals and then dives, for this many times as long as the one before. */
    private static final int GROWTH = 4;

    private static final int ROUNDS = 3;

    /** Lots are fine if they cost less than this share of the allowed gap. */
    private static final double FINE = 0.8;

    /** A lot of this size, in scaled units, decides whether its variable is worth holding. */
    private static final double COARSE = 0.25;

    private static final double ROUNDING = 1e-8;

    /** How often the root's windows follow its prices. */
    private static final int WINDOW_ROUNDS = 2;

    private static final long DIVING_WORK = 1_000_000;

    private final Workspace workspace;
    private final Run run;
    private final Incumbent incumbent;
    private final Model relaxed;
    private final LotSearch search;
    private final Proof proof;

    private LotStrategy(Workspace workspace) {
        this.workspace = workspace;
        run = workspace.run;
        incumbent = workspace.incumbent;
        relaxed = withoutLots(workspace.model, workspace.qp.pieces().lots());
        search = new LotSearch(workspace.qp, incumbent, run);
        proof = new Proof(workspace);
    }

    static Strategy.Ending solve(Workspace workspace) {
        return workspace.isAutomaticQuadratic() && workspace.qp.pieces().lots().exist()
                ? new LotStrategy(workspace).solve()
                : new Strategy.Declined();
    }

    /** Keeps the first lot as a buy-in or a least change where that tells, or where a rule cannot do without. */
    private static Model withoutLots(Model model, Lots scaled) {
        Domains domains = model.domains();
        Changes changes = domains.changes();
        Lots lots = changes.lots();
        double[] buyIn = domains.buyIn().clone();
        double[] least = Arrays.copyOf(changes.least(), model.size());
        for (int i : Selection.where(model.size(), lots::has)) {
            double reference = domains.reference(i);
            if (scaled.size(i) >= COARSE || domains.quotas().stream().anyMatch(quota -> quota.fewest() > 0)) {
                buyIn[i] = Math.max(buyIn[i], gapAround(lots, i, 0));
            }
            if (model.rows().stream().anyMatch(row -> row.fee(i) < 0)) {
                least[i] = Math.max(least[i], gapAround(lots, i, reference));
            }
        }
        Changes continuous = changes.withGaps(
                Arrays.stream(least).anyMatch(size -> size > 0) ? least : Changes.ABSENT, Changes.ABSENT);
        return new Model(
                model.objective(),
                domains.withBuyIn(buyIn).withChanges(continuous),
                model.rows(),
                List.of(),
                model.start());
    }

    /** Returns the distance to the nearest other lot, less what rounding may put between that and a bound. */
    private static double gapAround(Lots lots, int i, double value) {
        double gap = Math.min(lots.above(i, value) - value, value - lots.below(i, value));
        double toReference = Math.abs(lots.reference()[i] - value);
        return (1 - ROUNDING) * (toReference > 0 ? Math.min(gap, toReference) : gap);
    }

    private Strategy.Ending solve() {
        run.enter(Phase.SEARCH);
        if (workspace.hasStart()) {
            workspace.fitPiecesOf(workspace.model.clampedStart(), workspace.fitter);
        }
        Outcome continuous = solveRelaxed(relaxed, run.options().toBuilder().proof(false));
        if (continuous.status() == Status.INFEASIBLE) {
            return new Strategy.Refuted();
        }
        Verdict near = continuous.verdict();
        String objection = run.options().proof() ? workspace.objectionToProof() : null;
        boolean wanted = run.options().proof() && objection == null;
        if (near != null) {
            search.around(workspace.scaled(near), 1);
            if (areFine(near)) {
                proveRelaxed(near, wanted);
            }
        }
        if (near == null || (wanted ? !isProven() : !areFine(near))) {
            alternate(relaxRoot(near == null ? null : workspace.scaled(near)));
            proof.finish(wanted);
        }
        return new Strategy.Finished(objection);
    }

    private Outcome solveRelaxed(Model model, Options.Builder options) {
        return run.delegate(options, inner -> Pipeline.solve(model, inner));
    }

    private double loss(Verdict near) {
        return Math.max(0, incumbent.objective() - near.objective()) / Math.abs(incumbent.objective());
    }

    private boolean areFine(Verdict near) {
        return loss(near) < FINE * run.options().gap();
    }

    private boolean isProven() {
        return incumbent.gap() <= run.options().gap();
    }

    private void proveRelaxed(Verdict near, boolean wanted) {
        if (wanted) {
            run.enter(Phase.PROOF);
            Model warm = new Model(relaxed.objective(), relaxed.domains(), relaxed.rows(), List.of(), near.x());
            Outcome proven = solveRelaxed(
                    warm, run.options().toBuilder().gap(0.99 * (run.options().gap() - loss(near))));
            Verdict better = proven.verdict();
            if (better != null && better.objective() < near.objective()) {
                search.around(workspace.scaled(better), 1);
            }
            if (Double.isFinite(proven.bound())) {
                incumbent.raiseBound(proven.bound() / workspace.objectiveUnit());
            }
        }
    }

    /** Bounds the root with its windows. Returns a relaxed point to anneal near, if there is one. */
    private @Nullable Fit relaxRoot(@Nullable Fit near) {
        Factors factors = workspace.qp.hessian().factors();
        Fit guide = near;
        if (factors != null && FactorStrategy.takes(factors)) {
            guide = relaxInPrices(factors, near);
        } else {
            proof.tree.solveRoot();
            proof.tree.extractCheapDiagonal();
            proof.tree.openWindows();
        }
        proof.publishBound();
        proof.tree.extractWeightedDiagonal();
        return guide;
    }

    private @Nullable Fit relaxInPrices(Factors factors, @Nullable Fit near) {
        try (RootRelaxation relaxation = proof.tree.relaxRoot(factors, WorkingSets.sizeFor(workspace.qp))) {
            if (relaxation == null) {
                return near;
            }
            relaxation.solve(incumbent.cutoff(run.options().gap()));
            for (int round = 0; round < WINDOW_ROUNDS && proof.isOpen(); round++) {
                relaxation.openWindows();
                relaxation.solve(incumbent.cutoff(run.options().gap()));
            }
            proof.publish(relaxation.bound());
            Fit guide = near;
            if (proof.isOpen()) {
                // Very coarse lots favour other variables than the relaxation without them does.
                Fit rounded = relaxation.rounded();
                search.around(rounded, 1);
                guide = near != null ? near : rounded;
                anneal(guide, GROWTH);
            }
            proof.tree.narrow(relaxation);
            return guide;
        }
    }

    /** The tree settles a few holdings at once, and annealing is the better search for many, so they take turns. */
    private void alternate(@Nullable Fit near) {
        for (int round = 0, effort = GROWTH; round < ROUNDS && proof.isOpen(); round++, effort *= GROWTH) {
            anneal(near, effort);
            proof.dive(effort * DIVING_WORK);
        }
    }

    private void anneal(@Nullable Fit near, int effort) {
        Fit best = incumbent.fit();
        if (near != null && proof.isOpen()) {
            search.around(best == null ? near : best.withMultipliers(near.multipliers()), effort);
        }
    }
}
