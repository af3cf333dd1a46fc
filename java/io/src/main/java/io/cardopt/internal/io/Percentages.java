package io.cardopt.internal.io;

import io.cardopt.portfolio.RiskModel;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Words the notes on numbers that may be percentages without their sign. Such numbers are still taken as written. */
public final class Percentages {
    /** Weights that add up to more are likely to be percentages or amounts. */
    public static final double LARGEST_TOTAL = 1.05;

    private Percentages() {}

    /** Returns a note if the weights, of which NaN is none, are too large for one portfolio. */
    public static Optional<String> ofTotal(String subject, double[] weights) {
        double total = Arrays.stream(weights).filter(Double::isFinite).sum();
        return total > LARGEST_TOTAL
                ? Optional.of(subject + " add up to " + (float) total + ", but a whole portfolio is 1; write"
                        + " percentages with their sign, as in 5%")
                : Optional.empty();
    }

    /** Returns whether a rate is above 100% beside a model of fractions. One of percentages has variances above 1. */
    public static boolean isTooLarge(double rate, RiskModel risk) {
        return Math.abs(rate) > 1
                && IntStream.range(0, risk.size())
                                .mapToDouble(i -> risk.covariance().get(i, i))
                                .sum()
                        < risk.size();
    }

    /** Returns the note on one value. */
    public static String ofValue(String subject, double value) {
        BigDecimal written = BigDecimal.valueOf(value).stripTrailingZeros();
        return subject + " is " + written.toPlainString() + ", which means "
                + written.movePointRight(2).toPlainString() + "%; write a percentage with its sign, as in "
                + written.toPlainString() + "%";
    }
}
