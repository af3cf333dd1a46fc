package io.cardopt.internal.search;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Lots;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.prices.SmallerSpaceSolver;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Rounds a point to its lots in stages, the coarsest first. After each the others are fitted again, so that fine lots
 * make up for errors that would take annealing hundreds of their steps.
 */
record LotRounding(Qp qp, Run run) {
    /** The share of the variables between lots that is still free after each stage. */
    private static final double[] FREE_SHARES = {0.8, 0.5, 0.2};

    /** Takes a point with its slacks. */
    double[] round(double[] relaxed) {
        Pieces pieces = qp.pieces();
        Lots lots = pieces.lots();
        byte[] choice = new byte[qp.size()];
        double[] point = relaxed.clone();
        for (int i = 0; i < choice.length; i++) {
            choice[i] = (byte) pieceFor(i, point[i]);
            point[i] = pieces.clamp(i, choice[i], point[i]);
        }
        double[] sizes = sizesBetweenLots(relaxed);
        for (int stage = 0; stage < FREE_SHARES.length && sizes.length > 0; stage++) {
            Fit fit = fitBelow(sizes[(int) (FREE_SHARES[stage] * sizes.length)], choice, point);
            point = fit.isFeasible() ? fit.point(qp.size()) : point;
        }
        for (int i : Selection.where(qp.size(), lots::has)) {
            point[i] = pieces.clamp(i, choice[i], lots.nearest(i, point[i]));
        }
        return point;
    }

    private double[] sizesBetweenLots(double[] point) {
        Lots lots = qp.pieces().lots();
        return IntStream.range(0, qp.size())
                .filter(i -> lots.has(i) && lots.floor(i, point[i]) < lots.ceiling(i, point[i]))
                .mapToDouble(lots::size)
                .sorted()
                .toArray();
    }

    /** Holds the variables on their nearest lots, but for those whose lots are smaller than a size. */
    private Fit fitBelow(double size, byte[] choice, double[] point) {
        Lots lots = qp.pieces().lots();
        Lots coarse = new Lots(
                Arrays.stream(lots.sizes()).map(own -> own < size ? 0 : own).toArray(), lots.reference());
        return new QpFitter(qp.withPieces(qp.pieces().withLots(coarse)), new SmallerSpaceSolver(run))
                .fit(choice, qp.withSlacks(point));
    }

    /**
     * A value on a threshold may be nearer to the first lot above it, which would take a place that the value does not.
     */
    private int pieceFor(int i, double value) {
        Pieces pieces = qp.pieces();
        int nearest = pieces.nearest(i, pieces.all()[i], value);
        if (!pieces.lots().has(i) || pieces.distance(i, nearest, value) == 0) {
            return nearest;
        }
        int below = pieces.nearest(i, pieces.all()[i], pieces.lots().floor(i, value));
        boolean savesPlace =
                pieces.counts().stream().anyMatch(count -> count.usage(i, below) < count.usage(i, nearest));
        return savesPlace && !pieces.isZero(i, below) ? below : nearest;
    }
}
