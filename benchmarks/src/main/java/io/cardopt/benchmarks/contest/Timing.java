package io.cardopt.benchmarks.contest;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * What a contestant made of a case. A figure that is not known is NaN.
 *
 * @param peakBytes the most memory that the whole process had resident
 */
public record Timing(double seconds, boolean proven, double objective, double gap, double peakBytes) {
    /** A process that crashed or overran. It has no time, so that it cannot pass for a slow solve. */
    static final Timing FAILED = new Timing(Double.NaN, false, Double.NaN, Double.NaN, Double.NaN);

    static Timing parse(String line) {
        String[] fields = line.split(" ", -1);
        return new Timing(
                Double.parseDouble(fields[0]),
                Boolean.parseBoolean(fields[1]),
                Double.parseDouble(fields[2]),
                Double.parseDouble(fields[3]),
                Double.parseDouble(fields[4]));
    }

    String line() {
        return seconds + " " + proven + " " + objective + " " + gap + " " + peakBytes;
    }

    boolean hasAnswer() {
        return !Double.isNaN(objective);
    }

    /** Words a solve that sought a proof. */
    String proof() {
        if (proven || Double.isNaN(seconds)) {
            return time();
        }
        String reached = Double.isNaN(gap) ? "no bound" : "gap of " + digits(100 * gap, 2) + "%";
        return (hasAnswer() ? reached : "no answer") + " after " + time();
    }

    /** Words the distance above the best known value. */
    String excess(double bestKnown) {
        return hasAnswer() ? String.format(Locale.ROOT, "%+.4f%%", 100 * (objective / bestKnown - 1)) : "no answer";
    }

    /** Words by how much it is worse than a case's best known value, if there is one. */
    String excess(IndexFund fund) {
        if (Double.isNaN(fund.bestKnown())) {
            return "";
        }
        double mirrored = fund.isMaximized() ? 2 * fund.bestKnown() - objective : objective;
        return new Timing(seconds, proven, mirrored, gap, peakBytes).excess(fund.bestKnown());
    }

    String time() {
        return Double.isNaN(seconds) ? "failed" : digits(seconds, 3) + " s";
    }

    static String percent(double share) {
        return Double.isNaN(share) ? "unknown" : String.format(Locale.ROOT, "%.0f%%", 100 * share);
    }

    static String digits(double value, int count) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(count)).toPlainString()
                : "unknown";
    }
}
