package io.cardopt.portfolio;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as people write them. */
final class Figures {
    private static final int FEWEST_DIGITS = 4;
    private static final int ALL_DIGITS = 17;

    /** What a few operations lose, relative to their terms. */
    private static final double ROUNDING = 2e-15;

    private static final double FINEST_SCALE = 1e12;

    private Figures() {}

    static String exact(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Returns five digits. The first rounding removes noise. */
    static String rounded(double value, RoundingMode mode) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(12))
                .round(new MathContext(5, mode))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns a value with at least two decimals, and with the digits that tell it from another. */
    static String beside(double value, double other) {
        if (!Double.isFinite(value) || !Double.isFinite(other)) {
            return String.valueOf(value);
        }
        int digits = FEWEST_DIGITS;
        while (digits < ALL_DIGITS && round(value, digits).compareTo(round(other, digits)) == 0) {
            digits++;
        }
        return withDecimals(round(value, digits));
    }

    static String brief(double value) {
        return withDecimals(round(value, FEWEST_DIGITS));
    }

    private static String withDecimals(BigDecimal value) {
        return value.setScale(Math.max(2, value.scale())).toPlainString();
    }

    private static BigDecimal round(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    }

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns the shortest decimal that a result differs from only by the rounding of terms of the given size. */
    static double tidy(double value, double terms) {
        for (double scale = 1; scale <= FINEST_SCALE; scale *= 10) {
            double decimal = Math.rint(value * scale) / scale;
            if (Math.abs(decimal - value) <= ROUNDING * terms) {
                return decimal + 0.0;
            }
        }
        return value;
    }

    /** Adds as on paper, so that 0.07 - 0.02 is 0.05 and not a little more. */
    static double sum(double a, double b) {
        return a == 0 || b == 0 || Double.isInfinite(b) ? a + b : tidy(a + b, Math.abs(a) + Math.abs(b));
    }
}
