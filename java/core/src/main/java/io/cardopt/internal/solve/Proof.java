package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.proof.BranchAndBound;
import io.cardopt.internal.search.Incumbent;

/** Branch and bound on a workspace, within the limits, with each bound passed on as soon as it can be trusted. */
final class Proof {
    final BranchAndBound tree;

    private final Workspace workspace;
    private final Run run;
    private final Incumbent incumbent;

    private final boolean isTrusted;

    Proof(Workspace workspace) {
        this(workspace, true);
    }

    /** Takes whether the tree's bounds can be trusted. If not, it serves only to find points or to refute. */
    Proof(Workspace workspace, boolean isTrusted) {
        this.isTrusted = isTrusted;
        this.workspace = workspace;
        run = workspace.run;
        incumbent = workspace.incumbent;
        tree = new BranchAndBound(workspace.qp, incumbent, run);
    }

    /** Returns whether a better point may exist, and there is time to look for it. */
    boolean isOpen() {
        return tree.canAdvance()
                && tree.bound() < incumbent.cutoff(run.options().gap());
    }

    /** Advances the tree by about so much work, for the points that its dives find. */
    void dive(long work) {
        dive(work, Long.MAX_VALUE);
    }

    /** Does that in rounds of at most the given work. */
    void dive(long work, long roundWork) {
        long enough = tree.work() + work;
        while (tree.canAdvance() && tree.work() < enough && !isOutOfNodes()) {
            tree.advance(roundWork);
            publishBound();
        }
    }

    /** Runs the tree to its end if the bound is wanted, and otherwise until there is a point or a refutation. */
    void finish(boolean wanted) {
        run.enter(Phase.PROOF);
        publishBound();
        while (tree.canAdvance() && (wanted || incumbent.fit() == null)) {
            if (isOutOfNodes()) {
                run.stop("the node limit was reached");
            } else {
                advance();
            }
        }
    }

    private void advance() {
        tree.advance();
        publishBound();
    }

    void publishBound() {
        publish(tree.bound());
    }

    void publish(double bound) {
        boolean refuted = bound == Double.POSITIVE_INFINITY && incumbent.fit() == null;
        if (refuted
                || (isTrusted
                        && run.options().proof()
                        && workspace.model.objective().definiteness().isConfirmed())) {
            incumbent.raiseBound(bound);
        }
    }

    private boolean isOutOfNodes() {
        return run.tally().nodes >= run.options().nodeLimit();
    }
}
