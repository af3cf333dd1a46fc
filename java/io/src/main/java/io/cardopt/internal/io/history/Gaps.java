package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Closes the gaps of a history as the user chose, and says what that cost. */
record Gaps(HistoryOptions options, Notes notes) {
    Panel close(Panel panel) {
        if (panel.height() < panel.kind().fewestRows) {
            throw tooShort(panel, "the file has " + panel.height());
        }
        if (Arrays.stream(panel.values()).noneMatch(Gaps::hasGap)) {
            return panel;
        }
        BitSet excluded = excluded(panel);
        Panel trading = options.missing() == Missing.DROP_ASSETS || options.missing() == Missing.FILL
                ? withoutHolidays(panel, excluded)
                : panel;
        fillExcluded(trading, excluded);
        if (options.missing() == Missing.ERROR && Arrays.stream(panel.values()).anyMatch(Gaps::hasGap)) {
            throw firstGap(panel);
        }
        return switch (options.missing()) {
            case ERROR, DROP_DATES -> dropDates(trading);
            case DROP_ASSETS -> dropDates(dropAssets(trading, excluded));
            case FILL -> dropDates(fill(trading));
        };
    }

    /** A benchmark is never held either, but its returns count. */
    BitSet excluded(Panel panel) {
        return options.excludedAmong(panel.names().subList(0, assets(panel)));
    }

    /** An excluded asset stays in the model, as other files name it, but its weight is 0 whatever its returns. */
    private void fillExcluded(Panel panel, BitSet excluded) {
        double[][] values = panel.values();
        int[] filled = new int[panel.width()];
        for (int i : excluded.stream().toArray()) {
            double last = Arrays.stream(values)
                    .mapToDouble(row -> row[i])
                    .filter(Double::isFinite)
                    .findFirst()
                    .orElse(1);
            for (double[] row : values) {
                if (Double.isNaN(row[i])) {
                    row[i] = panel.kind() == Kind.PRICES ? last : 0;
                    filled[i]++;
                }
                last = row[i];
            }
        }
        if (IntStream.of(filled).anyMatch(count -> count > 0)) {
            notes.add(
                    "the gaps of excluded assets cost no dates, and count as returns of 0: " + culprits(panel, filled));
        }
    }

    private static InputException tooShort(Panel panel, String finding) {
        return new InputException(
                panel.file(),
                "a covariance needs at least " + panel.kind().fewestRows + " rows of " + panel.kind().noun + "s, but "
                        + finding);
    }

    private static boolean hasGap(double[] row) {
        for (double value : row) {
            if (Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    private static int[] where(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).toArray();
    }

    private static InputException firstGap(Panel panel) {
        int t = where(panel.height(), row -> hasGap(panel.values()[row]))[0];
        int i = where(panel.width(), asset -> Double.isNaN(panel.values()[t][asset]))[0];
        return new InputException(
                panel.file(),
                panel.names().get(i) + " has no " + panel.kind().noun + " for "
                        + panel.timeline().labels().get(t));
    }

    private Panel dropDates(Panel panel) {
        int[] rows = where(panel.height(), t -> !hasGap(panel.values()[t]));
        if (rows.length == panel.height()) {
            return panel;
        }
        String culprits = culprits(panel, counts(panel));
        if (rows.length < panel.kind().fewestRows) {
            throw tooShort(
                    panel,
                    "only " + rows.length + " of " + panel.height() + " dates have a value for every asset; values are"
                            + " missing for " + culprits
                            + (options.missing() == Missing.DROP_ASSETS
                                    ? ""
                                    : "; --missing drop-assets leaves such assets out"));
        }
        Panel kept = panel.withRows(rows);
        boolean spans = panel.kind() == Kind.PRICES && rows[rows.length - 1] - rows[0] >= rows.length;
        notes.add("left out " + (panel.height() - rows.length) + " of " + panel.height() + " dates, for values missing"
                + " from " + culprits + "; " + rows.length + " remain, "
                + kept.timeline().span()
                + (spans ? "; a return across a date left out spans it" : ""));
        return kept;
    }

    private static int[] counts(Panel panel) {
        int[] gaps = new int[panel.width()];
        for (double[] row : panel.values()) {
            for (int i = 0; i < gaps.length; i++) {
                gaps[i] += Double.isNaN(row[i]) ? 1 : 0;
            }
        }
        return gaps;
    }

    /** Names the assets with the highest counts, each with its count. */
    private static String culprits(Panel panel, int[] counts) {
        List<String> worstFirst = IntStream.of(where(counts.length, i -> counts[i] > 0))
                .boxed()
                .sorted(Comparator.comparingInt(i -> -counts[i]))
                .map(i -> panel.names().get(i) + " (" + counts[i] + ")")
                .toList();
        return Notes.some(worstFirst);
    }

    private int assets(Panel panel) {
        return panel.width() - (options.benchmark() != null ? 1 : 0);
    }

    /** A date on which no asset has a value is no asset's fault, and no period to fill. */
    private Panel withoutHolidays(Panel panel, BitSet excluded) {
        int[] held = where(assets(panel), i -> !excluded.get(i) || excluded.cardinality() == assets(panel));
        int[] rows = where(panel.height(), t -> IntStream.of(held).anyMatch(i -> !Double.isNaN(panel.values()[t][i])));
        if (rows.length < panel.kind().fewestRows) {
            throw tooShort(panel, "only " + rows.length + " have a value");
        }
        if (rows.length < panel.height()) {
            notes.add(
                    "left out " + Notes.count(panel.height() - rows.length, "date") + " on which no asset has a value");
        }
        return panel.withRows(rows);
    }

    /** The benchmark stays, and its gaps cost dates. */
    private Panel dropAssets(Panel panel, BitSet excluded) {
        int[] gaps = Arrays.copyOf(counts(panel), assets(panel));
        int[] kept = where(panel.width(), i -> i == gaps.length || gaps[i] == 0);
        int dropped = panel.width() - kept.length;
        if (dropped > 0 && dropped == gaps.length - excluded.cardinality()) {
            throw new InputException(
                    panel.file(),
                    "--missing drop-assets leaves nothing, as every asset has gaps: " + culprits(panel, gaps));
        }
        if (dropped > 0) {
            notes.add("left out " + dropped + " of " + gaps.length + " assets, for their missing values: "
                    + culprits(panel, gaps));
        }
        return panel.withColumns(kept);
    }

    /** Nothing is made up for the dates before an asset's first value, so those are left to be dropped. */
    private Panel fill(Panel panel) {
        double[][] values = panel.values();
        int[] filled = new int[panel.width()];
        for (int t = 1; t < values.length; t++) {
            for (int i = 0; i < filled.length; i++) {
                if (Double.isNaN(values[t][i]) && !Double.isNaN(values[t - 1][i])) {
                    values[t][i] = panel.kind() == Kind.PRICES ? values[t - 1][i] : 0;
                    filled[i]++;
                }
            }
        }
        long total = IntStream.of(filled).asLongStream().sum();
        if (total > 0) {
            notes.add(
                    "filled " + Notes.count(total, "gap") + (panel.kind() == Kind.PRICES ? " with the last price," : "")
                            + " as returns of 0, which understates risk: " + culprits(panel, filled));
        }
        return panel;
    }
}
