package io.cardopt.internal.io;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.HistoryMeaning;
import io.cardopt.internal.io.table.Meaning;
import io.cardopt.internal.io.table.NameColumns;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.util.List;
import java.util.stream.IntStream;

/** What a file is read for, and which of its columns holds that. */
enum Quantity {
    MEAN("mean"),
    WEIGHT("weight"),

    /** An account's weights, which might have been stated in another unit. */
    HOLDING("weight"),
    SPECIFIC_VARIANCE("specific variance"),
    EXPOSURE("exposure"),
    COVARIANCE("covariance");

    final String noun;

    Quantity(String noun) {
        this.noun = noun;
    }

    /** Each meaning narrows the choice that the earlier ones leave. */
    private List<Meaning> meanings() {
        return switch (this) {
            case MEAN -> List.of(AssetMeaning.MEAN, HistoryMeaning.RETURN);
            case WEIGHT, HOLDING -> List.of(AssetMeaning.WEIGHT, AssetMeaning.CURRENT, AssetMeaning.MARKET_VALUE);
            case SPECIFIC_VARIANCE -> List.of(AssetMeaning.SPECIFIC, AssetMeaning.VARIANCE, AssetMeaning.VOLATILITY);
            case EXPOSURE -> List.of(AssetMeaning.EXPOSURE);
            case COVARIANCE -> List.of(AssetMeaning.COVARIANCE);
        };
    }

    boolean heads(Cell heading) {
        return meanings().stream().anyMatch(Heading.of(heading)::mentions);
    }

    boolean hasColumnIn(Table table) {
        return candidates(table).size() == 1;
    }

    /** Returns the column of the values in a table with a header, given those of the names. */
    int column(Table table, int... names) {
        List<Integer> columns = candidates(table, names);
        if (columns.isEmpty()) {
            throw table.cell(0, 0).error("besides names, the table has no column of numbers");
        }
        if (columns.size() > 1) {
            List<String> headings =
                    columns.stream().map(c -> table.cell(0, c).quoted()).toList();
            throw table.cell(0, columns.get(1))
                    .error(noun + "s take one column, but may be any of " + Notes.some(headings) + "; head it \"" + noun
                            + '"' + (this == HOLDING ? ", \"value\" or \"shares\", whichever it holds" : ""));
        }
        return columns.get(0);
    }

    private List<Integer> candidates(Table table, int... names) {
        List<Integer> columns = IntStream.range(0, table.width())
                .filter(c -> IntStream.of(names).noneMatch(name -> name == c))
                .filter(c -> isExactly(table.cell(0, c)) || !NameColumns.holdsLabels(table, c))
                .boxed()
                .toList();
        for (Meaning meaning : meanings()) {
            List<Cell> headings = columns.stream().map(c -> table.cell(0, c)).toList();
            int exact = Heading.find(headings, meaning);
            if (exact >= 0) {
                return List.of(columns.get(exact));
            }
            List<Integer> fewer = columns.stream()
                    .filter(c -> Heading.of(table.cell(0, c)).mentions(meaning))
                    .toList();
            columns = fewer.isEmpty() ? columns : fewer;
        }
        return columns;
    }

    /** Text below such a heading is a fault to be shown, and no reason to read another column. */
    private boolean isExactly(Cell heading) {
        return Heading.of(heading).means(meanings().get(0));
    }

    /** Notes the columns of a table other than those that are read and row numbers. */
    void noteOtherColumns(Table table, Notes notes, int... read) {
        List<String> others = IntStream.range(0, table.width())
                .filter(c -> IntStream.of(read).noneMatch(one -> one == c) && !NameColumns.holdsRowNumbers(table, c))
                .mapToObj(c -> table.cell(0, c).quoted())
                .toList();
        if (!others.isEmpty()) {
            String kept = table.cell(0, read[read.length - 1]).quoted();
            notes.add(
                    table.file(),
                    "left out " + Notes.count(others.size(), "column") + ": " + Notes.some(others)
                            + (this == EXPOSURE ? "" : "; the " + noun + "s are those under " + kept));
        }
    }

    /** Notes a heading by which the column that is read holds something else. */
    void noteOtherMeaning(Heading heading, Notes notes) {
        boolean isOther = heading.means(AssetMeaning.values()) || heading.means(HistoryMeaning.CLOSE);
        if (isOther && !heads(heading.cell())) {
            notes.add(
                    heading.cell().file(),
                    "the column " + heading.cell().quoted() + " is read as " + noun + "s, in spite of its heading");
        }
    }
}
