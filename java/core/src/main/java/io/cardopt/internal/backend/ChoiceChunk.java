package io.cardopt.internal.backend;

import java.util.Arrays;

/** Makes the choices of a range of variables, and keeps their sums. */
final class ChoiceChunk {
    final double[] usages;
    double sum;

    private final PieceTable table;
    private final Responses responses;
    private final double[] kinkPrices;
    private final double[] points;
    private final double[] values;

    ChoiceChunk(PieceTable table, Responses responses) {
        this.table = table;
        this.responses = responses;
        usages = new double[table.rowCount()];
        kinkPrices = new double[table.kinks().length];
        points = new double[table.from().length];
        values = new double[points.length];
    }

    void choose(int from, int to, double[] costs, double[] prices, double[] means) {
        Arrays.fill(usages, 0);
        double total = 0;
        for (int i = from; i < to; i++) {
            int best = valuePieces(i, costs[i], prices);
            int sharing = withinReach(i, best);
            responses.sharing[i] = sharing;
            total += values[best];
            if (sharing == 1 << best) {
                means[i] = points[best];
                use(i, best, 1);
            } else {
                total -= responses.temperature * Math.log(share(i, best, means));
            }
        }
        sum = total;
    }

    /** Returns the minimiser over the whole line, by passing the kinks from the left. */
    private double minimise(int i, double cost, double[] prices) {
        double[][][] kinkedRows = table.kinkedRows();
        double slope = cost;
        for (int k = 0; k < kinkPrices.length; k++) {
            double price = table.kinkCosts()[k][i];
            for (int j = 0; j < kinkedRows.length; j++) {
                price += prices[j] * kinkedRows[j][k][i];
            }
            kinkPrices[k] = price;
            slope -= price;
        }
        double curvature = responses.curvatures[i];
        double t = -slope / curvature;
        int passed = 0;
        for (int k = 0; k < kinkPrices.length && t > table.kinks()[k][i]; k++) {
            slope += 2 * kinkPrices[k];
            t = -slope / curvature;
            passed++;
            if (table.kinks()[k][i] > t) {
                t = table.kinks()[k][i];
                passed = Responses.AT_KINK;
                break;
            }
        }
        responses.minimisers[i] = t;
        responses.kinksPassed[i] = passed;
        return t;
    }

    /** Sets the point and the value of each allowed piece, and returns the first best. */
    private int valuePieces(int i, double cost, double[] prices) {
        double minimiser = minimise(i, cost, prices);
        double halfCurvature = 0.5 * responses.curvatures[i];
        int[][] counts = table.counts();
        int firstCount = table.kinkedRows().length;
        int best = -1;
        for (int left = responses.allowed[i]; left != 0; left &= left - 1) {
            int s = Integer.numberOfTrailingZeros(left);
            double t = Responses.clamp(minimiser, table.from()[s][i], table.to()[s][i]);
            double value = (halfCurvature * t + cost) * t + table.costs()[s][i];
            for (int k = 0; k < kinkPrices.length; k++) {
                value += kinkPrices[k] * Responses.kinked(t, table.kinks()[k][i]);
            }
            for (int q = 0; q < counts.length; q++) {
                value += (counts[q][i] >> s & 1) == 0 ? 0 : prices[firstCount + q];
            }
            points[s] = t;
            values[s] = value;
            best = best < 0 || value < values[best] ? s : best;
        }
        return best;
    }

    private int withinReach(int i, int best) {
        int sharing = 1 << best;
        double reach = SoftChoice.REACH * responses.temperature;
        for (int left = reach > 0 ? responses.allowed[i] & ~sharing : 0; left != 0; left &= left - 1) {
            int s = Integer.numberOfTrailingZeros(left);
            sharing |= values[s] - values[best] <= reach ? 1 << s : 0;
        }
        return sharing;
    }

    /** Shares an undecided variable out, and returns the sum of its exponentials, of which the best piece's is 1. */
    private double share(int i, int best, double[] means) {
        double total = 0;
        for (int left = responses.sharing[i]; left != 0; left &= left - 1) {
            int s = Integer.numberOfTrailingZeros(left);
            double term = s == best ? 1 : Math.exp((values[best] - values[s]) / responses.temperature);
            responses.shares[s][i] = term;
            total += term;
        }
        double mean = 0;
        for (int left = responses.sharing[i]; left != 0; left &= left - 1) {
            int s = Integer.numberOfTrailingZeros(left);
            double share = responses.shares[s][i] / total;
            responses.shares[s][i] = share;
            mean += share * points[s];
            use(i, s, share);
        }
        means[i] = mean;
        return total;
    }

    private void use(int i, int piece, double share) {
        double[][][] kinkedRows = table.kinkedRows();
        for (int j = 0; j < kinkedRows.length; j++) {
            usages[j] += share * Responses.kinkedSum(kinkedRows[j], table.kinks(), i, points[piece]);
        }
        int[][] counts = table.counts();
        for (int q = 0; q < counts.length; q++) {
            usages[kinkedRows.length + q] += share * (counts[q][i] >> piece & 1);
        }
    }
}
