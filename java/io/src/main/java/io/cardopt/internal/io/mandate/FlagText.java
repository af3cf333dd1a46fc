package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.text.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * Reads the value of a flag. A number may have a percent sign. A refusal quotes the text, and leaves it to the caller
 * to name the flag.
 */
public final class FlagText {
    private FlagText() {}

    public static double finite(String text) {
        return number(text, -Double.MAX_VALUE, "a finite number, such as 0.05");
    }

    public static double nonnegative(String text) {
        return number(text, 0, "a finite number of at least 0, such as 0.05");
    }

    static double positive(String text) {
        return number(text, Double.MIN_VALUE, "a finite number above 0");
    }

    /** Returns the text of a number that is no weight and no rate, and so takes no percent sign. */
    public static String plain(String text) {
        if (text.endsWith("%")) {
            throw refusal(text, "a plain number: this is no weight and no rate");
        }
        return text;
    }

    /** A count beyond an int is as good as no limit. */
    public static int count(String text, int least) {
        return (int) Math.min(Integer.MAX_VALUE, whole(text, least, "a whole number of at least " + least));
    }

    public static long whole(String text) {
        return whole(text, Long.MIN_VALUE, "a whole number of up to 64 bits");
    }

    /** Returns the constant whose {@link Text#flagValue} the text is. */
    public static <E extends Enum<E>> E constant(String text, E[] constants) {
        List<String> names = Arrays.stream(constants).map(Text::flagValue).toList();
        if (!names.contains(text)) {
            throw refusal(text, names.size() == 2 ? String.join(" or ", names) : "one of " + String.join(", ", names));
        }
        return constants[names.indexOf(text)];
    }

    public static boolean truth(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw refusal(text, "true or false");
        }
        return text.equals("true");
    }

    static String name(String text) {
        if (text.isBlank()) {
            throw new IllegalArgumentException("the value is empty");
        }
        return text;
    }

    /** BigDecimal refuses what Double would let through: NaN, Infinity, hexadecimal and "5d". */
    static double number(String text, double least, String rule) {
        double value;
        try {
            value = text.endsWith("%")
                    ? new BigDecimal(text.substring(0, text.length() - 1).stripTrailing())
                            .scaleByPowerOfTen(-2)
                            .doubleValue()
                    : new BigDecimal(text).doubleValue();
        } catch (NumberFormatException | ArithmeticException e) {
            throw refusal(text, rule);
        }
        if (value < least || Double.isInfinite(value)) {
            throw refusal(text, rule);
        }
        return value;
    }

    private static long whole(String text, long least, String rule) {
        long value;
        try {
            value = Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw refusal(text, rule);
        }
        if (value < least) {
            throw refusal(text, rule);
        }
        return value;
    }

    static IllegalArgumentException refusal(String text, String rule) {
        return new IllegalArgumentException("'" + text + "' is not " + rule);
    }
}
