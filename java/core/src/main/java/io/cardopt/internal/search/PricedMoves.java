package io.cardopt.internal.search;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.KinkPrices;
import io.cardopt.internal.pieces.PieceRow;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Qp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Prices every addition, drop and swap of a feasible quadratic fit in O(1). Moving j by t while i comes to rest at a
 * distance e changes the Lagrangian by {@code r_j t + s_j t^2/2 + (e - u_ij t)^2 / (2 P_ii) - r_i e}, with the slopes r,
 * curvatures s and responses u of a {@link SupportInverse}. The other variables may cross their bounds and kinks, so the
 * price is optimistic.
 */
final class PricedMoves implements Neighbourhood {
    private static final int SHORTLIST = 8;

    /** Keeps a flat direction from dividing by zero, relative to a typical curvature. */
    private static final double LEAST_CURVATURE = 1e-9;

    private final Qp qp;
    private final Pieces pieces;
    private final SupportInverse inverse;
    private final KinkPrices kinks;
    private final int n;

    /** For each variable on a point: the range of the steps to its other pieces, and the least that those cost more. */
    private final double[] from;

    private final double[] to;
    private final double[] costs;

    /** The piece of each variable for which those were found. */
    private final byte[] described;

    private final double[] curvatures;
    private final double[] none;
    private final double[] steps;
    private final double[] changes;
    private final List<Move> shortlist = new ArrayList<>();

    /** The Lagrangian's slopes, with the kinks' and without. */
    private double[] slopes;

    private double[] smoothSlopes;
    private double[] multipliers;
    private double threshold;

    PricedMoves(Qp qp) {
        this.qp = qp;
        pieces = qp.pieces();
        inverse = new SupportInverse(qp);
        kinks = new KinkPrices(qp.kinks());
        n = qp.size();
        from = new double[n];
        to = new double[n];
        costs = new double[n];
        described = new byte[n];
        Arrays.fill(described, (byte) -1);
        curvatures = new double[n];
        none = new double[n];
        steps = new double[n];
        changes = new double[n];
        slopes = none;
        smoothSlopes = none;
        multipliers = none;
    }

    @Override
    public void forget() {
        inverse.forget();
    }

    @Override
    public List<Move> propose(Fit fit, Assignment current, TabuList tabu, double aspiration) {
        describe(fit, current);
        shortlist.clear();
        threshold = Double.POSITIVE_INFINITY;
        Filter filter = new Filter(current, tabu, aspiration);
        priceEntries(none, 0, 0);
        collect(Move.NONE, 0, 0, filter);
        for (int a = 0; a < inverse.size; a++) {
            for (int rests = current.rests(inverse.variables[a]); rests != 0; rests = Pieces.rest(rests)) {
                priceLeaving(a, Pieces.first(rests), filter);
            }
            priceCrossings(a, filter);
        }
        priceJumps(filter);
        return List.copyOf(shortlist);
    }

    private record Filter(Assignment current, TabuList tabu, double aspiration) {
        boolean admits(Move move) {
            boolean isFree = !tabu.forbids(move.leaving()) && !tabu.forbids(move.entering());
            return (isFree || move.estimate() < aspiration) && current.allows(move);
        }
    }

    private void describe(Fit fit, Assignment current) {
        inverse.update(fit, current);
        double least = LEAST_CURVATURE * inverse.unit;
        for (int j = 0; j < n; j++) {
            curvatures[j] = inverse.curvatures[j] > least ? inverse.curvatures[j] : least;
            if (described[j] != current.choice[j]) {
                describeEntry(j, current);
                described[j] = current.choice[j];
            }
        }
        smoothSlopes = qp.slopes(fit, 1);
        multipliers = fit.multipliers();
        slopes = qp.kinks().exist() || !pieces.rows().isEmpty() ? smoothSlopes.clone() : smoothSlopes;
        for (PieceRow row : pieces.rows()) {
            Arrays.setAll(slopes, j -> slopes[j] + multipliers[row.row()] * row.slopes()[current.choice[j]][j]);
        }
        if (qp.kinks().exist()) {
            kinks.convex(multipliers, true).addSlopes(slopes, current.point, pieces);
        }
    }

    private void describeEntry(int j, Assignment current) {
        int others = current.canEnter(j) ? current.others(j) : 0;
        int intervals = others & ~pieces.points(j, others);
        others = intervals != 0 ? intervals : others;
        from[j] = others == 0 ? 0 : pieces.lower(j, others) - current.point[j];
        to[j] = others == 0 ? 0 : pieces.upper(j, others) - current.point[j];
        costs[j] = others == 0 ? Double.POSITIVE_INFINITY : extraCost(j, Pieces.first(others), current);
    }

