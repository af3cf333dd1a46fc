package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.NameColumns;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Unit;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column of an {@link AssetTable}, as labels and, if it allows, as numbers. */
final class AssetColumn {
    private final Heading heading;
    private final Table cells;
    private double[] fractions = new double[0];

    /** Why the column is not one of numbers, which matters only once it is used as one. */
    private @Nullable InputException flaw;

    AssetColumn(Cell heading, Table cells) {
        if (heading.text().isEmpty()) {
            throw heading.error("the heading is missing");
        }
        this.heading = Heading.of(heading);
        this.cells = cells;
        try {
            fractions = this.heading.toFractions(cells, cells.vectorOrGaps());
        } catch (InputException e) {
            flaw = e;
        }
    }

    static String key(String heading) {
        String key = Heading.key(heading);
        return key.isEmpty() ? heading : key;
    }

    String key() {
        return key(heading.cell().text());
    }

    Heading heading() {
        return heading;
    }

    /** Returns the heading without what would break the text of a limit. */
    String name() {
        return heading.cell().text().replaceAll("[=<>\\s]", " ").strip();
    }

    /** Returns the text of a cell, the same however its accents are encoded. */
    String label(int row) {
        return Normalizer.normalize(cells.text(row, 0), Normalizer.Form.NFC);
    }

    Cell cell(int row) {
        return cells.cell(row, 0);
    }

    List<Cell> cells() {
        return cells.cells();
    }

    boolean isEmpty() {
        return isNumeric() && Arrays.stream(fractions).allMatch(Double::isNaN);
    }

    boolean isIdentifier() {
        return NameColumns.isHeading(heading.cell());
    }

    boolean isNumeric() {
        return flaw == null;
    }

    boolean hasPercentSigns() {
        return name().contains("%")
                || IntStream.range(0, cells.height())
                        .anyMatch(r -> cells.text(r, 0).contains("%"));
    }

    void requireNumbers() {
        if (flaw != null) {
            throw flaw;
        }
    }

    /** Returns a number for each row, NaN where the cell is empty. */
    double[] fractions() {
        requireNumbers();
        return fractions;
    }

    /** A unit in words is part of the name that a limit repeats, as in "spread_bps<=150", and so holds for its bound. */
    Unit unitOfLimits() {
        return heading.unit() == Unit.PLAIN || hasPercentSigns() ? Unit.PLAIN : heading.unit();
    }

    /** Returns the {@link #fractions} in the {@link #unitOfLimits}. */
    double[] exposures() {
        return Arrays.stream(fractions()).map(unitOfLimits()::fromFraction).toArray();
    }

    void requireNonnegative() {
        requireNumbers();
        for (int r = 0; r < fractions.length; r++) {
            if (fractions[r] < 0) {
                throw cell(r).error("the " + name() + " is " + label(r) + ", but must be at least 0");
            }
        }
    }
}
