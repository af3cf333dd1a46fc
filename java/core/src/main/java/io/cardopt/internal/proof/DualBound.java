package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.KinkPrices;
import io.cardopt.internal.pieces.Kinks;
import io.cardopt.internal.pieces.PieceRow;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Magnitudes;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;

/**
 * The Lagrangian bound of a node. It holds for any {@link Minorant} and any prices of the counts, so an inexact solve
 * cannot make a proof wrong. Each variable takes its cheapest piece alone, except that one count is enforced and not
 * priced. Every step is rounded against the bound.
 */
final class DualBound {
    private static final double ROUNDING_UNIT = Math.ulp(1.0);

    /** Where the objective is flat, the multipliers are what rounding left of the residual. This covers them. */
    private static final double LEAST_TERMS = 1e-3;

    final CountChoice places;

    private final Qp qp;
    private final Pieces pieces;
    private final int n;
    private final double[] roots;
    private final double[] columnSizes;
    private final KinkPrices kinks;
    private final int[] unbounded;
    private final FlatSlopes flatSlopes;

    /** For each variable: its cost, the size of that cost's terms, and what the priced counts charge each piece. */
    private final double[] costs;

    private final double[] terms;
    private final double[][] charges;

    /** What each piece adds to the bound, and the least of those that take a place in the enforced count or none. */
    private final double[][] values;

    private final double[] taking;
    private final double[] leaving;

    /** A count that nothing takes part in, for a program that has none. */
    private final Count noCount;

    /** What the rows' own terms add to each piece's cost and to its charge; empty if there are none. */
    private final double[][] rowSlopes;

    private final double[][] rowCharges;

    private int[] takers;
    private double[] separable;
    private double rounding;

    /** The bound without the enforced count's undecided places, and with them. */
    private double base;

    private double value;

    DualBound(Qp qp, Run run) {
        this.qp = qp;
        pieces = qp.pieces();
        n = qp.size();
        roots = new double[n];
        Arrays.setAll(roots, i -> Math.sqrt(Math.max(0, qp.hessian().diagonal()[i])));
        columnSizes = new double[n];
        for (double[] row : qp.rows()) {
            for (int i = 0; i < n; i++) {
                columnSizes[i] = Math.abs(row[i]) > columnSizes[i] ? Math.abs(row[i]) : columnSizes[i];
            }
        }
        kinks = new KinkPrices(qp.kinks());
        unbounded = Selection.where(
                n, i -> Double.isInfinite(pieces.upper(i, pieces.all()[i]) - pieces.lower(i, pieces.all()[i])));
        flatSlopes = new FlatSlopes(qp, run);
        costs = new double[n];
        terms = new double[n];
        charges = new double[pieces.width()][n];
        values = new double[pieces.width()][n];
        rowSlopes = new double[pieces.rows().isEmpty() ? 0 : pieces.width()][n];
        rowCharges = new double[rowSlopes.length][n];
        taking = new double[n];
        leaving = new double[n];
        places = new CountChoice(n);
        noCount = new Count(new int[n], 0, 0);
        takers = noCount.takers();
        separable = costs;
    }

    /** Returns the bound on a node's objective, with the count of the given number enforced. */
    double evaluate(Node node, Minorant minorant, double[] countPrices, int enforced) {
        Magnitudes magnitudes = qp.magnitudes();
        rounding = ROUNDING_UNIT * (minorant.summands() + magnitudes.summands() + qp.rowCount() + 15);
        separable = minorant.separable();
        System.arraycopy(minorant.costs(), 0, costs, 0, n);
        base = minorant.constant() + qp.constant() - rounding * magnitudes.constant();
        priceRows(minorant.multipliers(), true, rounding);
        for (int i = 0; i < n; i++) {
            terms[i] += roots[i] * minorant.exposure() + magnitudes.linear()[i];
        }
        base -= gainOfFlatSlopes(node, minorant.multipliers());
        priceCounts(node, countPrices, enforced, 1 - rounding);
        return choose(node, enforced, minorant.point(), LEAST_TERMS);
    }

    /** Returns whether the prices alone, with no objective, show that the node holds no feasible point. */
    boolean provesInfeasible(Node node, Minorant minorant, double[] countPrices, int enforced) {
        rounding = PieceMinimum.FLAT_SLOPE / 10;
        separable = new double[n];
        Arrays.fill(costs, 0);
        Vectors.combine(qp.rows(), minorant.multipliers(), qp.rowCount(), costs, n);
        base = 0;
        priceRows(minorant.multipliers(), false, PieceMinimum.FLAT_SLOPE);
        priceCounts(node, countPrices, enforced, 0);
        return choose(node, enforced, minorant.point(), 0) > 0;
    }

