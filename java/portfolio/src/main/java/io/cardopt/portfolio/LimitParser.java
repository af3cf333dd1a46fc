package io.cardopt.portfolio;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the text of a limit. */
final class LimitParser {
    private static final String RELATION =
            "\\s*(?<relation><=|>=|==?)\\s*(?<number>[-+.\\d]+(?:[eE][-+]?\\d{1,3})?)\\s*(?<percent>%?)";
    private static final Pattern ON_GROUP = Pattern.compile(
            "(?<column>[^=]+?)\\s*=\\s*(?<group>.+?)\\s*:\\s*(?<measure>weight|count|active)" + RELATION);
    private static final Pattern ON_COLUMN = Pattern.compile("(?<column>[^=<>]+?)" + RELATION);
    private static final Pattern ACTIVE_COLUMN = Pattern.compile("(?<column>.+?)\\s*:\\s*active");
    private static final int MOST_LISTED = 12;

    private LimitParser() {}

    /** Returns the limits that a text states: one, or with the group * one for each group. */
    static List<Rule> parse(String text, Rules rules) {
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

    private static Rule onColumn(Matcher parts, Rules rules) {
        String written = parts.group("column");
        Matcher suffixed = ACTIVE_COLUMN.matcher(written);
        // A column's own name may end in ":active".
        boolean isActive = !rules.exposures.containsKey(written) && suffixed.matches();
        String column = isActive ? suffixed.group("column") : written;
        double[] exposures = find(rules.exposures, column, "column of numbers");
        for (int i = 0; i < exposures.length; i++) {
            if (Double.isNaN(exposures[i]) && !rules.isExcluded(i)) {
                throw new IllegalArgumentException("\"" + rules.risk.names().get(i) + "\" has no " + column);
            }
        }
        return onSum(isActive ? column + ":active" : column, exposures, isActive, parts);
    }

    private static List<Rule> onGroups(Matcher parts, Rules rules) {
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
                        .map(group -> onGroup(column + "=" + group + ":" + measure, labels, group, parts))
                        .toList();
    }

    private static Rule onGroup(String subject, List<String> labels, String group, Matcher parts) {
        if (!parts.group("measure").equals("count")) {
            double[] members = labels.stream()
                    .mapToDouble(label -> label.equals(group) ? 1 : 0)
                    .toArray();
            return onSum(subject, members, parts.group("measure").equals("active"), parts);
        }
        double value = value(parts);
        if (!Double.isFinite(value) || value < 0 || value != Math.rint(value)) {
            throw new IllegalArgumentException("a count must be a whole number from 0 up");
        }
        int[] members = IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).equals(group))
                .toArray();
        return new GroupCount(subject, relation(parts), members, (int) Math.max(0, lower(parts)), (int) upper(parts));
    }

    private static Rule onSum(String subject, double[] exposures, boolean isActive, Matcher parts) {
        if (!Double.isFinite(value(parts))) {
            throw new IllegalArgumentException("the number is too large");
        }
        return new ExposureLimit(subject, relation(parts), exposures, isActive, lower(parts), upper(parts));
    }

    private static String relation(Matcher parts) {
        return parts.group("relation") + parts.group("number") + parts.group("percent");
    }

    private static double value(Matcher parts) {
        return new BigDecimal(parts.group("number"))
                .movePointLeft(parts.group("percent").isEmpty() ? 0 : 2)
                .doubleValue();
    }

    private static double lower(Matcher parts) {
        return parts.group("relation").equals("<=") ? Double.NEGATIVE_INFINITY : value(parts);
    }

    private static double upper(Matcher parts) {
        return parts.group("relation").equals(">=") ? Double.POSITIVE_INFINITY : value(parts);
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
}
