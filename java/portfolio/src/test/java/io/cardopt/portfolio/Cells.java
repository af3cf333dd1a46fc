package io.cardopt.portfolio;

import static io.cardopt.portfolio.RandomMandate.N;
import static io.cardopt.portfolio.RandomRebalance.ROUNDING;

import io.cardopt.portfolio.RandomRebalance.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Full enumeration of a mandate. In a cell each weight is one point, or between two of its kinks, so every rule but a
 * limit on the risk is linear there. A linear function is an array whose last entry is its constant.
 */
final class Cells {
    /** No budget lets a weight get so far. */
    private static final double FAR = 3.5;

    /** More than all trades can cost. */
    private static final double MOST_PAID = 0.25;

    /** A cell, with the functions that must be at least 0 in it, and what the objective pays. */
    record Cell(double[] from, double[] to, List<double[]> rows, double[] cost) {}

    private final RandomRebalance m;
    private final RandomMandate base;
    private final List<List<double[]>> pieces;
    private final List<Cell> cells = new ArrayList<>();

    private Cells(RandomRebalance mandate) {
        m = mandate;
        base = m.base;
        pieces = IntStream.range(0, N)
                .mapToObj(i -> m.has(Rule.WHOLE_SHARES) ? wholeNumbers(i) : intervals(i))
                .toList();
    }

    static List<Cell> of(RandomRebalance mandate) {
        Cells all = new Cells(mandate);
        all.collect(0, new double[N], new double[N]);
        return all.cells;
    }

    private List<double[]> wholeNumbers(int i) {
        int most = (int) (FAR * RandomRebalance.CAPITAL / m.prices[i]);
        return IntStream.rangeClosed(-most, most)
                .filter(shares -> m.allowsShares(i, shares) && m.allows(i, m.weight(i, shares)))
                .mapToObj(shares -> new double[] {m.weight(i, shares), m.weight(i, shares)})
                .toList();
    }

    private List<double[]> intervals(int i) {
        double now = base.current[i];
        double[] cuts = DoubleStream.of(
                        0,
                        now,
                        FAR,
                        base.lower[i],
                        base.upper[i],
                        base.buyIn,
                        0 - base.buyIn,
                        m.threshold,
                        now - m.leastTrade(i),
                        now + m.leastTrade(i),
                        m.benchmark[i] - m.maxActive,
                        m.benchmark[i] + m.maxActive)
                .filter(cut -> cut <= FAR && m.allows(i, cut))
                .map(cut -> Math.abs(cut - now) < ROUNDING ? now : Math.abs(cut) < ROUNDING ? 0 : cut)
                .sorted()
                .distinct()
                .toArray();
        List<double[]> found = new ArrayList<>();
        boolean isEnd = false;
        for (int c = 0; c < cuts.length; c++) {
            boolean isStart = c + 1 < cuts.length && allowsBetween(i, cuts[c], cuts[c + 1]);
            boolean isAtThreshold = Math.abs(cuts[c] - m.threshold) < ROUNDING;
            if (cuts[c] == 0 || cuts[c] == now || (!isEnd && (!isStart || isAtThreshold))) {
                found.add(new double[] {cuts[c], cuts[c]});
            }
            if (isStart) {
                found.add(new double[] {cuts[c], cuts[c + 1]});
            }
            isEnd = isStart;
        }
        return found;
    }

    /** What the rules allow changes only at a cut, and a cut that they forbid lies within a gap. */
    private boolean allowsBetween(int i, double from, double to) {
        return DoubleStream.of(0.001, 0.499, 0.999).allMatch(share -> m.allows(i, from + share * (to - from)));
    }

    private void collect(int i, double[] from, double[] to) {
        double least = 0;
        double most = m.has(Rule.FROM_BUDGET) ? MOST_PAID : 0;
        for (int j = 0; j < N; j++) {
            List<double[]> own = pieces.get(j);
            if (own.isEmpty()) {
                return;
            }
            least += j < i ? from[j] : own.get(0)[0];
            most += j < i ? to[j] : own.get(own.size() - 1)[1];
        }
        if (least > m.total - m.minCash + ROUNDING || most < m.total - m.maxCash - ROUNDING) {
            return;
        }
        if (i == N) {
            double[] inside = vector(j -> (from[j] + to[j]) / 2);
            if ((!Arrays.equals(from, to) || m.violation(inside) <= ROUNDING) && m.keepsCounts(inside)) {
                cells.add(describe(from.clone(), to.clone(), inside));
            }
            return;
        }
        for (double[] piece : pieces.get(i)) {
            from[i] = piece[0];
            to[i] = piece[1];
            collect(i + 1, from, to);
        }
    }

    private Cell describe(double[] from, double[] to, double[] inside) {
        double[] bought = vector(i -> Math.signum(inside[i] - base.current[i]));
        double[] rates = vector(i -> bought[i] > 0 ? m.buy[i] : bought[i] * m.sell[i]);
        double paid = m.has(Rule.FROM_BUDGET) ? 1 : 0;
        double fixedPaid = paid * (m.costOfTrades(inside) - RandomMandate.dot(rates, inside));
        double[] charges = vector(i -> (1 - paid) * rates[i]);
        List<double[]> rows = Stream.of(
                        linear(i -> -1 - paid * rates[i], m.total - m.minCash - fixedPaid),
                        linear(i -> 1 + paid * rates[i], m.maxCash - m.total + fixedPaid),
                        linear(i -> -Math.signum(inside[i]), base.maxGross),
                        linear(i -> -bought[i], base.maxTurnover + RandomMandate.dot(bought, base.current)),
                        linear(i -> base.mean[i], -base.minReturn),
                        linear(i -> base.sector[i] == 0 ? -1 : 0, base.maxFirstSector),
                        linear(i -> base.beta[i], -base.minBeta),
                        linear(i -> inside[i] > m.threshold + ROUNDING ? -1 : 0, m.maxLarge))
                .filter(row -> Double.isFinite(row[N]))
                .toList();
        return new Cell(from, to, rows, linear(i -> charges[i], m.cost(inside) - RandomMandate.dot(charges, inside)));
    }

    static double[] linear(IntToDoubleFunction coefficient, double constant) {
        double[] function = Arrays.copyOf(vector(coefficient), N + 1);
        function[N] = constant;
        return function;
    }

    static double[] vector(IntToDoubleFunction entry) {
        double[] vector = new double[N];
        Arrays.setAll(vector, entry);
        return vector;
    }
}
