package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.DataMeaning;
import io.cardopt.internal.io.table.DateOrder;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The order in time of the labels of periods.
 *
 * @param order the positions of the labels, the oldest first
 * @param timeline the labels in that order
 */
record Chronology(int[] order, Timeline timeline) {
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");
    private static final Pattern SERIAL = Pattern.compile("-?\\d+([.,]\\d+)?");
    private static final Pattern NUMBERED = Pattern.compile("(\\D*)(\\d{1,9})\\D*");

    /** Enough labels to outvote a few bad ones. */
    static final int SAMPLE = 9;

    /** A spreadsheet's number for 1970-01-01. */
    private static final int EPOCH_SERIAL = 25_569;

    static boolean areDates(List<Cell> labels) {
        List<Cell> sample = labels.subList(0, Math.min(SAMPLE, labels.size()));
        return 2 * sample.stream().filter(DateOrder::isDate).count() > sample.size();
    }

    /** Returns whether a number can be a month like 202401, or a day as spreadsheets count them. */
    static boolean isNumericDate(Cell label) {
        return LabelColumn.isSerial(serial(label)) || !Double.isNaN(month(label));
    }

    private static double month(Cell label) {
        return label.text().length() == 6 && label.isDigits()
                ? DateOrder.YEAR_MONTH_DAY.seconds(label.text() + "01")
                : Double.NaN;
    }

    private static double ofSerial(double day) {
        return Math.rint((day - EPOCH_SERIAL) * Timeline.DAY);
    }

    /** Returns whether two labels are equal, or the same day in some way of reading each. */
    static boolean maySayTheSame(Cell one, Cell other) {
        return one.text().equals(other.text())
                || days(one).anyMatch(day -> days(other).anyMatch(same -> same == day));
    }

    private static DoubleStream days(Cell label) {
        return DoubleStream.concat(
                Arrays.stream(DateOrder.values()).mapToDouble(order -> order.day(label.text())),
                DoubleStream.of(ofSerial(Math.floor(serial(label)))));
    }

    /** Takes labels that run one way, and refuses any that repeats or jumps back. */
    static Chronology ofRows(List<Cell> labels, Notes notes) {
        return of(labels, true, notes);
    }

    /** Takes distinct labels, and sorts them if they are dates or numbers. */
    static Chronology ofAnyOrder(List<Cell> labels, Notes notes) {
        return of(labels, false, notes);
    }

    private static Chronology of(List<Cell> labels, boolean sorted, Notes notes) {
        if (areDates(labels)) {
            return ofDates(labels, sorted);
        }
        refuseSummaries(labels);
        List<String> texts = Names.of(labels, "date or label");
        if (2 * labels.stream().filter(Cell::isNumber).count() > labels.size()) {
            return ofNumbers(labels, sorted);
        }
        int direction = direction(texts);
        if (direction == 0) {
            notes.add(labels.get(0).file(), "the labels are not dates, so the first row is taken as the oldest");
        }
        int[] order = IntStream.range(0, texts.size())
                .map(t -> direction < 0 ? texts.size() - 1 - t : t)
                .toArray();
        return undated(labels, order);
    }

    private static Chronology undated(List<Cell> labels, int[] order) {
        List<String> texts =
                Arrays.stream(order).mapToObj(t -> labels.get(t).text()).toList();
        return new Chronology(order, new Timeline(texts, true, null));
    }

    private static Chronology dated(double[] times, int[] order) {
        return new Chronology(order, Timeline.of(times).select(order));
    }

    /** Day and month need not be told apart, as long as every reading that fits gives the same order. */
    private static Chronology ofDates(List<Cell> labels, boolean sorted) {
        List<DateReading> all = Arrays.stream(DateOrder.values())
                .map(order -> DateReading.of(labels, order))
                .toList();
        List<DateReading> fitting = all.stream().filter(DateReading::isSorted).toList();
        if (fitting.isEmpty() && sorted) {
            throw all.stream()
                    .max(Comparator.comparingInt(DateReading::inOrder))
                    .orElseThrow()
                    .fault();
        }
        if (fitting.isEmpty()) {
            int most = all.stream().mapToInt(DateReading::valid).max().orElseThrow();
            fitting = all.stream().filter(reading -> reading.valid() == most).toList();
        }
        DateReading first = fitting.get(0);
        int[] order = first.order();
        if (fitting.stream().skip(1).anyMatch(other -> !Arrays.equals(other.order(), order))) {
            throw labels.get(0)
                    .error("the dates run forwards or backwards as day, month and year are read;"
                            + " write them like 2024-01-31");
        }
        boolean certain = fitting.stream().allMatch(other -> Arrays.equals(other.times(), first.times()));
        return certain ? dated(first.times(), order) : undated(labels, order);
    }

    /** Numbers are dates if they are months like 202401, or the days by which a spreadsheet counts. */
    private static Chronology ofNumbers(List<Cell> labels, boolean sorted) {
        DateReading numbers = DateReading.of(labels, Chronology::serial);
        if (sorted && !numbers.isSorted()) {
            throw numbers.fault();
        }
        int[] order = numbers.order();
        if (Arrays.stream(numbers.times()).allMatch(LabelColumn::isSerial)) {
            return dated(
                    Arrays.stream(numbers.times()).map(Chronology::ofSerial).toArray(), order);
        }
        DateReading months = DateReading.of(labels, Chronology::month);
        return months.isValid() ? dated(months.times(), order) : undated(labels, order);
    }

    /** Returns the value of a label that is a plain number, or NaN. */
    static double serial(Cell label) {
        return SERIAL.matcher(label.text()).matches()
                ? Double.parseDouble(label.text().replace(',', '.'))
                : Double.NaN;
    }

    private static void refuseSummaries(List<Cell> labels) {
        for (Cell label : labels) {
            if (label.text().chars().noneMatch(Character::isDigit)
                    && Heading.of(label).means(DataMeaning.TOTAL, DataMeaning.AVERAGE)) {
                throw label.error(label.quoted() + " marks a summary, not a period; remove the row");
            }
        }
    }

    /** Labels such as "Q1 2024" show the direction by their years, and those such as "week 7" by their numbers. */
    private static int direction(List<String> labels) {
        String first = labels.get(0);
        String last = labels.get(labels.size() - 1);
        Matcher firstYear = YEAR.matcher(first);
        Matcher lastYear = YEAR.matcher(last);
        if (firstYear.find() && lastYear.find() && !firstYear.group().equals(lastYear.group())) {
            return lastYear.group().compareTo(firstYear.group());
        }
        int[] steps = IntStream.range(1, labels.size())
                .map(t -> step(labels.get(t - 1), labels.get(t)))
                .distinct()
                .toArray();
        return steps.length == 1 ? steps[0] : 0;
    }

    private static int step(String above, String below) {
        Matcher from = NUMBERED.matcher(YEAR.matcher(above).replaceFirst(""));
        Matcher to = NUMBERED.matcher(YEAR.matcher(below).replaceFirst(""));
        if (!from.matches() || !to.matches() || !from.group(1).equals(to.group(1))) {
            return 0;
        }
        int step = Integer.compare(Integer.parseInt(to.group(2)), Integer.parseInt(from.group(2)));
        return from.group(1).equalsIgnoreCase("t-") ? -step : step; // Lags count down as time goes on.
    }
}
