package io.cardopt.internal.io.table;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A way to write numbers: its decimal mark, and the marks that may then stand between thousands. */
enum Notation {
    POINT('.', ','),
    COMMA(',', '.');

    /** Far more than a double holds, and a bound on the work for a cell. */
    private static final int LONGEST = 400;

    private final char mark;
    private final Pattern decorated;

    Notation(char mark, char thousands) {
        this.mark = mark;
        String grouped = "[1-9]\\d{0,2}(?:[" + thousands + " '\u2019\u202F]\\d{3})+";
        decorated = Pattern.compile(
                "([-+\u2212]?)(" + grouped + "|\\d*)(?:[" + mark + "](\\d*))?(?:([eE][-+]?\\d+)| ?(%))?");
    }

    char mark() {
        return mark;
    }

    boolean accepts(String text) {
        return !Double.isNaN(parse(text));
    }

    /** Returns the nearest double, or NaN if the text is not a number in this notation. */
    double parse(String text) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        return isPlain(text) ? NumberInput.parseDouble(text.replace(mark, '.'), true) : parseDecorated(text);
    }

    /** Nearly every cell is a sign, digits and a mark, and needs no regular expression. */
    private boolean isPlain(String text) {
        int digits = 0;
        int marks = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c == mark) {
                marks++;
            } else if (c != '-' || i > 0) {
                return false;
            }
        }
        return digits > 0 && marks <= 1;
    }

    private double parseDecorated(String text) {
        Matcher parts = decorated.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        String whole = digitsOf(parts.group(2));
        String fraction = parts.group(3) == null ? "" : parts.group(3);
        if (whole.isEmpty() && fraction.isEmpty()) {
            return Double.NaN;
        }
        String exponent = parts.group(5) != null ? "e-2" : parts.group(4) == null ? "" : parts.group(4);
        return NumberInput.parseDouble(parts.group(1).replace('\u2212', '-') + whole + '.' + fraction + exponent, true);
    }

    private static String digitsOf(String whole) {
        return whole.length() <= 3 ? whole : whole.replaceAll("\\D", "");
    }
}
