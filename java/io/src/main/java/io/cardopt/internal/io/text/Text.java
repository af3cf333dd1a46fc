package io.cardopt.internal.io.text;

import io.cardopt.portfolio.RiskModel;
import java.util.Locale;

/** Text for a terminal, the same in every locale. */
public final class Text {
    private Text() {}

    /** Formats with a decimal point and ASCII digits. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Returns the name by which output knows a constant. */
    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the name of a constant that a flag takes, in which words are joined by hyphens. */
    public static String flagValue(Enum<?> constant) {
        return name(constant).replace('_', '-');
    }

    /** Returns an objective or a bound, with enough digits to show the default gap. */
    public static String value(double value) {
        return format("%.7g", value);
    }

    /** Returns the span of time to which a model's returns and variances refer. */
    public static String unit(RiskModel risk) {
        return risk.periodsPerYear().isPresent() ? "year" : "period";
    }

    /** Returns an amount in the account's currency. */
    public static String money(double amount) {
        return format("%,.2f", amount);
    }

    /** Returns a relative gap as a percentage. */
    public static String gap(double gap) {
        return format("%.4f%%", 100 * gap);
    }

    /** Returns the text on one line, with each character that a terminal would obey written as an escape. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            safe.append(isControl(c) ? escape(c) : String.valueOf(c));
        }
        return safe.toString();
    }

    /** Besides the control codes: the line and paragraph separators, and the marks that reorder text. */
    public static boolean isControl(int c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    public static String escape(int c) {
        return format("\\u%04X", c);
    }
}
