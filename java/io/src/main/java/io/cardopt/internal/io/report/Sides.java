package io.cardopt.internal.io.report;

import io.cardopt.portfolio.Portfolio;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;

/** The numbers of a portfolio's long and short positions, and the sums of their sizes. */
record Sides(int longs, int shorts, double bought, double sold) {
    static Sides of(Portfolio portfolio) {
        return of(portfolio.weights().values());
    }

    /** Takes the weights of the held assets. */
    static Sides of(Collection<Double> weights) {
        DoubleSummaryStatistics longs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics shorts = new DoubleSummaryStatistics();
        weights.forEach(weight -> (weight > 0 ? longs : shorts).accept(Math.abs(weight)));
        return new Sides((int) longs.getCount(), (int) shorts.getCount(), longs.getSum(), shorts.getSum());
    }

    double gross() {
        return bought + sold;
    }
}
