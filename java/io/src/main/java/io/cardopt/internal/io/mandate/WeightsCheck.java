package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.Percentages;
import io.cardopt.internal.io.holdings.Measure;
import io.cardopt.internal.io.holdings.Positions;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Keeps amounts, share counts and bare percentages from being solved as current weights. */
record WeightsCheck(Positions held, WeightsCheck.Source source, Mandate mandate) {
    /** With no loan on a line of cash, weights add up to less than this many budgets. */
    private static final double NET = 2;

    /** Longs and shorts may cancel, but their sizes add up to less than this many budgets. */
    private static final double GROSS = 10;

    /** How far, in weight, rounded weights and their cash may add up from 1. */
    private static final double ROUNDING = 0.02;

    /** Where holdings were stated, and how to state their unit there. */
    enum Source {
        FILE("--current", "head their column \"shares\", \"value\" or \"weight (%)\", whichever they are"),
        COLUMN(
                "the column \"current\" of --assets",
                "head percentages \"current (%)\", and give shares or values with --current, under the heading \"shares\" or \"value\""),
        ACCOUNT(
                "\"current\"",
                "use the key \"shares\" or \"values\", or write percentages with their sign, as in \"5%\"");

        private final String place;
        private final String remedy;

        Source(String place, String remedy) {
            this.place = place;
            this.remedy = remedy;
        }
    }

    /** Refuses what cannot be weights, and returns a note on what is unlikely to be. */
    Optional<String> run() {
        Double cash = held.cash();
        double budget = Math.max(1, Math.abs(mandate.number(Setting.BUDGET, 1)));
        double total = weights().sum() + (cash == null ? 0 : cash);
        double gross = weights().map(Math::abs).sum();
        String subject = "the holdings in " + source.place;
        if (!(Math.abs(total) < NET * budget)) {
            throw refusal(subject + " add up to " + shown(total));
        }
        if (!(gross < Math.max(GROSS * budget, NET * mandate.number(Setting.MAX_GROSS, 0)))) {
            throw refusal("the sizes of " + subject + " add up to " + shown(gross));
        }
        if (cash != null && Math.abs(total - 1) > ROUNDING) {
            return Optional.of(subject + " add up to " + shown(total)
                    + " with their cash; the weights are taken as they" + " are, and the cash as what they leave of 1");
        }
        return total > Percentages.LARGEST_TOTAL * budget
                ? Optional.of(subject + " add up to " + shown(total) + ", but a whole portfolio is 1; they are taken as"
                        + " weights with a loan")
                : Optional.empty();
    }

    private DoubleStream weights() {
        return held.in(Measure.WEIGHT).values().stream().mapToDouble(Double::doubleValue);
    }

    private IllegalArgumentException refusal(String finding) {
        return new IllegalArgumentException(finding + ", so they cannot be weights; " + source.remedy);
    }

    private static String shown(double sum) {
        return Double.isFinite(sum)
                ? new BigDecimal(sum, new MathContext(7)).stripTrailingZeros().toPlainString()
                : String.valueOf(sum);
    }
}
