package io.cardopt.internal.model;

import java.util.Arrays;

/**
 * The values that trading in whole lots can reach. The odd part of a reference may stay, or go whole: from 130 in lots
 * of 100 those are ..., -100, 0, 30, 100, 130, 230, ... A negative reference is the mirror image.
 *
 * @param sizes 0 for a continuous variable; empty if all are
 */
public record Lots(double[] sizes, double[] reference) {
    public static final Lots NONE = new Lots(Changes.ABSENT, Changes.ABSENT);

    /** A value is on a lot within this share of one, and within the rounding of the number of lots. */
    private static final double TOLERANCE = 1e-9;

    private static final double ROUNDING = 16 * Math.ulp(1.0);

    public boolean exist() {
        return sizes.length > 0;
    }

    public double size(int i) {
        return exist() ? sizes[i] : 0;
    }

    public boolean has(int i) {
        return size(i) > 0;
    }

    /** Returns the greatest value that is at most t, but for rounding. */
    public double floor(int i, double t) {
        return reference[i] < 0 ? 0 - ceiling(sizes[i], -reference[i], -t) : floor(sizes[i], reference[i], t);
    }

    /** Returns the least value that is at least t, but for rounding. */
    public double ceiling(int i, double t) {
        return reference[i] < 0 ? 0 - floor(sizes[i], -reference[i], -t) : ceiling(sizes[i], reference[i], t);
    }

    /** Returns the greatest value that is clearly below t. */
    public double below(int i, double t) {
        return floor(i, t - 2 * blur(sizes[i], reference[i], t));
    }

    /** Returns the least value that is clearly above t. */
    public double above(int i, double t) {
        return ceiling(i, t + 2 * blur(sizes[i], reference[i], t));
    }

    public double nearest(int i, double t) {
        double floor = floor(i, t);
        double ceiling = ceiling(i, t);
        return t - floor <= ceiling - t ? floor : ceiling;
    }

    private static double blur(double size, double held, double t) {
        return TOLERANCE * size + (Double.isFinite(t) ? ROUNDING * (Math.abs(held) + Math.abs(t)) : 0);
    }

    private static double floor(double size, double held, double t) {
        double raised = t + blur(size, held, t);
        double round = Math.floor(raised / size) * size;
        if (!isOdd(size, held)) {
            return Math.abs(round - held) < size / 2 && round != 0 ? held : round + 0.0;
        }
        double odd = held + Math.floor((raised - held) / size) * size;
        return round > held || (odd > 0 && odd > round) ? odd : round + 0.0;
    }

    private static double ceiling(double size, double held, double t) {
        double lowered = t - blur(size, held, t);
        double round = Math.ceil(lowered / size) * size;
        if (!isOdd(size, held)) {
            return Math.abs(round - held) < size / 2 && round != 0 ? held : round + 0.0;
        }
        double odd = held + Math.ceil((lowered - held) / size) * size;
        return round > held || (odd > 0 && odd < round) ? odd : round + 0.0;
    }

    private static boolean isOdd(double size, double held) {
        double whole = Math.rint(held / size) * size;
        return whole == 0 ? held != 0 : Math.abs(held - whole) > 4 * blur(size, held, held);
    }

    public Lots restrict(int[] kept) {
        return exist() ? new Lots(Selection.gather(sizes, kept), Selection.gather(reference, kept)) : this;
    }

    /** Returns the lots with further variables at the end, which are continuous. */
    public Lots extend(int size) {
        return exist() ? new Lots(Arrays.copyOf(sizes, size), Arrays.copyOf(reference, size)) : this;
    }
}
