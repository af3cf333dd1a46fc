package io.cardopt.internal.alm;

import io.cardopt.LagrangianOptions;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Run;
import java.util.Arrays;

/** Runs the augmented Lagrangian method on the reformulation with y. */
public final class ContinuousMethod {
    /** Where the method ended, in scaled units. */
    public record Answer(double[] z, double[] y) {}

    private ContinuousMethod() {}

    /** Starts from the given z and y = 1, in scaled domains. */
    public static Answer solve(Lagrangian lagrangian, Domains domains, double[] start, Run run) {
        int n = domains.size();
        LagrangianOptions parameters = run.options().lagrangian();
        Pairs pairs = new Pairs(ImpliedCount.tighten(domains, lagrangian), domains.choices());
        OuterLoop loop = new OuterLoop(lagrangian, pairs, parameters, run);
        BoxNewton box = loop.newton;
        for (int i = 0; i < n; i++) {
            box.lower[i] = domains.from(i, domains.parts(i));
            box.upper[i] = domains.to(i, domains.parts(i));
            box.point[i] = Math.max(box.lower[i], Math.min(box.upper[i], start[i]));
        }
        for (int i : pairs.paired) {
            box.lower[n + i] = parameters.nonnegativeY() ? 0 : Double.NEGATIVE_INFINITY;
            box.upper[n + i] = 1;
            box.point[n + i] = 1;
        }

        while (!loop.isFinished() && !run.shouldStop()) {
            if (run.tally().iterations >= run.options().iterationLimit()) {
                run.stop("the iteration limit was reached");
                break;
            }
            double penalty = loop.function.penalty;
            loop.iterate(run::shouldStop);
            run.tally().iterations++;
            run.reportIteration(loop.violation(), penalty);
        }
        return new Answer(Arrays.copyOf(box.point, n), Arrays.copyOfRange(box.point, n, 2 * n));
    }
}
