package io.cardopt.internal.io.report;

import io.cardopt.internal.io.text.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers of shares and sums of money, without exponents and without the noise of arithmetic. */
final class Amounts {
    /** A number with more digits was computed, and is no decimal that somebody wrote. */
    private static final int WRITTEN_DIGITS = 13;

    private static final int DECIMALS = 6;

    private Amounts() {}

    /** Returns the shortest decimal that reads back as the value. A whole number has no point. */
    static BigDecimal exact(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros();
    }

    static BigDecimal tidy(double value) {
        return tidy(exact(value));
    }

    /** Keeps a short decimal, so that a holding of 0.123456789 shares is sold whole, and rounds any other. */
    static BigDecimal tidy(BigDecimal value) {
        BigDecimal shortest = value.stripTrailingZeros();
        return shortest.precision() <= WRITTEN_DIGITS
                ? shortest
                : shortest.setScale(DECIMALS, RoundingMode.HALF_EVEN).stripTrailingZeros();
    }

    /** Returns shares times a price, to the cent or to the price's finer digits. Less than that is not rounded away. */
    static BigDecimal value(BigDecimal shares, BigDecimal price) {
        BigDecimal product = shares.multiply(price);
        BigDecimal rounded = product.setScale(Math.max(2, price.scale()), RoundingMode.HALF_EVEN);
        return tidy(rounded.signum() == 0 ? product : rounded);
    }

    /** Returns the shares or the price of an order for people to read. */
    static String shown(BigDecimal value, int leastDecimals) {
        return Text.format("%,." + Math.max(leastDecimals, tidy(value).scale()) + "f", value);
    }

    /** Returns a number of shares that is held, with two decimals unless it is whole or less than one. */
    static String held(double shares) {
        BigDecimal tidy = tidy(shares);
        return tidy.scale() > 0 && Math.abs(shares) > 1 ? Text.format("%,.2f", shares) : shown(tidy, 0);
    }

    static String money(double value) {
        return Text.money(Math.abs(value) < 0.005 ? 0 : value);
    }
}
