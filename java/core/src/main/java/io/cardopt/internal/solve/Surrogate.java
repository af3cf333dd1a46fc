package io.cardopt.internal.solve;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.verify.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A first point for a program with a large support and no diagonal to price by. A factor form with a diagonal stands in
 * for its matrix, and is searched in its prices. It has the same rules, so its support carries over.
 */
final class Surrogate {
    /** With a smaller support, the program's own relaxation is quick. */
    static final int LEAST_SUPPORT = 100;

    /** A factor form with more factors is approximated like a dense matrix. */
    private static final int MAX_KEPT_RANK = 400;

    /** The least specific variance, as a share of a variable's whole variance. */
    private static final double LEAST_SHARE = 0.05;

    /** The curvature that a linear program is given, in scaled units: small beside its slopes. */
    private static final double LINEAR_CURVATURE = 1e-2;

    private Surrogate() {}

    static boolean isWorthwhile(Workspace workspace) {
        Qp qp = workspace.qp;
        return qp.size() >= FactorStrategy.LEAST_SIZE
                && WorkingSets.isLimited(qp)
                && WorkingSets.places(qp) > LEAST_SUPPORT;
    }

    /** Returns the program's own fit of the surrogate's support, and offers it; null if that found no point. */
    static @Nullable Fit fit(Workspace workspace) {
        Model model = workspace.model;
        Objective own = model.objective();
        Objective objective = new Objective(withDiagonal(workspace), own.linear(), own.constant(), null, true);
        Model surrogate = new Model(objective, model.domains(), model.rows(), List.of(), model.start());
        Verdict found =
                workspace.run.delegate(workspace.run.options().toBuilder().proof(false), inner -> {
                    try (Workspace part = new Workspace(surrogate, inner)) {
                        FactorStrategy.solve(part);
                        return part.incumbent.verdict();
                    }
                });
        return found == null ? null : workspace.fitSupportOf(found.x());
    }

    private static Matrix.Factor withDiagonal(Workspace workspace) {
        Matrix matrix = workspace.model.objective().quadratic();
        Matrix.Factor factors = matrix instanceof Matrix.Factor own && own.rank() <= MAX_KEPT_RANK
                ? own
                : FactorAnalysis.of(matrix, workspace.run);
        double[] curvatures = workspace.qp.hessian().diagonal();
        double typical = Selection.positiveMedian(curvatures, LINEAR_CURVATURE);
        double[] scales = workspace.hessianScales();
        double[] specific = new double[scales.length];
        for (int i = 0; i < specific.length; i++) {
            double least = LEAST_SHARE * (curvatures[i] > 0 ? curvatures[i] : typical);
            specific[i] = Math.max(factors.diagonal()[i], least / (scales[i] * scales[i]));
        }
        return new Matrix.Factor(factors.loadings(), specific);
    }
}
