package io.cardopt.internal.solve;

import io.cardopt.Phase;
import io.cardopt.internal.alm.ContinuousMethod;
import io.cardopt.internal.alm.Lagrangian;
import io.cardopt.internal.alm.SmoothFitter;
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

/** The scaled problem of one solve and its best point, with the steps that every method shares. */
final class Workspace implements AutoCloseable {
    final Model model;
    final Run run;
    final Incumbent incumbent;
    final Fitter fitter;

    /** The scaled quadratic part, rows and domains. */
    final Qp qp;

    /** Whether the continuous method ended at an infeasible stationary point of the violation. */
    boolean stationaryViolation;

    private final Scaling scaling;
    private final Lagrangian lagrangian;

    Workspace(Model model, Run run) {
        this.model = model;
        this.run = run;
        scaling = Scaling.of(model);
        incumbent =
                new Incumbent(model, scaling, run, best -> run.reportBest(best.objective(), best.bound(), best.gap()));
        qp = Qp.of(model, scaling);
        lagrangian = new Lagrangian(model, scaling, run);
        fitter = model.isConvexQuadratic()
                ? new QpFitter(qp, run)
                : new SmoothFitter(lagrangian, qp.domains(), qp.constant(), run);
    }

    /** Runs the continuous method, fits the support that it points to, and offers that fit. */
    Fit solveContinuously() {
        run.enter(Phase.CONTINUOUS);
        if (run.options().lagrangian().scaled()) {
            return solveContinuously(lagrangian, scaling);
        }
        try (Lagrangian unscaled = new Lagrangian(model, scaling.identity(), run)) {
            return solveContinuously(unscaled, scaling.identity());
        }
    }

    private Fit solveContinuously(Lagrangian functions, Scaling units) {
        ContinuousMethod method = new ContinuousMethod(functions, units.scale(model.domains()), run);
        method.solve(units.toScaled(model.start()));
        run.enter(Phase.FIT);
        double[] z = method.z();
        double[] y = method.y();
        double[] leaning = new double[z.length];
        Arrays.setAll(leaning, i -> Math.abs(z[i]) - Math.abs(y[i]));
        Arrays.setAll(z, i -> z[i] * (units.variables()[i] / scaling.variables()[i]));
        Fit fit = round(withSlacks(z), leaning);
        stationaryViolation = !fit.isFeasible() && method.isAtStationaryViolation();
        return fit;
    }

    double objectiveUnit() {
        return scaling.objective();
    }

    /** Fits the support of a point in the user's units, and offers that fit. */
    Fit fitSupportOf(double[] x) {
        double[] z = scaling.toScaled(x);
        return round(withSlacks(z), Arrays.stream(z).map(Math::abs).toArray());
    }

    /** Fits the support that {@link Rounding} makes of a scaled point, and offers that fit. */
    Fit round(double[] point, double[] leaning) {
        Fit fit = new Rounding(qp.domains(), fitter).round(point, leaning);
        incumbent.offer(fit);
        return fit;
    }

    private double[] withSlacks(double[] z) {
        return Arrays.copyOf(qp.withSlacks(z), model.size() + scaling.constraints().length);
    }

    @Override
    public void close() {
        lagrangian.close();
    }
}
