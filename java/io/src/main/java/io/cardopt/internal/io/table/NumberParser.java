package io.cardopt.internal.io.table;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.stream.DoubleStream;

/** Reads numbers as people and spreadsheets write them. It rewrites each in Java's form, in a buffer that it reuses. */
final class NumberParser {
    /** Far more than a double holds, and a bound on the work for a cell. */
    static final int LONGEST = 400;

    private static final String PERCENT = "e-2";

    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

    private final Notation notation;
    private char[] plain = new char[32];
    private int length;
    private String text = "";
    private int at;
    private int end;

    NumberParser(Notation notation) {
        this.notation = notation;
    }

    /** Returns the double nearest to this part of the text, or NaN if it is not a number. */
    double parse(String page, int from, int to) {
        if (to == from || to - from > LONGEST) {
            return Double.NaN;
        }
        double simple = parseShort(page, from, to);
        if (!Double.isNaN(simple)) {
            return simple;
        }
        if (to - from + PERCENT.length() > plain.length) {
            plain = new char[LONGEST + PERCENT.length()];
        }
        text = page;
        at = from;
        end = to;
        length = 0;
        return rewrite() ? NumberInput.parseDouble(plain, 0, length, true) : Double.NaN;
    }

    /** Most cells are a few digits and a mark. Both the digits and the power of ten are exact, so one division rounds. */
    private double parseShort(String page, int from, int to) {
        boolean negative = page.charAt(from) == '-';
        int first = negative ? from + 1 : from;
        if (to - first >= POWERS_OF_TEN.length) {
            return Double.NaN;
        }
        long digits = 0;
        int markAt = -1;
        for (int i = first; i < to; i++) {
            char c = page.charAt(i);
            if (isDigit(c)) {
                digits = 10 * digits + (c - '0');
            } else if (c == notation.mark && markAt < 0) {
                markAt = i;
            } else {
                return Double.NaN;
            }
        }
        if (to - first == (markAt < 0 ? 0 : 1)) {
            return Double.NaN;
        }
        double value = (double) digits / POWERS_OF_TEN[markAt < 0 ? 0 : to - 1 - markAt];
        return negative ? -value : value;
    }

    private boolean rewrite() {
        boolean currency = skipCurrency();
        boolean bracketed = skip('(');
        if (bracketed || skip('-') || skip('\u2212')) {
            plain[length++] = '-';
        } else {
            skip('+');
        }
        currency = currency || skipCurrency();
        if (!mantissa() || !exponent()) {
            return false;
        }
        if (at < end && !currency) {
            skipCurrency();
        }
        return (!bracketed || skip(')')) && at == end;
    }

    private boolean mantissa() {
        int whole = digits();
        if (whole > 0 && whole <= 3 && plain[length - whole] != '0' && !thousands()) {
            return false;
        }
        if (!skip(notation.mark)) {
            return whole > 0;
        }
        plain[length++] = '.';
        return whole + digits() > 0;
    }

    /** Groups have three digits, or in India two before the last. */
    private boolean thousands() {
        int group = 3;
        while (at + 1 < end && isBetweenThousands(text.charAt(at)) && isDigit(text.charAt(at + 1))) {
            boolean indian = text.charAt(at++) == ',';
            group = digits();
            if (group != 3 && !(group == 2 && indian)) {
                return false;
            }
        }
        return group == 3;
    }

    private boolean isBetweenThousands(char c) {
        return c == notation.thousands || c == '\'' || c == '\u2019' || isSpace(c);
    }

    private boolean exponent() {
        if (skip('e') || skip('E')) {
            plain[length++] = 'e';
            if (skip('-')) {
                plain[length++] = '-';
            } else {
                skip('+');
            }
            return digits() > 0;
        }
        int sign = afterSpaces(at);
        if (sign < end && text.charAt(sign) == '%') {
            PERCENT.getChars(0, PERCENT.length(), plain, length);
            length += PERCENT.length();
            at = sign + 1;
        }
        return true;
    }

    private int digits() {
        int i = at;
        int written = length;
        for (; i < end && isDigit(text.charAt(i)); i++) {
            plain[written++] = text.charAt(i);
        }
        int count = i - at;
        at = i;
        length = written;
        return count;
    }

    private boolean skipCurrency() {
        int sign = afterSpaces(at);
        if (sign == end || Character.getType(text.charAt(sign)) != Character.CURRENCY_SYMBOL) {
            return false;
        }
        at = afterSpaces(sign + 1);
        return true;
    }

    private int afterSpaces(int from) {
        int i = from;
        while (i < end && isSpace(text.charAt(i))) {
            i++;
        }
        return i;
    }

    private boolean skip(char c) {
        boolean found = at < end && text.charAt(at) == c;
        at += found ? 1 : 0;
        return found;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\u202F' || c == '\u2009';
    }
}
