package io.cardopt.internal.io;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.DateOrder;
import io.cardopt.internal.io.table.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells from the labels of periods which way time runs, and refuses labels that repeat or jump back. */
final class Chronology {
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?totals?|sum|average|mean");
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");
    private static final Pattern NUMBERED = Pattern.compile("(\\D*)(\\d{1,9})\\D*");

    /** Enough labels to outvote a few bad ones. */
    private static final int SAMPLE = 9;

    private Chronology() {}

    static boolean areDates(List<Cell> labels) {
        List<Cell> sample = labels.subList(0, Math.min(SAMPLE, labels.size()));
        return 2 * sample.stream().filter(DateOrder::isDate).count() > sample.size();
    }

    static boolean runsBackwards(List<Cell> labels) {
        if (labels.size() < 2) {
            return false;
        }
        if (areDates(labels)) {
            return datesRunBackwards(labels);
        }
        refuseSummaries(labels);
        List<String> texts = Names.of(labels, "date or label");
        if (2 * labels.stream().filter(Cell::isNumber).count() > labels.size()) {
            return Reading.of(
                            labels,
                            labels.stream().mapToDouble(Chronology::serial).toArray())
                    .isBackwards();
        }
        return labelsRunBackwards(texts);
    }

    /** Day and month need not be told apart, as long as every reading that is in order runs the same way. */
    private static boolean datesRunBackwards(List<Cell> labels) {
        List<Reading> readings = new ArrayList<>();
        for (DateOrder order : DateOrder.values()) {
            readings.add(Reading.of(labels, times(labels, order)));
        }
        Reading best =
                readings.stream().max(Comparator.comparingInt(Reading::inOrder)).orElseThrow();
        boolean backwards = best.isBackwards();
        if (readings.stream().anyMatch(other -> other.inOrder() == labels.size() && other.falls() != backwards)) {
            throw labels.get(0)
                    .error("the dates run forwards or backwards as day, month and year are read;"
                            + " write them like 2024-01-31");
        }
        return backwards;
    }

    /** Stops at the first label that is no date in this order, and leaves the rest NaN. */
    private static double[] times(List<Cell> labels, DateOrder order) {
        double[] times = new double[labels.size()];
        Arrays.fill(times, Double.NaN);
        for (int t = 0; t < times.length && (t == 0 || !Double.isNaN(times[t - 1])); t++) {
            times[t] = order.seconds(labels.get(t).text());
        }
        return times;
    }

    /** Returns the value of a label that is a plain number, or NaN. */
    static double serial(Cell label) {
        return label.text().matches("-?\\d+([.,]\\d+)?")
                ? Double.parseDouble(label.text().replace(',', '.'))
                : Double.NaN;
    }

    private static void refuseSummaries(List<Cell> labels) {
        for (Cell label : labels) {
            if (SUMMARY.matcher(label.text()).matches()) {
                throw label.error(label.quoted() + " marks a summary, not a period; remove the row");
            }
        }
    }

    /** Labels such as "Q1 2024" show the direction by their years, and those such as "week 7" by their numbers. */
    private static boolean labelsRunBackwards(List<String> labels) {
        String first = labels.get(0);
        String last = labels.get(labels.size() - 1);
        Matcher firstYear = YEAR.matcher(first);
        Matcher lastYear = YEAR.matcher(last);
        if (firstYear.find() && lastYear.find() && !firstYear.group().equals(lastYear.group())) {
            return firstYear.group().compareTo(lastYear.group()) > 0;
        }
        return IntStream.range(1, labels.size()).allMatch(t -> countsDown(labels.get(t - 1), labels.get(t)));
    }

    private static boolean countsDown(String above, String below) {
        Matcher from = NUMBERED.matcher(YEAR.matcher(above).replaceFirst(""));
        Matcher to = NUMBERED.matcher(YEAR.matcher(below).replaceFirst(""));
        return from.matches()
                && to.matches()
                && from.group(1).equals(to.group(1))
                && !from.group(1).equalsIgnoreCase("t-") // Lags count down as time goes on.
                && Integer.parseInt(from.group(2)) > Integer.parseInt(to.group(2));
    }

    /** The times of the labels under one way to read them, and how many from the top are valid and in order. */
    private record Reading(List<Cell> labels, double[] times, boolean falls, int inOrder) {
        static Reading of(List<Cell> labels, double[] times) {
            boolean falls = times[1] < times[0];
            int count = Double.isNaN(times[0]) ? 0 : 1;
            while (count < times.length
                    && count > 0
                    && (falls ? times[count] < times[count - 1] : times[count] > times[count - 1])) {
                count++;
            }
            return new Reading(labels, times, falls, count);
        }

        boolean isBackwards() {
            if (inOrder < times.length) {
                throw fault(labels.get(inOrder), times[inOrder]);
            }
            return falls;
        }

        private InputException fault(Cell label, double time) {
            if (Double.isNaN(time)) {
                return label.error(label.quoted() + " is not a date like the others in its column");
            }
            for (int t = 0; t < inOrder; t++) {
                if (times[t] == time) {
                    return Names.duplicate(label, labels.get(t), "date");
                }
            }
            return label.error("the date " + label.quoted() + " is out of order after "
                    + labels.get(inOrder - 1).quoted() + "; sort the rows by date");
        }
    }
}
