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

    /** Returns a number of shares, or a price, for people to read. */
    static String shown(BigDecimal value, int leastDecimals) {
        return Text.format("%,." + Math.max(leastDecimals, tidy(value).scale()) + "f", value);
    }

    static String money(double value) {
        return Text.format("%,.2f", Math.abs(value) < 0.005 ? 0 : value);
    }
}
