package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.Status;
import io.cardopt.internal.alm.ContinuousMethod;
import io.cardopt.internal.alm.Lagrangian;
import io.cardopt.internal.alm.SmoothFitter;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.search.Rounding;
import java.util.Arrays;

/** The way of a solve: scale, run the continuous method, fit on the support, and verify. */
public final class Pipeline {
    private Pipeline() {}

    public static Outcome solve(Model model, Run run) {
        Start.requireDefined(model);
        Scaling scaling = Scaling.of(model);
        Domains domains = scaling.scale(model.domains());
        Incumbent incumbent = new Incumbent(model, scaling, run);
        Qp qp = Qp.of(model, scaling);
        try (Lagrangian lagrangian = new Lagrangian(model, scaling, run)) {
            Fitter fitter = model.isConvexQuadratic()
                    ? new QpFitter(qp, run)
                    : new SmoothFitter(lagrangian, domains, qp.constant(), run);
            run.enter(Phase.CONTINUOUS);
            ContinuousMethod.Answer answer =
                    ContinuousMethod.solve(lagrangian, domains, scaling.toScaled(model.start()), run);
            run.enter(Phase.FIT);
            double[] leaning = new double[model.size()];
            Arrays.setAll(leaning, i -> Math.abs(answer.z()[i]) - Math.abs(answer.y()[i]));
            double[] point = Arrays.copyOf(qp.withSlacks(answer.z()), model.size() + scaling.constraints().length);
            Fit fit = new Rounding(domains, fitter).round(point, leaning);
            run.enter(Phase.VERIFY);
            incumbent.offer(fit);
        }
        run.enter(Phase.VERIFY);
        String limit = run.stopReason();
        Status status = incumbent.verdict() == null ? Status.NOT_FOUND : limit == null ? Status.LOCAL : Status.LIMIT;
        String message = limit == null ? "the method ran to its end" : limit;
        return new Outcome(status, message, incumbent.verdict(), Double.NaN, Double.NaN, null, run.tally());
    }
}
