package io.cardopt.internal.io.table;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** The unit that a {@link Heading} states for the numbers below it. */
public enum Unit {
    /** The unit of a variance whose volatility is in percent. */
    PERCENT_SQUARED(4, "(%|\\b(percent|pct)) ?(\\^ ?2|\u00B2|squared\\b)|%%"),
    PERCENT(2, "(\\bin )?%|(\\bin)? (per ?cent(age)?|pct)\\b|^(per ?cent(age)?|pct) |\\((per ?cent|pct)\\)"),
    /** "BP" alone is a ticker. */
    BASIS_POINTS(4, "(\\bin)? (bps|basis points)\\b|\\bin bp\\b|\\((bps?|basis points)\\)"),
    PLAIN(0, "(?!)");

    private final int places;

    /** How a heading in small letters, with spaces between its words, states the unit. */
    final Pattern mark;

    Unit(int places, String mark) {
        this.places = places;
        this.mark = Pattern.compile(mark);
    }

    /** Returns the fraction that a number in this unit stands for, as if it had been written so: 0.07 for 7%. */
    public double toFraction(double value) {
        return shifted(value, places);
    }

    public double fromFraction(double fraction) {
        return shifted(fraction, -places);
    }

    private static double shifted(double value, int places) {
        return places == 0 || !Double.isFinite(value)
                ? value
                : BigDecimal.valueOf(value).movePointLeft(places).doubleValue();
    }
}
