package io.cardopt.internal.io.data;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Columns;
import io.cardopt.internal.io.table.DataMeaning;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names of a table's columns. With no header they are V1, V2 and so on. */
final class Header {
    /** What pandas and readr call a column of row names that was saved and read again. */
    private static final Pattern UNNAMED = Pattern.compile("Unnamed: [\\d.]+|\\.\\.\\.1|");

    /** What R calls it, which is a likely name for a feature too. */
    private static final Pattern UNNAMED_IN_R = Pattern.compile("X(\\.\\d+)?");

    private static final Pattern WHOLE = Pattern.compile("(\\d+)([.,]0+)?");

    /** A measurement seldom counts from 1 to this. */
    private static final int SUSPICIOUS_COUNT = 10;

    final List<String> names;

    /** The table below the header. */
    final Table body;

    private final Names.Index index;

    Header(Table table, Notes notes) {
        List<Cell> first = table.row(0).cells();
        if (isHeader(table)) {
            body = withoutSummaries(table.withoutFirstRow(), notes);
            int unnamed = first.get(0).text().isEmpty() ? 1 : 0;
            List<String> all = new ArrayList<>(unnamed == 1 ? List.of("") : List.of());
            all.addAll(Names.of(first.subList(unnamed, first.size()), "column's name"));
            names = all;
        } else {
            body = table;
            names = IntStream.rangeClosed(1, table.width())
                    .mapToObj(c -> "V" + c)
                    .toList();
            notes.add(table.file(), "the first row holds data, so the columns are named V1 to V" + table.width());
        }
        index = new Names.Index(names);
    }

    /** A row of totals is no observation, unless its label is just one of the first column's levels. */
    private static Table withoutSummaries(Table rows, Notes notes) {
        int last = rows.height() - 1;
        if (last < 1 || !Heading.of(rows.cell(last, 0)).means(DataMeaning.TOTAL, DataMeaning.AVERAGE)) {
            return rows;
        }
        Cell label = rows.cell(last, 0);
        if (IntStream.range(0, last).anyMatch(r -> rows.text(r, 0).equals(label.text()))) {
            return rows;
        }
        notes.add(rows.file(), "left out row " + label.row() + ", " + label.quoted() + ", which sums up the others");
        return withoutSummaries(rows.withRows(IntStream.range(0, last).toArray()), notes);
    }

    /** Wavelengths and years name columns too, beside a word that stands over numbers or an empty corner. */
    private static boolean isHeader(Table table) {
        List<Cell> first = table.row(0).cells();
        if (first.stream().allMatch(cell -> cell.isWord() || cell.text().isEmpty())) {
            return true;
        }
        Table below = table.withoutFirstRow();
        boolean countsFromZero = IntStream.range(0, first.size())
                .allMatch(c -> first.get(c).text().equals(String.valueOf(c)));
        return (countsFromZero && first.size() > 2)
                || (first.get(0).text().isEmpty() && Names.arePossible(first.subList(1, first.size())))
                || IntStream.range(0, first.size())
                        .anyMatch(c -> Columns.isText(first.get(c))
                                && !Categories.describe(below.column(c).cells()));
    }

    /** Returns the column with a name, or -1. */
    int find(String name) {
        return index.find(name.strip());
    }

    /** Returns the column that a flag names. */
    int require(String name, String flag) {
        int column = find(name);
        if (column < 0) {
            throw missing(name, flag);
        }
        return column;
    }

    InputException missing(String name, String flag) {
        List<String> known = names.stream().filter(other -> !other.isEmpty()).toList();
        return new InputException(
                body.file(), flag + " names \"" + name + "\", which is none of the columns: " + Notes.some(known));
    }

    /** Returns whether a column only labels the rows. A column of measurements may be called "index" or "X" too. */
    boolean isLabel(int column, boolean isOnlyFeature) {
        String name = names.get(column);
        boolean headed = column == 0
                && (UNNAMED.matcher(name).matches()
                        || (DataMeaning.LABEL.keys().contains(Heading.key(name))
                                && body.column(0).cells().stream().noneMatch(Cell::isQuantity)));
        return headed || (hasNameOfLabels(column) && !isOnlyFeature && Names.arePositions(wholeNumbers(column)));
    }

    /** Returns whether a column counts the rows, or is what remains of a count once rows are dropped or sorted. */
    boolean mayNumberRows(int column) {
        List<String> numbers = wholeNumbers(column);
        return hasNameOfLabels(column)
                ? !numbers.isEmpty() && Set.copyOf(numbers).size() == numbers.size()
                : numbers.size() >= SUSPICIOUS_COUNT && Names.arePositions(numbers);
    }

    /** Each round trip through R or pandas adds such a column. */
    private boolean hasNameOfLabels(int column) {
        String name = names.get(column);
        return UNNAMED.matcher(name).matches()
                || UNNAMED_IN_R.matcher(name).matches()
                || DataMeaning.LABEL.keys().contains(Heading.key(name));
    }

    /** Returns the digits of a column's numbers, or none unless all are whole. */
    private List<String> wholeNumbers(int column) {
        List<String> numbers = new ArrayList<>();
        for (Cell cell : body.column(column).cells()) {
            Matcher whole = WHOLE.matcher(cell.text());
            if (whole.matches()) {
                numbers.add(whole.group(1));
            } else if (!cell.isGap()) {
                return List.of();
            }
        }
        return numbers;
    }
}
