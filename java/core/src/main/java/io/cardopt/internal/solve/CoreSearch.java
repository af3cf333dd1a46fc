package io.cardopt.internal.solve;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.proof.RootRelaxation;
import io.cardopt.internal.proof.Subproblem;
import io.cardopt.internal.qp.ActiveSetSolver;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import io.cardopt.internal.search.BestFit;
import io.cardopt.internal.search.ExchangeSearch;
import io.cardopt.internal.search.Incumbent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The exchange search of a factor form, on the variables that are nearest to the margin. The others are fixed or
 * eliminated, so a move costs the same whatever the size of the program and of its support.
 */
final class CoreSearch implements BestFit {
    /** The open variables of a core: so many, and one more for each price, as that many can be fractional. */
    private static final int LEAST_OPEN = 60;

    private @Nullable Fit fit;
    private @Nullable Fit ray;

    private CoreSearch() {}

    /** Searches around a fit, which may be infeasible, and returns the best that it finds. */
    static Fit improve(Qp qp, RootRelaxation relaxation, Fit origin, Run run) {
        if (origin.end() == Fit.End.RAY) {
            return origin;
        }
        double[] point = origin.point(qp.size());
        Subproblem core = relaxation.core(LEAST_OPEN + relaxation.mostFractional(), point, origin.value());
        Fit found = new CoreSearch().search(core.qp(), core.project(point), relaxation.bound(), run);
        double[] reached = found.point(core.qp().size());
        byte[] choice = core.lift(core.qp().pieces().choiceAt(reached));
        if (Arrays.equals(choice, qp.pieces().choiceAt(point))) {
            return origin;
        }
        Fit fit = new QpFitter(qp, new SmallerSpaceSolver(run)).fit(choice, qp.withSlacks(core.lift(reached)));
        return origin.isBetterThan(fit) ? origin : fit;
    }

    private Fit search(Qp core, double[] start, double bound, Run run) {
        Fit first =
                new QpFitter(core, new ActiveSetSolver(run)).fit(core.pieces().choiceAt(start), start);
        ExchangeSearch search = ExchangeSearch.onWorkingSet(core, this, run);
        Fit walked = search.improve(first);
        if (!walked.isFeasible()
                || bound < Incumbent.cutoff(walked.value(), run.options().gap(), 0)) {
            search.restart();
        }
        return ray != null ? ray : fit != null ? fit : walked;
    }

    @Override
    public boolean offer(Fit candidate) {
        ray = candidate.end() == Fit.End.RAY ? candidate : ray;
        boolean better = candidate.isFeasible() && (fit == null || candidate.isBetterThan(fit));
        fit = better ? candidate : fit;
        return better;
    }

    @Override
    public @Nullable Fit fit() {
        return fit;
    }

    @Override
    public @Nullable Fit ray() {
        return ray;
    }
}
