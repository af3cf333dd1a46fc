package io.cardopt.internal.loss;

import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Tangent;
import java.util.Arrays;

/**
 * A {@link Shortfall} with each kink rounded off to a parabola within a band: its augmented Lagrangian for multipliers
 * of half the weight. It leads a search or a start near the optimum, and proves nothing.
 *
 * @param width half that of the band
 */
record SmoothedShortfall(Shortfall exact, double width) implements ConvexTerm {
    /** The band holds T to this power of the T scenarios, which balances the bias of a kernel against its noise. */
    private static final double BAND_EXPONENT = 0.7;

    /** A narrower band, in scaled units, shows a point at which the outcomes are all but equal. */
    private static final double LEAST_WIDTH = 1e-6;

    private static final int BISECTIONS = 50;

    /** A tail that is thinner than the band would leave the band empty, so it is widened. */
    static SmoothedShortfall at(Shortfall loss, double[] z) {
        int count = loss.outcomes().count();
        int band = (int) Math.min(count, Math.ceil(Math.pow(count, BAND_EXPONENT)));
        double weight = loss.hasThreshold() ? Math.min(loss.weight(), 4.0 / band) : loss.weight();
        Shortfall wider = new Shortfall(loss.outcomes(), weight, loss.hasThreshold(), loss.isPath());
        double[] falls = wider.falls(loss.outcomes().at(z), new int[count]);
        double threshold = wider.threshold(falls);
        Arrays.setAll(falls, t -> Math.abs(falls[t] - threshold));
        double width = Selection.select(falls, count, band - 1);
        return new SmoothedShortfall(wider, width > LEAST_WIDTH ? width : 1);
    }

    /** Each scenario's fall beyond the threshold, and its peak. */
    private record Excesses(double threshold, double[] values, int[] peaks) {}

    private Excesses excessesAt(double[] z) {
        int[] peaks = new int[depth()];
        double[] falls = exact.falls(exact.outcomes().at(z), peaks);
        double threshold = exact.hasThreshold() ? threshold(falls) : 0;
        Arrays.setAll(falls, t -> falls[t] - threshold);
        return new Excesses(threshold, falls, peaks);
    }

    /** Finds where the weights add up to 1, which is within the band of the exact threshold. */
    private double threshold(double[] falls) {
        double edge = exact.threshold(falls);
        double[] near =
                Selection.gather(falls, Selection.where(falls.length, t -> Math.abs(falls[t] - edge) <= 2 * width));
        int beyond = Selection.where(falls.length, t -> falls[t] - edge > 2 * width).length;
        double low = edge - width;
        double high = edge + width;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            double shares = beyond;
            for (double fall : near) {
                shares += share(fall - middle);
            }
            low = shares * exact.weight() > 1 ? middle : low;
            high = shares * exact.weight() > 1 ? high : middle;
        }
        return (low + high) / 2;
    }

    private double share(double excess) {
        return Math.max(0, Math.min(1, excess / (2 * width) + 0.5));
    }

    @Override
    public double value(double[] z) {
        return value(excessesAt(z));
    }

    private double value(Excesses at) {
        double sum = 0;
        for (double excess : at.values) {
            sum += excess >= width ? excess : excess > -width ? (excess + width) * (excess + width) / (4 * width) : 0;
        }
        return at.threshold + exact.weight() * sum;
    }

    @Override
    public Tangent tangent(double[] z) {
        Excesses at = excessesAt(z);
        ScenarioPrices.Builder prices = new ScenarioPrices.Builder();
        for (int t = 0; t < at.values.length; t++) {
            prices.add(t, at.peaks[t], exact.weight() * share(at.values[t]));
        }
        Tangent below = exact.tangent(prices.build());
        double intercept = below.intercept() + value(at) - below.at(z);
        return new Tangent(intercept, below.slopes(), below.sizes(), below.summands(), ScenarioPrices.NONE);
    }

    @Override
    public void addCurvature(double[] z, int[] set, double weight, double[][] block, Run run) {
        Excesses at = excessesAt(z);
        ScenarioPrices.Builder band = new ScenarioPrices.Builder();
        for (int t = 0; t < at.values.length; t++) {
            band.add(t, at.peaks[t], Math.abs(at.values[t]) <= width ? exact.weight() / (2 * width) : 0);
        }
        exact.outcomes().addGram(band.build(), exact.hasThreshold(), set, weight, block, run);
    }

    @Override
    public ConvexTerm restrict(int[] kept, double[] point) {
        return new SmoothedShortfall(exact.restrict(kept, point), width);
    }

    @Override
    public int depth() {
        return exact.depth();
    }
}
