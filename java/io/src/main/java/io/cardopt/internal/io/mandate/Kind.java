package io.cardopt.internal.io.mandate;

import io.cardopt.portfolio.Budget;

/** The kinds of value that a {@link Setting} takes. */
enum Kind {
    COUNT,
    POSITIVE_COUNT,

    /** These three are weights or rates, and may have a percent sign. */
    NUMBER,
    NONNEGATIVE,
    POSITIVE,

    /** A number above 0 that is neither. */
    AMOUNT,
    PAIR,
    SWITCH,
    BUDGET,
    AIM,
    LIMIT,
    NAME,

    /** Assets, with commas between them. */
    NAMES;

    Object parse(String text) {
        return switch (this) {
            case COUNT -> Integer.valueOf(FlagText.count(text, 0));
            case POSITIVE_COUNT -> Integer.valueOf(FlagText.count(text, 1));
            case NUMBER -> Amount.read(text, FlagText::finite);
            case NONNEGATIVE -> Amount.read(text, FlagText::nonnegative);
            case POSITIVE -> Amount.read(text, FlagText::positive);
            case AMOUNT -> Amount.read(FlagText.plain(text), FlagText::positive);
            case PAIR -> pair(text);
            case SWITCH -> Boolean.valueOf(FlagText.truth(text));
            case BUDGET -> budget(text);
            case AIM -> FlagText.constant(text, Aim.values());
            case LIMIT -> LimitText.parse(text);
            case NAME, NAMES -> FlagText.name(text);
        };
    }

    private static Amount.Pair pair(String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 2) {
            throw FlagText.refusal(text, "two weights with a colon between them, such as 0.05:0.40");
        }
        return new Amount.Pair(
                Amount.read(parts[0].strip(), FlagText::positive),
                Amount.read(parts[1].strip(), FlagText::nonnegative));
    }

    private static Object budget(String text) {
        return switch (text) {
            case "full" -> Budget.FULL;
            case "at-most" -> Budget.AT_MOST;
            default ->
                Amount.read(
                        text, number -> FlagText.number(number, -Double.MAX_VALUE, "full, at-most or a finite number"));
        };
    }
}