    /** Adds the rows' limits. A multiplier that points to an infinite side is taken out of the costs. */
    private void priceRows(double[] multipliers, boolean withCosts, double margin) {
        double sum = 0;
        for (int r = 0; r < multipliers.length; r++) {
            double side = multipliers[r] > 0 ? qp.rowUpper()[r] : qp.rowLower()[r];
            double size = Math.abs(multipliers[r]);
            if (Double.isFinite(side)) {
                base -= multipliers[r] * side
                        + margin * size * (Math.abs(side) + qp.magnitudes().rows()[r]);
            } else if (size > 0) {
                Vectors.axpy(-multipliers[r], qp.rows()[r], costs, n);
            }
            sum += size;
        }
        for (int i = 0; i < n; i++) {
            terms[i] = sum * columnSizes[i];
        }
        kinks.convex(multipliers, withCosts);
        for (int i = 0; i < n && qp.kinks().exist(); i++) {
            terms[i] += kinks.steepest(i);
        }
        pricePieceRows(multipliers, margin);
    }

    private void pricePieceRows(double[] multipliers, double margin) {
        for (int s = 0; s < rowSlopes.length; s++) {
            Arrays.fill(rowSlopes[s], 0);
            Arrays.fill(rowCharges[s], 0);
            for (PieceRow row : pieces.rows()) {
                double price = Math.max(0, multipliers[row.row()]);
                for (int i = 0; i < n && price > 0; i++) {
                    rowSlopes[s][i] += price * row.slopes()[s][i];
                    rowCharges[s][i] += price * (row.constants()[s][i] - margin * Math.abs(row.constants()[s][i]));
                    terms[i] += price * Math.abs(row.slopes()[s][i]);
                }
            }
        }
    }

    /** A slope that is more than rounding sinks the value of its own piece instead. */
    private double gainOfFlatSlopes(Node node, double[] multipliers) {
        for (int i : unbounded) {
            boolean goesUp = pieces.upper(i, node.allowed[i]) == Double.POSITIVE_INFINITY;
            boolean goesDown = pieces.lower(i, node.allowed[i]) == Double.NEGATIVE_INFINITY;
            double up = goesUp ? -costs[i] - kinks.slope(i, qp.kinks().count(i)) : Double.NEGATIVE_INFINITY;
            double down = goesDown ? costs[i] + kinks.slope(i, 0) : Double.NEGATIVE_INFINITY;
            double fall = Math.max(up, down) + rounding * terms[i];
            if (separable[i] <= 0 && fall > 0 && fall <= PieceMinimum.FLAT_SLOPE * (terms[i] + LEAST_TERMS)) {
                flatSlopes.add(i, fall);
            }
        }
        return flatSlopes.settle(multipliers);
    }

    /** Charges each piece a share of its cost, and the prices of its places in the counts that are not enforced. */
    private void priceCounts(Node node, double[] countPrices, int enforced, double costShare) {
        for (int s = 0; s < charges.length; s++) {
            Arrays.fill(charges[s], 0);
            Vectors.axpy(costShare, pieces.costs()[s], charges[s], n);
        }
        for (int q = 0; q < countPrices.length; q++) {
            double price = countPrices[q];
            if (q != enforced && price != 0) {
                Count count = node.counts.get(q);
                int limit = price > 0 ? count.most() : count.fewest();
                base -= price * limit + ROUNDING_UNIT * Math.abs(price) * (countPrices.length + 4) * (n + 1);
                for (int s = 0; s < charges.length; s++) {
                    for (int i = 0; i < n; i++) {
                        charges[s][i] += price * count.usage(i, s);
                    }
                }
            }
        }
    }

    private double choose(Node node, int enforced, double[] point, double leastTerms) {
        Count count = node.counts.isEmpty() ? noCount : node.counts.get(enforced);
        takers = count.takers();
        Arrays.fill(taking, Double.POSITIVE_INFINITY);
        Arrays.fill(leaving, Double.POSITIVE_INFINITY);
        for (int piece = 0; piece < values.length; piece++) {
            valuePiece(piece, node.allowed, point, leastTerms);
        }
        places.clear(count.fewest() > 0);
        int taken = 0;
        double sum = 0;
        double size = 0;
        for (int i = 0; i < n; i++) {

            boolean mustTake = (node.allowed[i] & ~takers[i]) == 0;
            double own = mustTake ? taking[i] : leaving[i];
            sum += own;
            size += Math.abs(own);
            taken += mustTake ? 1 : 0;
            if (!mustTake && (node.allowed[i] & takers[i]) != 0) {
                places.offer(taking[i] - leaving[i]);
            }
        }
        base += sum - ROUNDING_UNIT * ((n + 4) * size + 4 * Math.abs(base));
        value = base + places.choose(count.fewest() - taken, count.most() - taken);
        value = Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
        return value;
    }

