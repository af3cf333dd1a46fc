package io.cardopt.internal.alm;

import io.cardopt.ContinuationOptions;
import io.cardopt.LagrangianOptions;
import io.cardopt.Method;
import io.cardopt.internal.coupling.Coupling;
import io.cardopt.internal.coupling.Orthogonality;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Runs any of the methods on the reformulation with y: one engine, with the method's coupling and schedule. */
public final class ContinuousMethod {
    /** The engine's first penalty on a subproblem: a stiff one on the count would lock y before x has settled. */
    private static final double SUBPROBLEM_PENALTY = 0.1;

    /** The problem's own constraints get this multiple of it, so that y is chosen near the feasible set. */
    private static final double SUBPROBLEM_PENALTY_SCALE = 1000;

    /** The first penalty of the baseline, which is to have no continuation. */
    private static final double STIFF_PENALTY = 10;

    /** The growth of the penalty where that is not itself the method's schedule. */
    private static final double STEEP_GROWTH = 5;

    /** A violation is stationary if its projected slope is below this share of it. */
    private static final double STATIONARY_VIOLATION = 1e-3;

    /** At this penalty the objective is lost beside any violation that matters. */
    private static final double VIOLATION_ALONE = 1e20;

    private final Lagrangian lagrangian;
    private final Domains domains;
    private final Run run;
    private final LagrangianOptions parameters;
    private final Coupling coupling;
    private final boolean negativeY;
    private final Pairs pairs;
    private final OuterLoop loop;
    private final int n;

    /** Prepares the options' method in scaled domains. */
    public ContinuousMethod(Lagrangian lagrangian, Domains domains, Run run) {
        this.lagrangian = lagrangian;
        this.domains = ImpliedCount.tighten(domains, lagrangian);
        this.run = run;
        n = domains.size();
        parameters = run.options().lagrangian();
        boolean[] choices = domains.choices();
        int[] paired = IntStream.range(0, n).filter(i -> choices[i]).toArray();
        coupling = Coupling.of(run.options(), paired.length);
        negativeY = !parameters.nonnegativeY() && !coupling.needsNonnegativeY();
        pairs = new Pairs(this.domains, paired, coupling, negativeY);
        loop = new OuterLoop(lagrangian, pairs, engineParameters(run.options().method(), parameters), run);
        loop.function.penaltyScale = isStaged() ? SUBPROBLEM_PENALTY_SCALE : 1;
        if (run.options().method() == Method.ALM2) {
            loop.newton.followNegativeCurvature();
        }
    }

    private static LagrangianOptions engineParameters(Method method, LagrangianOptions given) {
        if (method == Method.AUTO || method == Method.ALM || method == Method.ALM2) {
            return given;
        }
        return LagrangianOptions.builder()
                .initialPenalty(method == Method.RELAX ? STIFF_PENALTY : SUBPROBLEM_PENALTY)
                .penaltyGrowth(STEEP_GROWTH)
                .requiredDecrease(given.requiredDecrease())
                .multiplierLimit(given.multiplierLimit())
                .tolerance(given.tolerance())
                .build();
    }

    /** Solves the method's subproblems in turn, from the given z, until the pairs are complementary. */
    public void solve(double[] start) {
        place(loop.newton, start);
        ContinuationOptions schedule = run.options().continuation();
        double largest = 1;
        double[] products;
        do {
            loop.restart(
                    Math.max(parameters.tolerance(), isStaged() ? schedule.inexactness() * Math.min(1, largest) : 0));
            solveSubproblem();
            products = pairs.products(loop.newton.point);
            largest = Arrays.stream(products).map(Math::abs).max().orElse(0);
        } while ((largest > schedule.complementarity() || loop.hasDiverged())
                && !loop.isUndefined()
                && !run.shouldStop()
                && coupling.tighten(products));
    }

    private boolean isStaged() {
        return coupling.getClass() != Orthogonality.class;
    }

    private void place(BoxNewton box, double[] start) {
        for (int i = 0; i < n; i++) {
            box.lower[i] = domains.from(i, domains.parts(i));
            box.upper[i] = domains.to(i, domains.parts(i));
            box.point[i] = Math.max(box.lower[i], Math.min(box.upper[i], start[i]));
        }
        for (int i : pairs.paired) {
            box.lower[n + i] = negativeY ? Double.NEGATIVE_INFINITY : 0;
            box.upper[n + i] = 1;
            box.point[n + i] = parameters.initialY();
        }
    }

    private void solveSubproblem() {
        while (!loop.isFinished() && !run.shouldStop()) {
            if (run.tally().iterations >= run.options().iterationLimit()) {
                run.stop("the iteration limit was reached");
                return;
            }
            double penalty = loop.function.penalty;
            loop.iterate(run::shouldStop);
            run.tally().iterations++;
            run.reportIteration(loop.violation(), penalty);
        }
    }

    /** Returns z where the method ended. */
    public double[] z() {
        return Arrays.copyOf(loop.newton.point, n);
    }

    public double[] y() {
        return Arrays.copyOfRange(loop.newton.point, n, 2 * n);
    }

    /** Returns whether the method ended infeasible, at a stationary point of the reformulation's squared violation. */
    public boolean isAtStationaryViolation() {
        AugmentedLagrangian violation = new AugmentedLagrangian(
                lagrangian, new Pairs(domains, pairs.paired, new Orthogonality(), negativeY), run.tally());
        violation.penalty = VIOLATION_ALONE;
        double[] slopes = new double[2 * n];
        violation.evaluate(loop.newton.point, slopes);
        Arrays.setAll(slopes, i -> slopes[i] / VIOLATION_ALONE);
        double size = violation.violation();
        return size > parameters.tolerance()
                && loop.newton.projectedNorm(loop.newton.point, slopes) <= STATIONARY_VIOLATION * size;
    }
}
