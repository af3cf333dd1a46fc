package io.cardopt.internal.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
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
    private static final int FIRST_YEAR = 1600;
    private static final int LAST_YEAR = 2200;

    /** Years of two digits lie from 1969 to 2068, as in POSIX. */
    private static final int PIVOT = 69;

    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern BETWEEN_PARTS = Pattern.compile("[-/., ]+");
    private static final Pattern TIME = Pattern.compile(
            "[T, ]+(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([AP]M)? ?(?:Z|UTC|([-+]\\d\\d(?::?\\d\\d)?))?$");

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
        return (cell.isDigits() ? cell.text().length() == COMPACT_LENGTH : !cell.isNumber())
                && Arrays.stream(values()).anyMatch(order -> !Double.isNaN(order.seconds(cell.text())));
    }

    /** Returns the seconds since 1970 of a date with or without a time, or NaN if it is none in this order. */
    public double seconds(String text) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        String upper = text.toUpperCase(Locale.ROOT);
        Matcher time = TIME.matcher(upper);
        try {
            return time.find() ? midnight(upper.substring(0, time.start())) + sinceMidnight(time) : midnight(upper);
        } catch (DateTimeException | NumberFormatException e) {
            return Double.NaN;
        }
    }

    private double midnight(String date) {
        String[] parts = BETWEEN_PARTS.split(COMPACT.matcher(date).replaceFirst("$1-$2-$3"), 0);
        if (parts.length != (dayAt < 0 ? 2 : 3)) {
            return Double.NaN;
        }
        int year = year(parts[yearAt]);
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            return Double.NaN;
        }
        int day = dayAt < 0 ? 1 : Integer.parseInt(parts[dayAt]);
        return LocalDate.of(year, month(parts[monthAt]), day).toEpochDay() * 86_400.0;
    }

    private static int year(String part) {
        int year = Integer.parseInt(part);
        return part.length() != 2 ? year : year + (year < PIVOT ? 2000 : 1900);
    }

    private static Month month(String part) {
        if (part.length() >= 3) {
            for (Month month : Month.values()) {
                if (month.name().startsWith(part)) {
                    return month;
                }
            }
        }
        return Month.of(Integer.parseInt(part));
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
