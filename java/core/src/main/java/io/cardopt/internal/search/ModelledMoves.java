package io.cardopt.internal.search;

import io.cardopt.internal.convex.QuadraticModel;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.qp.Qp;
import java.util.List;

/** Proposes the moves that are best in the quadratic model of a program's smooth terms at a fit. */
final class ModelledMoves implements Neighbourhood {
    /** The variables at rest that a model takes in. */
    private static final int ENTRANTS = 64;

    /** More moves find little that another walk would not find sooner. */
    private static final int FITTED = 4;

    private final Qp qp;

    ModelledMoves(Qp qp) {
        this.qp = qp;
    }

    /** The model's price is no bound, so every move is fitted. */
    @Override
    public List<Move> propose(Fit fit, Assignment current, TabuList tabu, double aspiration) {
        QuadraticModel model = QuadraticModel.near(
                qp, fit, ENTRANTS, new double[qp.terms().limits().size()]);
        int[] set = model.set();
        Fit centre = model.centreWith(fit.multipliers());
        return new PricedMoves(model.qp())
                .propose(centre, Assignment.of(model.qp().pieces(), centre), tabu.among(set), aspiration).stream()
                        .limit(FITTED)
                        .map(move -> new Move(
                                move.leaving() == Move.NONE ? Move.NONE : set[move.leaving()],
                                move.rest(),
                                move.entering() == Move.NONE ? Move.NONE : set[move.entering()],
                                move.piece(),
                                move.value(),
                                Double.NEGATIVE_INFINITY))
                        .toList();
    }
}
