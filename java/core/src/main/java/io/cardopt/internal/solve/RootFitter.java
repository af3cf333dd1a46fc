package io.cardopt.internal.solve;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.RootFunction;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import io.cardopt.internal.qp.Restriction;
import io.cardopt.internal.scale.Scaling;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimises c sqrt(v) plus linear terms on one support, where v is a quadratic. The minimiser is that of theta v plus
 * those terms for theta = c / (2 sqrt(v)), and the secant method finds that theta.
 */
final class RootFitter implements Fitter {
    private static final int MAX_STEPS = 40;

    /** The change of log(theta) at which it has settled. */
    private static final double SETTLED = 1e-10;

    /** Where the root vanishes, theta grows without end. The quadratic programs keep enough digits up to here. */
    private static final double MAX_LOG_THETA = 20;

    private static final double REMNANT = 1e-6;

    /** A secant step is at most this many plain ones. */
    private static final double MAX_STRETCH = 100;

    private final Qp qp;
    private final double coefficient;
    private final Radicand radicand;
    private final @Nullable ScaledCap cap;
    private final Run run;

    /** Takes the scaled program of the linear terms, and any cap on the matrix under the root. */
    RootFitter(Qp linear, RootFunction root, @Nullable ScaledCap cap, Scaling scaling, Run run) {
        qp = linear.withHessian(Hessian.of(root.quadratic(), scaling));
        coefficient = root.coefficient() / Math.sqrt(scaling.objective());
        radicand = new Radicand(qp.hessian(), scaling.toScaled(root.centre()), root.offset() / scaling.objective());
        this.cap = cap;
        this.run = run;
    }

    @Override
    public Fit fit(byte[] choice, double[] start) {
        return fit(qp.pieces().support(choice), choice, start);
    }

    /** Fits some variables on their chosen pieces, with the others at zero. */
    private Fit fit(int[] support, byte[] choice, double[] start) {
        double[] zero = new double[qp.size()];
        Restriction restriction = Restriction.of(qp, support, qp.pieces().choiceAt(zero), zero);
        Qp part = restriction.part();
        ScaledCap capOnPart = cap == null ? null : cap.restrict(support);
        byte[] kept = Selection.gather(choice, support);
        double[] point = restriction.project(start);
        Radicand.Part onPart = radicand.on(support, part.hessian());
        double logTheta = bestLogTheta(onPart.at(point));
        double lastLog = Double.NaN;
        double lastMiss = Double.NaN;
        for (int step = 1; ; step++) {
            double theta = Math.exp(logTheta);
            Qp shifted = onPart.shift(part, theta);
            Fitter fitter = capOnPart == null
                    ? new QpFitter(shifted.withHessian(part.hessian().times(theta)), new SmallerSpaceSolver(run))
                    : new CapFitter(shifted, theta, capOnPart, run);
            Fit fit = fitter.fit(kept, point);
            double v = onPart.at(fit.values());
            double miss = bestLogTheta(v) - logTheta;
            if (!fit.isFeasible() || Math.abs(miss) <= SETTLED || step == MAX_STEPS || run.isOverdue()) {
                double value = fit.value() - theta * v + coefficient * Math.sqrt(v);
                Fit found = new Fit(fit.end(), support, fit.values(), fit.multipliers(), value, fit.violation());
                return logTheta < MAX_LOG_THETA ? found : withoutRemnants(found, choice);
            }
            double stretch = (logTheta - lastLog) / (lastMiss - miss);
            lastLog = logTheta;
            lastMiss = miss;
            logTheta = limited(logTheta + miss * (stretch > 0 ? Math.min(MAX_STRETCH, stretch) : 1));
        }
    }

    /** Values that would vanish with the root fall only as 1/theta, so the fit is tried with them at zero. */
    private Fit withoutRemnants(Fit fit, byte[] choice) {
        double[] point = fit.point(qp.size());
        Pieces pieces = qp.pieces();
        int[] kept = Arrays.stream(fit.support())
                .filter(i -> Math.abs(point[i]) > REMNANT || pieces.distance(i, choice[i], 0) > 0)
                .toArray();
        Fit smaller = fit.isFeasible() && kept.length < fit.support().length ? fit(kept, choice, point) : fit;
        return smaller.value() <= fit.value() ? smaller : fit;
    }

    private double bestLogTheta(double v) {
        return limited(Math.log(coefficient / (2 * Math.sqrt(v))));
    }

    private static double limited(double logTheta) {
        return Math.max(-MAX_LOG_THETA, Math.min(MAX_LOG_THETA, logTheta));
    }

    @Override
    public double[] reducedCosts(Fit fit) {
        double v =
                radicand.on(fit.support(), qp.hessian().restrict(fit.support())).at(fit.values());
        double theta = Math.exp(bestLogTheta(v));
        double[] slopes = qp.slopes(fit, theta);
        Vectors.axpy(theta, radicand.slopesAtZero, slopes, slopes.length);
        qp.addKinkSlopes(slopes, fit);
        return slopes;
    }
}
