package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.precise.PreciseFit;
import io.cardopt.internal.proof.BranchAndBound;
import io.cardopt.internal.search.ExchangeSearch;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.subset.FreeQuadratic;
import io.cardopt.internal.subset.SubsetTree;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The automatic method for a convex quadratic in free variables with no rows, where a proof is asked for. */
final class SubsetStrategy {
    /** The work after which a proof is worth the search's restarts. */
    private static final long RESTART_WORK = 100_000_000;

    /** The work after which nodes are closed at the whole allowed gap, and the general tree joins in. */
    private static final long LITTLE_WORK = 4_000_000_000L;

    private static final double FIRST_GAP_SHARE = 0.01;

    /** This tree's work for each unit of the general tree's, whose units take longer. */
    private static final long WORK_RATIO = 16;

    private final Workspace workspace;
    private final Run run;
    private final Incumbent incumbent;
    private final FreeQuadratic program;
    private final SubsetTree tree;
    private @Nullable BranchAndBound general;

    private SubsetStrategy(Workspace workspace) {
        this.workspace = workspace;
        run = workspace.run;
        incumbent = workspace.incumbent;
        program = new FreeQuadratic(workspace.model, workspace.collinearity, workspace.objectiveUnit());
        tree = new SubsetTree(program, incumbent.floor(), run);
    }

    /** Declines also if the problem got no bound, so that it may be unbounded. */
    static Strategy.Ending solve(Workspace workspace) {
        boolean applies = workspace.isAutomaticQuadratic()
                && workspace.run.options().proof()
                && FreeQuadratic.describes(workspace.model);
        return applies && workspace.objectionToProof() == null
                ? new SubsetStrategy(workspace).solve()
                : new Strategy.Declined();
    }

    private Strategy.Ending solve() {
        run.enter(Phase.SEARCH);
        ExchangeSearch search = ExchangeSearch.of(workspace.qp, incumbent, run);
        search.improve(workspace.fitStart());
        prove(RESTART_WORK);
        if (isOpen()) {
            run.enter(Phase.SEARCH);
            search.restart();
            prove(Long.MAX_VALUE);
        }
        boolean bounded = Double.isFinite(incumbent.bound()) || run.stopReason() != null;
        return incumbent.fit() != null && bounded ? new Strategy.Finished(null) : new Strategy.Declined();
    }

    private void prove(long work) {
        run.enter(Phase.PROOF);
        while (isOpen() && tree.work() < work) {
            if (run.tally().nodes >= run.options().nodeLimit()) {
                run.stop("the node limit was reached");
            } else {
                advance();
            }
        }
    }

    private boolean isOpen() {
        return incumbent.fit() != null
                && incumbent.ray() == null
                && !tree.isExhausted()
                && !(tree.work() >= LITTLE_WORK && isClosed())
                && !run.shouldStop();
    }

    private boolean isClosed() {
        return incumbent.gap() <= run.options().gap();
    }

    private void advance() {
        boolean early = tree.work() < LITTLE_WORK;
        tree.advance(
                incumbent.cutoff(run.options().gap() * (early ? FIRST_GAP_SHARE : 1)),
                found -> incumbent.offer(scaled(found)));
        incumbent.raiseBound(tree.bound());
        if (!early && isOpen()) {
            advanceGeneral();
        }
    }

    private Fit scaled(PreciseFit fit) {
        int[] variables = fit.variables();
        double[] values = fit.minimizer();
        double[] x = new double[workspace.model.size()];
        IntStream.range(0, values.length).forEach(a -> x[variables[a]] = values[a]);
        int[] support = Arrays.stream(variables).sorted().toArray();
        return Fit.at(
                Fit.End.OPTIMAL, support, workspace.toScaled(x), new double[0], program.objective(fit, fit.value()), 0);
    }

    /** The perspective bound is the stronger one where the diagonal is large, as under a ridge. */
    private void advanceGeneral() {
        BranchAndBound other = general;
        if (other == null) {
            other = new BranchAndBound(workspace.qp, incumbent, run);
            general = other;
            other.solveRoot();
            other.extractCheapDiagonal();
            other.extractWeightedDiagonal();
        }
        while (other.canAdvance()
                && other.bound() > tree.bound()
                && other.work() * WORK_RATIO < tree.work()
                && run.tally().nodes < run.options().nodeLimit()) {
            other.advance();
        }
        incumbent.raiseBound(other.bound());
    }
}
