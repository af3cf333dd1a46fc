package io.cardopt.internal.solve;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.verify.Verdict;
import java.util.Arrays;

/**
 * What the inner solves behind a cap have found. Their points become fits within the cap, and their bounds its bound.
 */
final class CapSearch {
    final Run run;
    final Incumbent incumbent;
    final CapPrograms programs;
    final CapFitter fitter;

    private final Workspace workspace;

    /** It also guides a search that is to publish none. */
    private double bound;

    private double[] lastFitted = {};

    CapSearch(Workspace workspace, QuadraticCap cap, CapFitter fitter) {
        this.workspace = workspace;
        this.fitter = fitter;
        run = workspace.run;
        incumbent = workspace.incumbent;
        bound = incumbent.bound();
        programs = new CapPrograms(workspace.model, cap);
    }

    /** Fits the pieces of a point that keeps all rules but perhaps the cap, from a guess at the quadratic's weight. */
    void fit(double[] point, double weight) {
        double[] x = Arrays.copyOf(point, workspace.model.size());
        if (!Arrays.equals(x, lastFitted)) {
            lastFitted = x;
            workspace.fitPiecesOf(x, fitter.startingAt(weight));
        }
    }

    /** Returns the quadratic's weight in the Lagrangian at the best point, or with no point its own. */
    double weight() {
        Fit best = incumbent.fit();
        return best == null ? programs.ownWeight() : fitter.weightAt(best);
    }

    /** Returns the start for an inner solve. */
    double[] start() {
        Verdict best = incumbent.verdict();
        return best == null ? workspace.model.start() : best.x();
    }

    double bound() {
        return bound;
    }

    /** Takes a bound in the user's units, which is positive infinity if no point is feasible. */
    void raiseBound(double proven) {
        if (proven > bound) {
            bound = proven;
            if (run.options().proof() && !isRefuted()) {
                incumbent.raiseBound(proven / workspace.objectiveUnit());
            }
        }
    }

    boolean isRefuted() {
        return bound == Double.POSITIVE_INFINITY;
    }

    /** Returns the objective that a point must have to be better by a gap. */
    double cutoff(double gap) {
        return incumbent.cutoff(gap) * workspace.objectiveUnit();
    }

    /** Returns whether a point that is better by a gap may exist, and no ray has made it pointless. */
    boolean isOpen(double gap) {
        return bound < cutoff(gap) && incumbent.ray() == null;
    }
}
