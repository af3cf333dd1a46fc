package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.Percentages;
import io.cardopt.portfolio.RiskModel;

/** What a number measures, which tells from what size on it is likely to be a slip. */
enum Size {
    ANY,
    WEIGHT,

    /** A sum of weights. */
    TOTAL,

    /** A return, a volatility or a proportional cost. */
    RATE,

    /** The fixed cost of a trade, which people know in currency. */
    FEE;

    /** Trades that each cost more than this share of the capital would soon use it up. */
    private static final double LARGEST_FEE = 0.05;

    boolean isExceededBy(double size, double largestWeight, RiskModel risk) {
        return switch (this) {
            case ANY -> false;
            case WEIGHT -> size > largestWeight;
            case TOTAL -> size > 2 * largestWeight;
            case RATE -> Percentages.isTooLarge(size, risk);
            case FEE -> Percentages.isTooLarge(size / LARGEST_FEE, risk);
        };
    }

    String note(String subject, double value) {
        return this == FEE
                ? subject + " is " + new Amount(value, false) + ", but a fee is no amount of money; divide it by the"
                        + " capital, as 5 of 50,000 is 0.0001"
                : Percentages.ofValue(subject, value);
    }
}
