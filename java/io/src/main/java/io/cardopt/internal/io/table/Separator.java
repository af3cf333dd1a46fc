package io.cardopt.internal.io.table;

import java.util.List;
import java.util.regex.Pattern;

/** Tells from the first lines of a table what separates its cells. */
final class Separator {
    private static final int SAMPLE_LINES = 15;

    /** Each can occur within the cells of a table that an earlier one separates. */
    private static final String CANDIDATES = "\t;|, ";

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+|%)?");

    private Separator() {}

    static char of(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(SAMPLE_LINES)
                .map(Separator::withoutQuotesAndPadding)
                .toList();
        if (isOneColumnOfDecimalCommas(lines)) {
            return ';';
        }
        for (int i = 0; i < CANDIDATES.length(); i++) {
            char candidate = CANDIDATES.charAt(i);
            if (2 * lines.stream().filter(line -> line.indexOf(candidate) >= 0).count() > lines.size()) {
                return candidate;
            }
        }
        return ',';
    }

    private static String withoutQuotesAndPadding(String line) {
        return QUOTED.matcher(line)
                .replaceAll("_")
                .replace(",\t", ",")
                .replace(";\t", ";")
                .strip();
    }

    /** Such a column has no separator to show, and would pass for two columns of whole numbers. */
    private static boolean isOneColumnOfDecimalCommas(List<String> lines) {
        return lines.size() > 1
                && lines.stream().skip(1).allMatch(DECIMAL_COMMA.asMatchPredicate())
                && (!lines.get(0).contains(",") || lines.stream().allMatch(line -> line.matches("[-+]?0,.*")));
    }
}
