package io.cardopt.portfolio;

import io.cardopt.Problem;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A range for an exposure, or for the number of held assets whose exposure is not zero. */
record Limit(String name, double[] exposures, Measure measure, double lower, double upper) {
    /** What the range is for. */
    enum Measure {
        /** The sum of the weights times the exposures. */
        WEIGHT,
        COUNT,
        /** That sum less the benchmark's. An unknown exposure stays NaN until {@link #against} has the benchmark. */
        ACTIVE
    }

    private static final String RELATION =
            "\\s*(?<relation><=|>=|==?)\\s*(?<number>[-+.\\d]+(?:[eE][-+]?\\d{1,3})?)\\s*(?<percent>%?)";
    private static final Pattern ON_GROUP = Pattern.compile(
            "(?<column>[^=]+?)\\s*=\\s*(?<group>.+?)\\s*:\\s*(?<measure>weight|count|active)" + RELATION);
    private static final Pattern ON_COLUMN = Pattern.compile("(?<column>[^=<>]+?)" + RELATION);
    private static final Pattern ACTIVE_COLUMN = Pattern.compile("(?<column>.+?)\\s*:\\s*active");
    private static final int MOST_LISTED = 12;

    /** Returns the limits that a text states: one, or with the group * one for each group. */
    static List<Limit> parse(String text, Mandate rules) {
        Matcher onGroup = ON_GROUP.matcher(text.strip());
        Matcher onColumn = ON_COLUMN.matcher(text.strip());
        try {
            if (onGroup.matches()) {
                return onGroups(onGroup, rules);
            }
            if (onColumn.matches()) {
                return List.of(onColumn(onColumn, rules));
            }
            throw new IllegalArgumentException(
                    "write it like \"sector=Tech:weight<=0.3\", \"sector=*:count<=3\", \"sector=*:active<=0.01\""
                            + " or \"beta>=0.9\"");
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("limit \"" + text + "\": it does not end with a number", e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("limit \"" + text + "\": " + e.getMessage(), e);
        }
    }

    private static Limit onColumn(Matcher parts, Mandate rules) {
        String written = parts.group("column");
        Matcher suffixed = ACTIVE_COLUMN.matcher(written);
        // A column's own name may end in ":active".
        boolean isActive = !rules.exposures.containsKey(written) && suffixed.matches();
        String column = isActive ? suffixed.group("column") : written;
        double[] exposures = find(rules.exposures, column, "column of numbers");
        for (int i = 0; i < exposures.length; i++) {
            if (Double.isNaN(exposures[i]) && !rules.excluded[i]) {
                throw new IllegalArgumentException("\"" + rules.risk.names().get(i) + "\" has no " + column);
            }
        }
        return isActive
                ? of(column + ":active", exposures, Measure.ACTIVE, parts)
                : of(column, zeroIfUnknown(exposures), Measure.WEIGHT, parts);
    }

    private static double[] zeroIfUnknown(double[] exposures) {
        return Arrays.stream(exposures)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
    }

    private static List<Limit> onGroups(Matcher parts, Mandate rules) {
        String column = parts.group("column");
        String wanted = parts.group("group");
        String measure = parts.group("measure");
        List<String> labels = find(rules.groups, column, "column of groups");
        List<String> known = labels.stream()
                .filter(label -> !label.isEmpty())
                .distinct()
                .sorted()
                .toList();
        if (!wanted.equals("*") && !known.contains(wanted)) {
            throw new IllegalArgumentException("no asset has the " + column + " \"" + wanted + "\"" + listing(known));
        }
        return (wanted.equals("*") ? known : List.of(wanted))
                .stream()
                        .map(group -> of(
                                column + "=" + group + ":" + measure,
                                labels.stream()
                                        .mapToDouble(label -> label.equals(group) ? 1 : 0)
                                        .toArray(),
                                Measure.valueOf(measure.toUpperCase(Locale.ROOT)),
                                parts))
                        .toList();
    }

    private static Limit of(String subject, double[] exposures, Measure measure, Matcher parts) {
        boolean isCount = measure == Measure.COUNT;
        String relation = parts.group("relation");
        double value = new BigDecimal(parts.group("number"))
                .movePointLeft(parts.group("percent").isEmpty() ? 0 : 2)
                .doubleValue();
        if (!Double.isFinite(value) || (isCount && (value < 0 || value != Math.rint(value)))) {
            throw new IllegalArgumentException(
                    isCount ? "a count must be a whole number from 0 up" : "the number is too large");
        }
        return new Limit(
                subject + relation + parts.group("number") + parts.group("percent"),
                exposures,
                measure,
                relation.equals("<=") ? Double.NEGATIVE_INFINITY : value,
                relation.equals(">=") ? Double.POSITIVE_INFINITY : value);
    }

    private static <T> T find(Map<String, T> columns, String name, String kind) {
        T column = columns.get(name);
        if (column == null) {
            throw new IllegalArgumentException(
                    "there is no " + kind + " named \"" + name + "\"" + listing(columns.keySet()));
        }
        return column;
    }

    private static String listing(Collection<String> names) {
        String first =
                String.join(", ", names.stream().sorted().limit(MOST_LISTED).toList());
        return names.isEmpty() ? "" : "; there are: " + first + (names.size() > MOST_LISTED ? ", ..." : "");
    }

    /** Returns this limit on the weights themselves: for the benchmark b, a'(x - b) <= u is a'x <= u + a'b. */
    Limit against(double @Nullable [] benchmark, List<String> assets) {
        if (measure != Measure.ACTIVE) {
            return this;
        }
        if (benchmark == null) {
            throw new IllegalArgumentException(
                    "limit \"" + name + "\" needs a benchmark's weights: give them to benchmark or to track");
        }
        for (int i = 0; i < exposures.length; i++) {
            if (Double.isNaN(exposures[i]) && benchmark[i] != 0) {
                throw new IllegalArgumentException("limit \"" + name + "\": the benchmark holds \"" + assets.get(i)
                        + "\", which has no value in that column");
            }
        }
        double[] known = zeroIfUnknown(exposures);
        double ofBenchmark = Goal.dot(known, benchmark);
        return new Limit(name, known, Measure.WEIGHT, lower + ofBenchmark, upper + ofBenchmark);
    }

    boolean isCount() {
        return measure == Measure.COUNT;
    }

    boolean needsBuyIn(int asset) {
        return isCount() && lower > 0 && exposures[asset] != 0;
    }

    /** Returns whether the given weights hold as many or as few of the group as a count allows. */
    boolean isCountAtLimit(double[] weights) {
        long held = Arrays.stream(members()).filter(i -> weights[i] != 0).count();
        return isCount() && (held == (long) upper || (held > 0 && held == (long) lower));
    }

    private int[] members() {
        return IntStream.range(0, exposures.length)
                .filter(i -> exposures[i] != 0)
                .toArray();
    }

    void addTo(Problem.Builder problem) {
        if (isCount()) {
            problem.countNonzeros(name, members(), (int) Math.max(0, lower), (int) upper);
        } else {
            problem.row(name, exposures, lower, upper);
        }
    }
}
