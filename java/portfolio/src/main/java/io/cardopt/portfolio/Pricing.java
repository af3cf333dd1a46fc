package io.cardopt.portfolio;

import org.jspecify.annotations.Nullable;

/**
 * What turns weights into shares.
 *
 * @param capital the account's value, or NaN
 * @param prices NaN for an asset that has none
 * @param lots the shares in each asset's lot; null for lots of one share
 */
record Pricing(double capital, double @Nullable [] prices, double @Nullable [] lots) {
    static final Pricing NONE = new Pricing(Double.NaN, null, null);

    boolean isGiven() {
        return !Double.isNaN(capital) && prices != null;
    }

    double price(int asset) {
        return prices == null ? Double.NaN : prices[asset];
    }

    double lot(int asset) {
        return lots == null ? 1 : lots[asset];
    }

    /** Returns the shares that have a weight, without the rounding that the way there and back has left. */
    double shares(int asset, double weight) {
        double shares = weight * capital / price(asset);
        return weight == 0 ? 0 : Figures.tidy(shares, Math.abs(shares));
    }
}
