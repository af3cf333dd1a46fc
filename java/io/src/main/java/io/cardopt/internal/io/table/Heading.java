package io.cardopt.internal.io.table;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The one place where the text above a column becomes a {@link Meaning} and a {@link Unit}.
 *
 * @param key the {@link #key(String) key} of its words, without the unit and a leading number: "weight" for
 *     "Weight (%)", and "close" for "4. close"
 */
public record Heading(Cell cell, String key, Unit unit) {
    private static final Pattern NUMBERING = Pattern.compile("^\\d{1,2}[a-z]?[.)] +(?=\\p{L})");

    /** Programs join words with these, or with a capital as in "weightPct". */
    private static final Pattern WORD_BREAK = Pattern.compile("[_.\\s]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private static final Pattern NO_LETTER = Pattern.compile("\\P{L}+");
    private static final Pattern SQUARE = Pattern.compile("\\^ ?2|\u00B2");

    public static Heading of(Cell cell) {
        String words = words(cell);
        for (Unit unit : Unit.values()) {
            Matcher mark = unit.mark.matcher(words);
            if (mark.find()) {
                return new Heading(cell, key(mark.replaceFirst("")), unit);
            }
        }
        return new Heading(cell, key(words), Unit.PLAIN);
    }

    /** Returns what stands for the heading of a file that has none. */
    public static Heading blank(Path file) {
        return of(new Cell(file, 1, 1, ""));
    }

    private static String words(Cell cell) {
        String unnumbered = NUMBERING.matcher(cell.text()).replaceFirst("");
        return WORD_BREAK.matcher(unnumbered).replaceAll(" ").toLowerCase(Locale.ROOT);
    }

    /** Returns a text in small letters and digits alone, so that "Adj Close" and "adj_close" agree. */
    public static String key(String text) {
        StringBuilder key = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString().toLowerCase(Locale.ROOT);
    }

    /** Returns the columns that have one of the meanings, in the order of the meanings and of their keys. */
    public static IntStream findAll(List<Cell> header, Meaning... meanings) {
        List<String> keys = header.stream().map(cell -> of(cell).key).toList();
        return Arrays.stream(meanings)
                .flatMap(meaning -> meaning.keys().stream())
                .flatMapToInt(key ->
                        IntStream.range(0, keys.size()).filter(c -> keys.get(c).equals(key)));
    }

    /** Returns the first column of {@link #findAll}, or -1. */
    public static int find(List<Cell> header, Meaning... meanings) {
        return findAll(header, meanings).findFirst().orElse(-1);
    }

    /** Returns the first column that a user's word names, whatever its case, punctuation and unit; or -1. */
    public static int named(List<Cell> header, String name) {
        String key = key(name);
        return IntStream.range(0, header.size())
                .filter(c -> key(header.get(c).text()).equals(key))
                .findFirst()
                .orElseGet(() -> find(header, () -> List.of(key)));
    }

    /** Returns whether it has one of the meanings. */
    public boolean means(Meaning... meanings) {
        return Arrays.stream(meanings).anyMatch(meaning -> meaning.keys().contains(key));
    }

    /** Returns whether its key or one of its words has the meaning, as "Index weight" has that of "weight". */
    public boolean mentions(Meaning meaning) {
        String words =
                SQUARE.matcher(unit.mark.matcher(words(cell)).replaceFirst("")).replaceAll(" squared");
        return means(meaning) || NO_LETTER.splitAsStream(words).anyMatch(meaning.keys()::contains);
    }

    /** Turns the numbers of the cells below, row by row, into fractions, and returns them. */
    public double[] toFractions(Table cells, double[] numbers) {
        for (int i = 0; unit != Unit.PLAIN && i < numbers.length; i++) {
            numbers[i] = toFraction(numbers[i], cells.text(i / cells.width(), i % cells.width()));
        }
        return numbers;
    }

    /** Returns the fraction for the number in a cell below. A cell with a percent sign of its own is one already. */
    public double toFraction(double number, String text) {
        return text.contains("%") ? number : unit.toFraction(number);
    }
}