    private double extraCost(int i, int piece, Assignment current) {
        return pieces.costs()[piece][i] - pieces.costs()[current.choice[i]][i];
    }

    /** Prices bringing the variable at a position to rest, alone and against each entering variable. */
    private void priceLeaving(int position, int rest, Filter filter) {
        int i = inverse.variables[position];
        double value = inverse.values[position];
        double place = pieces.from()[rest][i];
        double shift = value - place;
        double stiffness = 1 / inverse.compliance(position);
        double offset = surplus(i, value, place) - slopes[i] * shift + extraCost(i, rest, filter.current);
        offer(new Move(i, rest, Move.NONE, 0, 0, stiffness * shift * shift / 2 + offset), filter);
        priceEntries(inverse.responses[position], shift, stiffness);
        collect(i, rest, offset, filter);
    }

    /** Prices taking the variable at a position to each of its other intervals. */
    private void priceCrossings(int position, Filter filter) {
        int i = inverse.variables[position];
        double value = inverse.values[position];
        double stiffness = 1 / inverse.compliance(position);
        for (int others = filter.current.others(i) & ~filter.current.rests(i);
                others != 0;
                others = Pieces.rest(others)) {
            int piece = Pieces.first(others);
            double step = pieces.clamp(i, piece, value - slopes[i] / stiffness) - value;
            double change = step * (slopes[i] + stiffness * step / 2) + surplus(i, value, value + step);
            if (step != 0) {
                offer(new Move(i, piece, Move.NONE, 0, 0, change + extraCost(i, piece, filter.current)), filter);
            }
        }
    }

    /** Prices the moves from one point to another. */
    private void priceJumps(Filter filter) {
        Assignment current = filter.current;
        for (int j = 0; j < n && pieces.width() > 2; j++) {
            for (int rests = current.canEnter(j) ? current.rests(j) : 0; rests != 0; rests = Pieces.rest(rests)) {
                int rest = Pieces.first(rests);
                double place = pieces.from()[rest][j];
                double step = place - current.point[j];
                double change = step * (slopes[j] + curvatures[j] * step / 2) + surplus(j, current.point[j], place);
                offer(new Move(j, rest, Move.NONE, 0, 0, change + extraCost(j, rest, current)), filter);
            }
        }
    }

    /**
     * Returns by how much a variable's kinks and jumps lie above the slope that stands for them, between two values.
     */
    private double surplus(int i, double start, double end) {
        double surplus = kinks.term(i, end) - kinks.term(i, start) - (slopes[i] - smoothSlopes[i]) * (end - start);
        for (int r = 0; r < pieces.rows().size(); r++) {
            PieceRow row = pieces.rows().get(r);
            double before = row.term(i, pieces.nearest(i, pieces.all()[i], start), start);
            surplus += multipliers[row.row()] * (row.term(i, pieces.nearest(i, pieces.all()[i], end), end) - before);
        }
        return surplus;
    }

    /** Finds each variable's best step and its change, against one leaving variable. */
    private void priceEntries(double[] response, double shift, double stiffness) {
        double[] slope = slopes;
        for (int j = 0; j < n; j++) {
            double u = response[j];
            double best = (stiffness * u * shift - slope[j]) / (curvatures[j] + stiffness * u * u);
            steps[j] = Math.max(from[j], Math.min(to[j], best));
        }
        for (int j = 0; j < n; j++) {
            double t = steps[j];
            double left = shift - response[j] * t;
            changes[j] = t * (slope[j] + 0.5 * curvatures[j] * t) + 0.5 * stiffness * left * left + costs[j];
        }
    }

    private void collect(int leaving, int rest, double offset, Filter filter) {
        Assignment current = filter.current;
        Count[] full = current.fullWithout(leaving, rest);
        for (int j = 0; j < n; j++) {
            if (changes[j] + offset < threshold && steps[j] != 0 && !current.needsPlace(j, full)) {
                double value = current.point[j] + steps[j];
                double change = changes[j] + offset + surplus(j, current.point[j], value);
                if (change < threshold) {
                    offer(current.swap(leaving, rest, j, value, change), filter);
                }
            }
        }
    }

    private void offer(Move move, Filter filter) {
        double change = move.estimate();
        if (!(change < threshold) || !filter.admits(move)) {
            return;
        }
        int at = shortlist.size();
        while (at > 0 && shortlist.get(at - 1).estimate() > change) {
            at--;
        }
        shortlist.add(at, move);
        if (shortlist.size() > SHORTLIST) {
            threshold = shortlist.remove(SHORTLIST).estimate();
        }
    }
}
