package io.cardopt.internal.loss;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Tangent;
import java.util.Arrays;

/**
 * The augmented Lagrangian of a {@link Shortfall}: each kink is rounded off to a parabola within a band, which the
 * scenario's multiplier shifts. A path keeps the kinks at which its peaks change. Its tangents carry prices, which
 * bound the loss itself.
 *
 * @param width half that of the band
 * @param shifts what each multiplier adds to its fall: zero for half the weight
 */
public record SmoothedShortfall(Shortfall exact, double width, double[] shifts) implements ConvexTerm {
    /** The band holds T to this power of the T scenarios, which balances the bias of a kernel against its noise. */
    private static final double BAND_EXPONENT = 0.7;

    /** A narrower band, in scaled units, shows a point at which the outcomes are all but equal. */
    private static final double LEAST_WIDTH = 1e-6;

    /** For a search, a tail is widened until the band is at most so many times as large. */
    private static final double BANDS_A_TAIL = 4;

    private static final int BISECTIONS = 50;

    /** Returns the guide for a search. A tail that is thinner than the band would leave the band empty. */
    static SmoothedShortfall guide(Shortfall loss, double[] z) {
        double weight = loss.hasThreshold() ? Math.min(loss.weight(), BANDS_A_TAIL / band(loss)) : loss.weight();
        return at(new Shortfall(loss.outcomes(), weight, loss.hasThreshold(), loss.isPath()), z);
    }

    /** Returns that of the loss as it is, with a band that suits a point. */
    public static SmoothedShortfall at(Shortfall loss, double[] z) {
        double[] falls = loss.falls(loss.outcomes().at(z), new int[loss.depth()]);
        double threshold = loss.threshold(falls);
        Arrays.setAll(falls, t -> Math.abs(falls[t] - threshold));
        double width = Selection.select(falls, falls.length, band(loss) - 1);
        return new SmoothedShortfall(loss, width > LEAST_WIDTH ? width : 1, new double[falls.length]);
    }

    private static int band(Shortfall loss) {
        return (int) Math.min(loss.depth(), Math.ceil(Math.pow(loss.depth(), BAND_EXPONENT)));
    }

    /** Returns the next of the method of multipliers: with the weights at a point, and a narrower band. */
    public SmoothedShortfall next(double[] z, double narrowing) {
        double[] excesses = excessesAt(z).values;
        double[] moved = new double[excesses.length];
        Arrays.setAll(moved, t -> narrowing * width * (2 * share(excesses[t]) - 1));

        return new SmoothedShortfall(exact, narrowing * width, moved);
    }

    /** Each scenario's shifted fall beyond the threshold, and its peak. */
    private record Excesses(double threshold, double[] values, int[] peaks) {}

    private Excesses excessesAt(double[] z) {
        int[] peaks = new int[depth()];
        double[] falls = exact.falls(exact.outcomes().at(z), peaks);
        Vectors.axpy(1, shifts, falls, falls.length);
        double threshold = exact.hasThreshold() ? threshold(falls) : 0;
        for (int t = 0; t < falls.length; t++) {
            falls[t] -= threshold;
        }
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
        return excess <= -width ? 0 : excess >= width ? 1 : excess / (2 * width) + 0.5;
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
        Tangent below = exact.tangent(exact.normalized(prices.build()));
        double intercept = below.intercept() + value(at) - below.at(z);
        return new Tangent(intercept, below.slopes(), below.sizes(), below.summands(), below.prices());
    }

    @Override
    public void addCurvature(double[] z, int[] set, double weight, double[][] block) {
        Excesses at = excessesAt(z);
        ScenarioPrices.Builder band = new ScenarioPrices.Builder();
        for (int t = 0; t < at.values.length; t++) {
            band.add(t, at.peaks[t], Math.abs(at.values[t]) <= width ? exact.weight() / (2 * width) : 0);
        }
        exact.outcomes().addGram(band.build(), exact.hasThreshold(), set, weight, block);
    }

    @Override
    public ConvexTerm restrict(int[] kept, double[] point) {
        return new SmoothedShortfall(exact.restrict(kept, point), width, shifts);
    }

    @Override
    public int depth() {
        return exact.depth();
    }
}
