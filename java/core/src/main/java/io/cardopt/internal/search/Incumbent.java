package io.cardopt.internal.search;

import io.cardopt.Phase;
import io.cardopt.internal.model.Candidate;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.StatedQuadratic;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.verify.Verdict;
import io.cardopt.internal.verify.Verifier;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The best point so far, which has passed the verifier, and the best bound. Only the solve's own thread uses it. */
public final class Incumbent implements BestFit {
    /** The difference of two objectives that counts as rounding, relative to the size of the objective's terms. */
    private static final double ROUNDING = 1e-10;

    /** The same where those terms vanish, relative to the objective's unit: the bound's own margin is not far below. */
    private static final double LEAST_ROUNDING = 1e-12;

    /** The share of the objective and its unit by which a point that is feasible but for rounding may pass a bound. */
    private static final double CONTRADICTION = 1e-5;

    /** The scaling makes a typical nonzero 1. */
    private static final double SMALL_POINT = 1e-4;

    /** A fit must be better by this share to be worth verifying. */
    private static final double IMPROVEMENT = 1e-13;

    private final Model model;
    private final Scaling scaling;
    private final Run run;
    private final double floor;
    private final double leastRounding;
    private final Consumer<Incumbent> onChange;
    private @Nullable Fit fit;
    private @Nullable Verdict verdict;
    private @Nullable Candidate candidate;
    private @Nullable Fit ray;
    private double unit;
    private double bound = Double.NEGATIVE_INFINITY;

    public Incumbent(Model model, Scaling scaling, Run run, Consumer<Incumbent> onChange) {
        this.model = model;
        this.scaling = scaling;
        this.run = run;
        this.onChange = onChange;
        floor = model.floor();
        leastRounding = model.hasConvexTerms() ? ROUNDING : LEAST_ROUNDING;
    }

    /** Keeps a fit of the whole problem if it is better and the verifier finds it feasible. */
    @Override
    public boolean offer(Fit offered) {
        if (offered.end() == Fit.End.RAY && floor == Double.NEGATIVE_INFINITY) {
            ray = offered;
        }
        if (!offered.isFeasible() || (fit != null && offered.value() >= value() - IMPROVEMENT * Math.abs(value()))) {
            return false;
        }
        double[] x = new double[model.size()];
        for (int a = 0; a < offered.support().length; a++) {
            int i = offered.support()[a];
            x[i] = scaling.toUser(model, i, offered.values()[a]);
        }
        Candidate unscaled = new Candidate(
                x, scaling.toUserMultipliers(offered.multipliers()), scaling.constraints(), offered.prices());
        Verdict checked = run.during(Phase.VERIFY, () -> Verifier.verifyFeasibility(model, unscaled));
        if (!checked.isFeasible() || (verdict != null && checked.objective() > verdict.objective())) {
            return false;
        }
        fit = offered;
        unit = unitAt(offered);
        verdict = checked;
        candidate = unscaled;
        onChange.accept(this);
        return true;
    }

    @Override
    public @Nullable Fit fit() {
        return fit;
    }

    /** Returns what is known of the best point's objective and feasibility. */
    public @Nullable Verdict verdict() {
        return verdict;
    }

    /** Verifies the best point's stationarity too, which takes a product with the whole matrix. */
    public @Nullable Verdict fullVerdict() {
        Candidate best = candidate;
        return best == null ? null : run.during(Phase.VERIFY, () -> Verifier.verify(model, best));
    }

    @Override
    public @Nullable Fit ray() {
        return ray;
    }

    /** Returns the objective in the user's units, which is infinite while there is no point. */
    public double objective() {
        return verdict == null ? Double.POSITIVE_INFINITY : verdict.objective();
    }

    /** Returns the scaled objective, which is infinite while there is no point. */
    public double value() {
        return objective() / scaling.objective();
    }

    /** Returns the scaled bound from which a node cannot hold a point that is better by more than the given gap. */
    public double cutoff(double gap) {
        return verdict == null ? value() : cutoff(value(), gap, rounding(verdict) / scaling.objective());
    }

    /** Returns the cutoff for any scaled value. It errs to the strict side, so that the final gap is within bounds. */
    public static double cutoff(double value, double gap, double rounding) {
        return value - Math.max(0.999 * Math.min(gap, 1) * Math.abs(value), rounding / 2);
    }

    private double rounding(Verdict at) {
        StatedQuadratic stated = model.objective().stated();
        return stated.target() == null ? roundingOfTerms(at) : roundingOfSquares(at, stated.targetSquares());
    }

    /** A residual is summed before it is squared, so it is the target's length that rounding is relative to. */
    private static double roundingOfSquares(Verdict at, double targetSquares) {
        double blur = LEAST_ROUNDING * Math.sqrt(targetSquares);
        return ROUNDING * Math.abs(at.objective()) + blur * (2 * Math.sqrt(Math.abs(at.objective())) + blur);
    }

    /**
     * Where free variables nearly cancel, the terms are so large that a better point would pass for their rounding. A
     * convex term hides its own, which are about the unit.
     */
    private double roundingOfTerms(Verdict at) {
        double atZero = model.objective().constant();
        double modest = Math.abs(atZero) + Math.abs(at.objective() - atZero) + at.nonzeros() * unit;
        return ROUNDING * Math.min(at.magnitude(), modest) + leastRounding * unit;
    }

    /**
     * Returns the objective's unit, or less if a point is so small that the scaling was far off, and would excuse any
     * gap.
     */
    private double unitAt(Fit best) {
        double largest = Arrays.stream(best.values(), 0, best.support().length)
                .map(Math::abs)
                .max()
                .orElse(0);
        return scaling.objective() * (largest > 0 ? Math.min(1, largest / SMALL_POINT) : 1);
    }

    /** Returns the scaled bound that the form of the objective alone gives. */
    public double floor() {
        return floor / scaling.objective();
    }

    /** Takes note of a proven scaled bound. */
    public void raiseBound(double scaledBound) {
        bound = Math.max(bound, scaledBound * scaling.objective());
        onChange.accept(this);
    }

    /**
     * Returns the bound in the user's units. It is positive infinity if no point is feasible. A point far below it shows
     * that the matrix is convex only up to rounding, and that nothing is proven.
     */
    public double bound() {
        double room = CONTRADICTION * (Math.abs(objective()) + scaling.objective());
        return bound > objective() + room ? Double.NEGATIVE_INFINITY : Math.min(bound, objective());
    }

    /** Returns the relative gap, which is not finite unless there are a point and a bound. */
    public double gap() {
        if (verdict == null) {
            return Double.NaN;
        }
        double difference = verdict.objective() - bound();
        double rounding = rounding(verdict);
        return difference <= rounding ? 0 : difference / Math.max(Math.abs(verdict.objective()), rounding);
    }
}