    /** Values one piece of every variable that may take it, and keeps the least on either side of the count. */
    private void valuePiece(int piece, int[] allowed, double[] point, double leastTerms) {
        double[] from = pieces.from()[piece];
        double[] to = pieces.to()[piece];
        double[] charge = charges[piece];
        double[] value = values[piece];
        Kinks bends = qp.kinks();
        boolean hasRows = rowSlopes.length > 0;
        int bit = 1 << piece;
        for (int i = 0; i < n; i++) {
            if ((allowed[i] & bit) == 0) {
                continue;
            }
            double least = hasRows ? charge[i] + rowCharges[piece][i] : charge[i];
            if (from[i] != 0 || to[i] != 0) {
                double error = rounding * terms[i];
                double size = terms[i] + leastTerms;
                double cost = hasRows ? costs[i] + rowSlopes[piece][i] : costs[i];
                least += bends.count(i) == 0
                        ? PieceMinimum.of(from[i], to[i], separable[i], cost, error, size, point[i])
                        : PieceMinimum.withKinks(
                                bends, kinks, i, from[i], to[i], separable[i], cost, error, size, point[i]);
                least = Double.isNaN(least) ? Double.NEGATIVE_INFINITY : least;
            }
            value[i] = least;
            double[] side = (takers[i] & bit) != 0 ? taking : leaving;
            side[i] = least < side[i] ? least : side[i];
        }
    }

    /** Returns the last bound. */
    double value() {
        return value;
    }

    /** Returns it as it would be if no undecided variable took a place in the enforced count. */
    double withoutPlaces() {
        return base;
    }

    /** Returns what an undecided variable adds to that by taking one. */
    double gainOfPlace(int i) {
        return taking[i] - leaving[i];
    }

    Qp program() {
        return qp;
    }

    /** Returns the last bound as it would be with the enforced count at a price. */
    double atPrice(double price) {
        return base + places.atPrice(price);
    }

    /** Returns what keeping a variable to one of its allowed pieces would add to the last bound: its reduced cost. */
    double reducedCost(int i, int piece) {
        boolean takes = (takers[i] >> piece & 1) != 0;
        double extra = values[piece][i] - (takes ? taking[i] : leaving[i]);
        double gain = taking[i] - leaving[i];
        if (Double.isInfinite(gain)) {
            return extra;
        }
        if (takes) {
            return gain > places.worstChosen ? extra + gain - places.displaced : extra;
        }
        return gain <= places.worstChosen ? extra - gain + places.replacement : extra;
    }

    /** Returns the last bound as it would be if only two variables like this one took a place in the enforced count. */
    double withTwoLike(int i) {
        double gain = taking[i] - leaving[i];
        return base + 2 * gain - 4 * ROUNDING_UNIT * (Math.abs(base) + Math.abs(gain));
    }

    /** Returns whether some piece of a variable may have a reduced cost of that much: a quick test. */
    boolean mayReach(int i, int allowed, double room) {
        return Pieces.isOpen(Pieces.rest(allowed))
                || !(taking[i] - leaving[i] - places.displaced < room
                        && leaving[i] - taking[i] + places.replacement < room);
    }

    /** Returns what moving a variable off its best piece would add. */
    double secondLeastReducedCost(int i, int allowed) {
        double least = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        for (int left = allowed; left != 0; left = Pieces.rest(left)) {
            double cost = reducedCost(i, Pieces.first(left));
            second = cost < least ? least : cost < second ? cost : second;
            least = cost < least ? cost : least;
        }
        return second;
    }

    /** Returns what a variable adds by going from one piece to another, apart from the enforced count. */
    double gain(int i, int from, int to) {
        return values[to][i] - values[from][i];
    }

    /** Returns the slope with which a variable's cost rises as it leaves zero on the side with the given sign. */
    double slopeFromZero(int i, double sign) {
        return sign * (costs[i] + kinks.slope(i, 0, sign > 0)) - rounding * terms[i];
    }

    /** Returns the size beyond which a variable whose pieces lie on one side of zero lifts the bound to the cutoff. */
    double reach(int i, int allowed, double sign, double cutoff) {
        double range = sign > 0 ? pieces.upper(i, allowed) : -pieces.lower(i, allowed);
        double slope = slopeFromZero(i, sign) + (separable[i] < 0 ? separable[i] * range / 2 : 0);
        double reach = 0;
        for (int left = allowed; left != 0; left = Pieces.rest(left)) {
            int piece = Pieces.first(left);
            double atZero = value + reducedCost(i, piece) - values[piece][i] + charges[piece][i];
            reach = pieces.isZero(i, piece) ? reach : Math.max(reach, (cutoff - atZero) / slope);
        }
        return slope > 0 ? reach * (1 + PieceMinimum.FLAT_SLOPE) : Double.POSITIVE_INFINITY;
    }
}
