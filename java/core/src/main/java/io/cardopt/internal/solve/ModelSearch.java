package io.cardopt.internal.solve;

import io.cardopt.internal.convex.QuadraticModel;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import io.cardopt.internal.search.BestFit;
import io.cardopt.internal.search.ExchangeSearch;
import io.cardopt.internal.search.LotSearch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Searches a program with convex terms through its quadratic model at a point, and fits what that finds. The model's
 * moves are priced at next to no cost, whatever the number of scenarios. It is the better guide the smoother the terms
 * are.
 */
final class ModelSearch implements BestFit {
    /** The variables at rest that a model takes in. */
    private static final int ENTRANTS = 300;

    private static final int MAX_MODELS = 12;

    /** How often the limits' tangents are moved inwards, and by what multiple of the violation that they let pass. */
    private static final int MAX_MARGINS = 4;

    private static final double SAFETY = 1.3;

    private final Workspace workspace;
    private final Qp qp;
    private final Run run;

    /** The best fit of the model that is being searched. */
    private @Nullable Fit found;

    ModelSearch(Workspace workspace) {
        this.workspace = workspace;
        qp = workspace.qp;
        run = workspace.run;
    }

    /** Goes from model to model for as long as the fits improve, and returns the best. The first may be infeasible. */
    Fit improve(Fit start) {
        Fit current = start;
        for (int count = 0; count < MAX_MODELS && !run.shouldStop() && isDefinedAt(current); count++) {
            QuadraticModel model =
                    modelAt(current, new double[qp.terms().limits().size()]);
            Qp local = model.qp();
            ExchangeSearch search = ExchangeSearch.onWorkingSet(local, this, run);
            search.improve(new QpFitter(local, new SmallerSpaceSolver(run))
                    .fit(local.pieces().choiceAt(model.centre()), model.centre()));
            search.restart();
            Fit next = fitFound(model, current);
            if (next == null || !next.isBetterThan(current)) {
                break;
            }
            current = next;
        }
        return current;
    }

    /** Anneals the lots near a relaxed optimum, for a multiple of the shortest run. */
    void roundToLots(Fit relaxed, int effort) {
        double[] margins = new double[qp.terms().limits().size()];
        for (int tries = 0; tries < MAX_MARGINS && isDefinedAt(relaxed); tries++) {
            QuadraticModel model = modelAt(relaxed, margins);
            new LotSearch(model.qp(), this, run).around(model.centreWith(relaxed.multipliers()), effort);
            Fit fit = fitFound(model, relaxed);
            if (fit == null || fit.isFeasible() || margins.length == 0) {
                return;
            }
            double[] point = fit.point(qp.size());
            for (int c = 0; c < margins.length; c++) {
                double excess = qp.terms().limits().get(c).value(point) - qp.rowUpper()[qp.firstLimit() + c];
                margins[c] += SAFETY * Math.max(0, excess);
            }
        }
    }

    private boolean isDefinedAt(Fit fit) {
        ConvexTerm objective = qp.terms().objective();
        return fit.end() != Fit.End.RAY
                && (objective == null || Double.isFinite(objective.value(fit.point(qp.size()))));
    }

    private QuadraticModel modelAt(Fit fit, double[] margins) {
        found = null;
        return QuadraticModel.near(qp, fit, ENTRANTS, margins);
    }

    /** Fits the program itself on the pieces of the model's best point, and offers that fit. */
    private @Nullable Fit fitFound(QuadraticModel model, Fit origin) {
        Fit best = found;
        if (best == null) {
            return null;
        }
        double[] before = origin.point(qp.size());
        double[] point = qp.withSlacks(model.lift(best.point(model.set().length), before));
        byte[] choice = qp.pieces().choiceAt(point);
        if (!qp.pieces().lots().exist() && Arrays.equals(choice, qp.pieces().choiceAt(before))) {
            return null;
        }
        Fit fit = workspace.fitter.fit(choice, point);
        workspace.incumbent.offer(fit);
        return fit;
    }

    @Override
    public boolean offer(Fit candidate) {
        boolean better = candidate.isFeasible() && (found == null || candidate.isBetterThan(found));
        found = better ? candidate : found;
        return better;
    }

    @Override
    public @Nullable Fit fit() {
        return found;
    }

    /** A model's ray need not be the program's. */
    @Override
    public @Nullable Fit ray() {
        return null;
    }
}
