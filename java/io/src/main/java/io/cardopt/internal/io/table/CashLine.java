package io.cardopt.internal.io.table;

import java.util.regex.Pattern;

/** Recognises the rows that funds and brokers write for cash. Ask it only of a name that is no asset of the input. */
public final class CashLine {
    /** The whole of a name or a class, since "Cash America" is a stock. */
    private static final Pattern WORDS = Pattern.compile(
            "(?i)([a-z]{3}[ _/]|\\$|futures )?cash([ _-][a-z]{3}| \\(\\w{3}\\))?"
                    + "|cash ?(&|and\\b|collateral|equivalent|balance|sweep|account).*|.*\\bmoney market\\b.*|u\\.?s\\.? dollars?"
                    + "|(net )?other assets.*|pending activity|(.* )?(bank|deposit) sweep.*|margin (balance|loan|debit)");

    /** Fidelity marks the fund that cash is swept into with two stars, and a money market fund's symbol ends in XX. */
    private static final Pattern SYMBOLS = Pattern.compile("\\w+\\*\\*|[A-Z]{3}XX|USD|EUR|GBP|CHF|JPY|CAD|AUD");

    private CashLine() {}

    /** Returns whether a name, a description or a class of assets says cash. */
    public static boolean isDescribedBy(String text) {
        return WORDS.matcher(text).matches();
    }

    /** Returns the same of a holding's own name, which may also be a symbol. */
    public static boolean isNamed(String name) {
        return isDescribedBy(name) || SYMBOLS.matcher(name).matches();
    }
}
