package io.cardopt.internal.io.report;

import io.cardopt.portfolio.Portfolio;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;

/** The numbers of a portfolio's long and short positions, and the sums of their sizes. */
record Sides(long longs, long shorts, double bought, double sold) {
    /** Less than this would be shown as no cash at all. */
    private static final double SMALLEST_CASH = 5e-7;

    static Sides of(Portfolio portfolio) {
        return of(portfolio.weights().values());
    }

    /** Takes the weights of the held assets. */
    static Sides of(Collection<Double> weights) {
        DoubleSummaryStatistics longs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics shorts = new DoubleSummaryStatistics();
        weights.forEach(weight -> (weight > 0 ? longs : shorts).accept(Math.abs(weight)));
        return new Sides(longs.getCount(), shorts.getCount(), longs.getSum(), shorts.getSum());
    }

    double gross() {
        return bought + sold;
    }

    double cash() {
        return 1 - bought + sold;
    }

    boolean hasCash() {
        return cash() >= SMALLEST_CASH;
    }

    String describeCounts() {
        return (longs + shorts) + (shorts == 0 ? "" : " (" + longs + " long, " + shorts + " short)");
    }
}
