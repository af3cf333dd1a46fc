package io.cardopt.internal.io.table;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The text of a cell, and its row and column in the file, counted from 1. */
public record Cell(Path file, long row, int column, String text) {
    private static final int LONGEST_QUOTE = 40;
    private static final Set<String> GAPS =
            Set.of("-", "--", "\u2013", "\u2014", ".", "..", "?", "na", "n/a", "n.a.", "<na>", "nan", "null", "none");
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#[\u00A1\u00BF]?[\\p{Lu}/0_.]+[!?]?|#N/A .*|Err:5\\d\\d");
    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");

    /** Returns whether the text is a number with either decimal mark. */
    public boolean isNumber() {
        return Notation.POINT.accepts(text) || Notation.COMMA.accepts(text);
    }

    /** Returns whether the text is digits alone, which may as well be a name or a date as a quantity. */
    public boolean isDigits() {
        return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    /** Returns whether the text is a number that no one would use as a name: it has a sign, a mark or an exponent. */
    public boolean isQuantity() {
        return isNumber() && !isDigits();
    }

    /** Returns whether the text is what programs write in place of a number that they lack. */
    public boolean isGap() {
        return isGap(text);
    }

    static boolean isGap(String text) {
        return text.isEmpty()
                || GAPS.contains(text.toLowerCase(Locale.ROOT))
                || ((text.charAt(0) == '#' || text.charAt(0) == 'E')
                        && SPREADSHEET_ERROR.matcher(text).matches());
    }

    /** Returns whether the text is no number, finite or not, and no gap. */
    public boolean isWord() {
        return !isNumber() && !isGap() && !INFINITY.matcher(text).matches();
    }

    /** Returns the whole number from 1 to the maximum that the cell must hold. */
    public int ordinal(int maximum, String meaning) {
        double value = Notation.POINT.parse(text);
        if (value >= 1 && value <= maximum && value == Math.rint(value)) {
            return (int) value;
        }
        throw error(quoted() + " is not " + meaning);
    }

    /** Returns a cell in the same place, as for a part of this one's text. */
    public Cell withText(String other) {
        return new Cell(file, row, column, other);
    }

    /** Returns the row and the column in words. */
    public String place() {
        return "row " + row + ", column " + column;
    }

    /** Returns the text for a message. */
    public String quoted() {
        return quoted(text, LONGEST_QUOTE);
    }

    static String quoted(String text, int longest) {
        return '"' + (text.length() > longest ? text.substring(0, longest) + "..." : text) + '"';
    }

    /** Returns the exception that blames this cell. */
    public InputException error(String cause) {
        return new InputException(this, cause);
    }
}
