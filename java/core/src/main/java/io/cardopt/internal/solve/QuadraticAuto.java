package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.proof.BranchAndBound;
import io.cardopt.internal.search.ExchangeSearch;
import io.cardopt.internal.search.Incumbent;
import java.util.Arrays;

/** The automatic method for a convex quadratic program. Cheap steps come first, and any of them may end the solve. */
final class QuadraticAuto {
    /** The work, a few milliseconds', for which the search rounds the relaxation by diving into the tree. */
    private static final long DIVING_WORK = 20_000_000;

    private final Workspace workspace;
    private final Run run;
    private final Incumbent incumbent;
    private final BranchAndBound tree;
    private final ExchangeSearch search;

    QuadraticAuto(Workspace workspace) {
        this.workspace = workspace;
        run = workspace.run;
        incumbent = workspace.incumbent;
        tree = new BranchAndBound(workspace.qp, incumbent, run);
        search = ExchangeSearch.of(workspace.qp, incumbent, run);
    }

    void solve() {
        run.enter(Phase.SEARCH);
        tree.solveRoot();
        if (!tree.isExhausted()) {
            Fit continuous = workspace.solveContinuously();
            run.enter(Phase.SEARCH);
            search.improve(continuous);
            searchFromRelaxation();
            if (tree.canAdvance()) {
                search.restart();
            }
        }
        run.enter(Phase.PROOF);
        prove();
    }

    private void searchFromRelaxation() {
        tree.extractCheapDiagonal();
        if (tree.canAdvance()) {
            BranchAndBound.Relaxed relaxed = tree.relaxed();
            double[] leaning = new double[relaxed.shares().length];
            // The weight orders the variables that are wholly held.
            Arrays.setAll(leaning, i -> relaxed.shares()[i] - 0.5 + 1e-3 * Math.abs(relaxed.point()[i]));
            search.improve(workspace.round(relaxed.point(), leaning));
        }
        tree.extractWeightedDiagonal();
        while (tree.canAdvance() && tree.work() < DIVING_WORK && !isOutOfNodes()) {
            tree.advance();
        }
    }

    /** With no proof asked for, the tree still runs until there is a point or a refutation. */
    private void prove() {
        boolean wanted = run.options().proof();
        while (true) {
            if (wanted || (tree.bound() == Double.POSITIVE_INFINITY && incumbent.fit() == null)) {
                incumbent.raiseBound(tree.bound());
            }
            if (!tree.canAdvance() || (!wanted && incumbent.fit() != null)) {
                return;
            }
            if (isOutOfNodes()) {
                run.stop("the node limit was reached");
            } else {
                tree.advance();
            }
        }
    }

    private boolean isOutOfNodes() {
        return run.tally().nodes >= run.options().nodeLimit();
    }
}
