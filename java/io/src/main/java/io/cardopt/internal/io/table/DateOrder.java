package io.cardopt.internal.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The order of the parts of a date. One date often fits several; a whole column seldom does. */
public enum DateOrder {
    YEAR_MONTH_DAY(0, 1, 2),
    DAY_MONTH_YEAR(2, 1, 0),
    MONTH_DAY_YEAR(2, 0, 1),
    YEAR_MONTH(0, 1, -1),
    MONTH_YEAR(1, 0, -1);

    private static final int LONGEST = 50;
    private static final int COMPACT_LENGTH = 8;
    private static final String ISO = "0000-00-00 00:00:00";
    private static final int ISO_DATE_LENGTH = 10;
    private static final int FIRST_YEAR = 1600;
    private static final int LAST_YEAR = 2200;

    /** Years of two digits lie from 1969 to 2068, as in POSIX. */
    private static final int PIVOT = 69;

    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern BETWEEN_PARTS = Pattern.compile("[-/., \\u5E74\\u6708\\u65E5]+");
    private static final Pattern FILLERS =
            Pattern.compile("^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*[., ]+|(?<=\\d)(?:ST|ND|RD|TH)\\b|(?<= )(?:OF|DE) ");
    private static final Pattern JOINED = Pattern.compile("^(\\d\\d?)(\\p{L}{3})(\\d+)$");
    private static final Pattern TIME = Pattern.compile(
            "[T, ]+(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([AP]M)? ?(?:Z|UTC|GMT|[ECMP][SD]?T|CES?T)?([-+]\\d\\d(?::?\\d\\d)?)?$");

    private final int yearAt;
    private final int monthAt;
    private final int dayAt;

    DateOrder(int yearAt, int monthAt, int dayAt) {
        this.yearAt = yearAt;
        this.monthAt = monthAt;
        this.dayAt = dayAt;
    }

    /** Returns whether the cell is a date in some order. Of numbers, only the form 20240131 counts. */
    public static boolean isDate(Cell cell) {
        return !isTicker(cell.text())
                && (cell.isDigits() ? cell.text().length() == COMPACT_LENGTH : !cell.isNumber())
                && Arrays.stream(values()).anyMatch(order -> !Double.isNaN(order.seconds(cell.text())));
    }

    /** One word that starts with a letter is no date in any order, and a header may have thousands. */
    private static boolean isTicker(String text) {
        return !text.isEmpty()
                && Character.isLetter(text.charAt(0))
                && text.chars().allMatch(c -> c < 0x80 && Character.isLetterOrDigit(c));
    }

    /** Returns the seconds since 1970 of a date with or without a time, or NaN if it is none in this order. */
    public double seconds(String text) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        double iso = this == YEAR_MONTH_DAY ? isoSeconds(text) : Double.NaN;
        if (!Double.isNaN(iso) || text.chars().noneMatch(Character::isDigit)) {
            return iso;
        }
        String upper = text.toUpperCase(Locale.ROOT);
        Matcher time = TIME.matcher(upper);
        try {
            return time.find() ? midnight(upper.substring(0, time.start())) + sinceMidnight(time) : midnight(upper);
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** Returns the seconds since 1970 at the start of the day that a date names, whatever its time and offset. */
    public double day(String text) {
        Matcher time = TIME.matcher(text.toUpperCase(Locale.ROOT));
        return seconds(text.indexOf(':') > 0 && time.find() ? text.substring(0, time.start()) : text);
    }

    /** Reads 2024-01-31 and 2024-01-31 09:30:00 with no regular expression, as a file may have millions. */
    private static double isoSeconds(String text) {
        if (text.length() != ISO_DATE_LENGTH && text.length() != ISO.length()) {
            return Double.NaN;
        }
        int[] parts = new int[6];
        for (int i = 0, part = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (ISO.charAt(i) == '0' && c >= '0' && c <= '9') {
                parts[part] = 10 * parts[part] + c - '0';
            } else if (c == ISO.charAt(i) || (c == 'T' && i == ISO_DATE_LENGTH)) {
                part++;
            } else {
                return Double.NaN;
            }
        }
        return start(parts[0], parts[1], parts[2]) + 3600.0 * parts[3] + 60.0 * parts[4] + parts[5];
    }

    private double midnight(String date) {
        String bare = JOINED.matcher(FILLERS.matcher(date).replaceAll("")).replaceFirst("$1-$2-$3");
        String[] parts = BETWEEN_PARTS.split(COMPACT.matcher(bare).replaceFirst("$1-$2-$3"), 0);
        if (parts.length != (dayAt < 0 ? 2 : 3)) {
            return Double.NaN;
        }
        int year = year(parts[yearAt]);
        int day = dayAt < 0 ? 1 : number(parts[dayAt]);
        return year < FIRST_YEAR || day < 1 ? Double.NaN : start(year, month(parts[monthAt]), day);
    }

    private static double start(int year, int month, int day) {
        boolean valid = year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12;
        return valid && YearMonth.of(year, month).isValidDay(day)
                ? LocalDate.of(year, month, day).toEpochDay() * 86_400.0
                : Double.NaN;
    }

    private static int year(String part) {
        int year = number(part);
        return part.length() != 2 || year < 0 ? year : year + (year < PIVOT ? 2000 : 1900);
    }

    private static int month(String part) {
        return part.isEmpty() || Character.isDigit(part.charAt(0)) ? number(part) : Months.number(part);
    }

    /** Returns the value of up to four digits, or -1. */
    private static int number(String part) {
        return !part.isEmpty() && part.length() <= 4 && part.chars().allMatch(Character::isDigit)
                ? Integer.parseInt(part)
                : -1;
    }

    private static double sinceMidnight(Matcher time) {
        int hour = Integer.parseInt(time.group(1));
        if (time.group(4) != null) {
            hour = hour % 12 + (time.group(4).equals("PM") ? 12 : 0);
        }
        double seconds = time.group(3) == null ? 0 : Double.parseDouble(time.group(3));
        int offset = time.group(5) == null ? 0 : ZoneOffset.of(time.group(5)).getTotalSeconds();
        return 3600.0 * hour + 60.0 * Integer.parseInt(time.group(2)) + seconds - offset;
    }
}
