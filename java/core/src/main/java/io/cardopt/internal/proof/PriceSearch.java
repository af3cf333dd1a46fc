package io.cardopt.internal.proof;

/**
 * Maximises a node's bound over the price of a place in the count. The bound is concave in the price, and its slope is
 * the excess of the relaxed count over the limit. Newton's method is kept inside a bracket; where it fails, the
 * bracket's two tangents give the next price.
 */
final class PriceSearch {
    /** The most that the price is multiplied by in one step while there is no bracket. */
    private static final double GROWTH = 4;

    /** The first price where nothing suggests one, in scaled units. */
    private static final double FIRST_PRICE = 1e-3;

    private record Tangent(double price, double value, double slope) {}

    private static final Tangent NO_LOW = new Tangent(Double.NEGATIVE_INFINITY, 0, 0);
    private static final Tangent NO_HIGH = new Tangent(Double.POSITIVE_INFINITY, 0, 0);

    private Tangent low = NO_LOW;
    private Tangent high = NO_HIGH;
    private double gain;

    void reset() {
        low = NO_LOW;
        high = NO_HIGH;
    }

    /**
     * Returns the next price to try.
     *
     * @param curvature by how much the excess falls for each unit of price, which may be zero
     * @param hint a price to try if this one is zero
     */
    double next(double price, double value, double excess, double curvature, double hint) {
        if (excess > 0) {
            low = new Tangent(price, value, excess);
        } else {
            high = new Tangent(price, value, excess);
        }
        double newton = price + excess / curvature;
        gain = excess * excess / curvature / 2;
        double next =
                Double.isFinite(low.price + high.price) ? withinBracket(newton, value) : outward(price, newton, hint);
        // At zero the other end of the count's range takes over, so that the bound has a kink there.
        return price * next < 0 ? 0 : next;
    }

    private double withinBracket(double newton, double value) {
        double width = high.price - low.price;
        double meeting = (high.value - low.value - high.slope * width) / (low.slope - high.slope);
        if (!(meeting > 0 && meeting < width)) {
            meeting = width / 2;
        }
        double ceiling = low.value + low.slope * meeting - value;
        gain = ceiling >= 0 ? Math.min(gain, ceiling) : gain;
        return newton > low.price && newton < high.price ? newton : low.price + meeting;
    }

    private static double outward(double price, double newton, double hint) {
        if (price == 0) {
            boolean usable = Double.isFinite(hint) && hint * newton > 0;
            return usable ? hint : Double.isFinite(newton) && newton != 0 ? newton : Math.copySign(FIRST_PRICE, newton);
        }
        double reach = Math.max((GROWTH - 1) * Math.abs(price), FIRST_PRICE * FIRST_PRICE);
        return Math.max(price - reach, Math.min(price + reach, newton));
    }

    /** Returns an estimate of what the best price would add to the last bound. */
    double remainingGain() {
        return gain;
    }
}
