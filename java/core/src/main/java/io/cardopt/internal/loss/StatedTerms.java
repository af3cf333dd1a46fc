package io.cardopt.internal.loss;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.model.DeclaredConvex;
import io.cardopt.internal.model.LossLimit;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.ScenarioLoss;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Terms;
import io.cardopt.internal.scale.Scaling;
import java.util.ArrayList;
import java.util.List;

/** States a model's convex functions in the solvers' form. A new kind of convex term is one more case here. */
public final class StatedTerms {
    private StatedTerms() {}

    /** Returns the program of the model's quadratic and rows with its terms, each limit in a row of its own. */
    public static Qp addTo(Qp qp, Model model, Scaling scaling, Run run) {
        SmoothFunction smooth = model.objective().smooth();
        List<ConvexTerm> limits = new ArrayList<>();
        double[] uppers = new double[model.constraints().size()];
        for (int c = 0; c < uppers.length; c++) {
            SmoothFunction function = model.constraints().get(c).function();
            double unit = scaling.constraints()[model.rows().size() + c];
            limits.add(term(function, model, scaling.variables(), unit, run));
            uppers[c] = (function instanceof QuadraticCap cap ? cap.upper() : ((LossLimit) function).upper()) / unit;
        }
        ConvexTerm objective =
                smooth == null ? null : term(smooth, model, scaling.variables(), scaling.objective(), run);
        return qp.plusTerms(new Terms(objective, limits), uppers);
    }

    private static ConvexTerm term(SmoothFunction function, Model model, double[] units, double unit, Run run) {
        if (function instanceof QuadraticCap cap) {
            return QuadraticTerm.of(cap, units, unit);
        }
        if (function instanceof DeclaredConvex declared) {
            return CallerTerm.of(declared.function(), model.domains(), units, unit);
        }
        ScenarioLoss loss = function instanceof LossLimit limit ? limit.loss() : (ScenarioLoss) function;
        ScenarioLoss.Kind kind = loss.kind();
        return switch (kind) {
            case TAIL_LOSS, TAIL_DRAWDOWN, ABSOLUTE_DEVIATION ->
                new Shortfall(
                        Outcomes.of(loss, units, unit, run),
                        loss.mostWeight(),
                        kind.hasTail(),
                        kind == ScenarioLoss.Kind.TAIL_DRAWDOWN);
            case SEMIVARIANCE ->
                new SmoothLoss(
                        Outcomes.of(loss, units, 1, run),
                        new SmoothLoss.Downside(),
                        1 / (unit * (loss.matrix().rows() - 1)));
            case LOGISTIC ->
                new SmoothLoss(Outcomes.of(loss, units, 1, run), new SmoothLoss.Logistic(loss.signs()), 2 / unit);
        };
    }
}
