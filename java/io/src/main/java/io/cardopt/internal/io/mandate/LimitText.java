package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.Unit;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A limit, taken apart as far as is needed to find its column and to judge its number. The library states it.
 *
 * @param group empty for a limit on a column of numbers
 * @param rest all that follows the group or the column, such as ":weight<=0.3" or ">=0.9"
 */
record LimitText(String column, String group, String rest) {
    private static final String RELATION = "(?:<=|>=|==?)\\s*[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?\\s*%?";
    private static final Pattern ON_GROUP =
            Pattern.compile("([^=]+?)\\s*=\\s*(.+?)\\s*(:\\s*(?:weight|count|active)\\s*" + RELATION + ")");
    private static final Pattern ON_COLUMN = Pattern.compile("([^=<>]+?)\\s*(" + RELATION + ")");
    private static final String ACTIVE = ":active";
    private static final Pattern ACTIVE_COLUMN = Pattern.compile("(.+?)\\s*:\\s*active");

    static LimitText parse(String text) {
        Matcher onGroup = ON_GROUP.matcher(text.strip());
        if (onGroup.matches()) {
            return new LimitText(
                    onGroup.group(1), onGroup.group(2), onGroup.group(3).replaceAll("\\s", ""));
        }
        Matcher onColumn = ON_COLUMN.matcher(text.strip());
        if (onColumn.matches()) {
            return new LimitText(onColumn.group(1), "", onColumn.group(2).replaceAll("\\s", ""));
        }
        throw new IllegalArgumentException("'" + text + "' is not a limit like \"sector=Tech:weight<=0.3\","
                + " \"sector=*:count<=3\", \"sector=*:active<=0.01\" or \"beta>=0.9\"; keep it in quotes, or the shell"
                + " takes < and > for its own");
    }

    boolean isCount() {
        return rest.startsWith(":count");
    }

    boolean isPercent() {
        return rest.endsWith("%");
    }

    /** Returns the number as it is written, without any percent sign. */
    double bound() {
        return Double.parseDouble(rest.substring(rest.lastIndexOf('=') + 1).replace("%", ""));
    }

    /** Returns the limit with a percentage turned into the unit of its column: 150 for 1.5% in basis points. */
    LimitText inUnit(Unit unit) {
        double number = unit.fromFraction(Unit.PERCENT.toFraction(bound()));
        if (!isPercent() || unit == Unit.PLAIN || Double.isInfinite(number)) {
            return this;
        }
        String written = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        return new LimitText(column, group, rest.substring(0, rest.lastIndexOf('=') + 1) + written);
    }

    /** Of a limit on a column of numbers, this is known only after {@link AssetTable#resolve}. */
    boolean isActive() {
        return rest.startsWith(ACTIVE);
    }

    /** Returns the other reading of "beta:active<=0.05", in which ":active" is no part of the column's name. */
    Optional<LimitText> asActive() {
        Matcher suffixed = ACTIVE_COLUMN.matcher(column);
        return group.isEmpty() && !isActive() && suffixed.matches()
                ? Optional.of(new LimitText(suffixed.group(1), "", ACTIVE + rest))
                : Optional.empty();
    }

    LimitText on(String otherColumn, String otherGroup) {
        return new LimitText(otherColumn, otherGroup, rest);
    }

    @Override
    public String toString() {
        return column + (group.isEmpty() ? "" : "=" + group) + rest;
    }
}
