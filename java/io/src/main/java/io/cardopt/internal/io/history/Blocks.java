package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of values of a wide table, each with the column of dates that it goes by.
 *
 * @param starts the columns of dates that are used, from left to right
 * @param datesFollow whether each stands to the right of its values
 */
record Blocks(Table body, int[] starts, boolean datesFollow) {
    /** The rows of the body that one block fills, the oldest first. */
    private record Block(int[] assets, int[] rows, Timeline timeline) {}

    /** Values on the dates of all blocks, and the cell that each came from. */
    record Aligned(Timeline timeline, double[][] values, BiFunction<Integer, Integer, @Nullable Cell> source) {}

    /** Takes the columns of dates that have values of their own. Any other must not contradict them. */
    static Blocks of(DateColumns columns, int[] dates, int[] values) {
        Table body = columns.body();
        boolean follow =
                dates.length > 1 && values[0] < dates[0] && values[values.length - 1] < dates[dates.length - 1];
        List<Integer> used = new ArrayList<>();
        List<Integer> spare = new ArrayList<>();
        for (int column : dates) {
            boolean own = used.isEmpty()
                    || (hasValuesBetween(values, used.get(used.size() - 1), column)
                            && (follow || column < values[values.length - 1]));
            (own ? used : spare).add(column);
        }
        Blocks blocks = new Blocks(body, used.stream().mapToInt(c -> c).toArray(), follow);
        spare.stream().filter(c -> columns.isNamedLike(c, dates[0])).forEach(blocks::requireRedundant);
        return blocks;
    }

    private static boolean hasValuesBetween(int[] values, int left, int right) {
        return Arrays.binarySearch(values, left) != Arrays.binarySearch(values, right);
    }

    private void requireRedundant(int column) {
        List<Cell> own = body.column(column).cells();
        List<Cell> used = body.column(datesOf(column)).cells();
        int differs = IntStream.range(0, own.size())
                .filter(r -> !own.get(r).isGap() && !Chronology.maySayTheSame(own.get(r), used.get(r)))
                .findFirst()
                .orElse(-1);
        if (differs >= 0) {
            throw own.get(differs)
                    .error("the date " + own.get(differs).quoted() + " differs from "
                            + used.get(differs).quoted()
                            + " in column " + used.get(differs).column() + ", and which values it is for cannot be"
                            + " told; put each column of dates directly before its values, or remove it");
        }
    }

    boolean areSeveral() {
        return starts.length > 1;
    }

    boolean startsAt(int column) {
        return Arrays.binarySearch(starts, column) >= 0;
    }

    private int datesOf(int column) {
        int next = -Arrays.binarySearch(starts, column) - 1;
        return starts[Math.max(0, Math.min(starts.length - 1, datesFollow ? next : next - 1))];
    }

    /** Reads these columns, and joins their blocks on every date that any of them has. */
    Aligned read(int[] columns, Fields fields) {
        Table cells = body.withColumns(columns);
        double[][] written = fields.numbers(cells);
        if (starts.length == 0) {
            return new Aligned(Timeline.numbered(written.length), written, cells::cell);
        }
        List<Block> blocks = split(columns, written, fields.notes());
        if (blocks.size() == 1 && blocks.get(0).assets.length == columns.length) {
            int[] rows = blocks.get(0).rows;
            double[][] sorted = new double[rows.length][];
            Arrays.setAll(sorted, t -> written[rows[t]]);
            return new Aligned(blocks.get(0).timeline, sorted, cells.withRows(rows)::cell);
        }
        fields.notes().add(body.file(), "joined " + Notes.count(blocks.size(), "block") + " on their own dates");
        return join(blocks, cells, written);
    }

    /** A block ends where both its dates and its values do. */
    private List<Block> split(int[] columns, double[][] written, Notes notes) {
        Map<Integer, List<Integer>> assetsOfDates = IntStream.range(0, columns.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> datesOf(columns[i]), TreeMap::new, Collectors.toList()));
        List<Block> blocks = new ArrayList<>();
        assetsOfDates.forEach((dates, members) -> {
            int[] assets = members.stream().mapToInt(i -> i).toArray();
            int[] rows = filledRows(dates, assets, written);
            if (rows.length > 0) {
                Chronology chronology =
                        Chronology.ofRows(body.column(dates).withRows(rows).cells(), notes);
                int[] sorted = chronology.order();
                Arrays.setAll(sorted, t -> rows[sorted[t]]);
                blocks.add(new Block(assets, sorted, chronology.timeline()));
            }
        });
        if (blocks.isEmpty()) {
            throw new InputException(body.file(), "there is a header, but no rows of numbers");
        }
        return blocks;
    }

    private int[] filledRows(int dates, int[] assets, double[][] written) {
        int[] rows = new int[written.length];
        int count = 0;
        for (int r = 0; r < rows.length; r++) {
            if (hasValue(written[r], assets) || !body.cell(r, dates).isGap()) {
                rows[count++] = r;
            }
        }
        return count == rows.length ? rows : Arrays.copyOf(rows, count);
    }

    private static boolean hasValue(double[] row, int[] assets) {
        for (int asset : assets) {
            if (!Double.isNaN(row[asset])) {
                return true;
            }
        }
        return false;
    }

    private Aligned join(List<Block> blocks, Table cells, double[][] written) {
        Timeline timeline = Timeline.union(blocks.stream().map(Block::timeline).toList(), part -> body.file());
        double[][] values = Join.gaps(body.file(), timeline.labels().size(), cells.width());
        int[][] rowOfPeriod = new int[cells.width()][0];
        for (Block block : blocks) {
            int[] periods = block.timeline.placesIn(timeline, body.file());
            int[] rows = new int[values.length];
            Arrays.fill(rows, -1);
            for (int k = 0; k < periods.length; k++) {
                rows[periods[k]] = block.rows[k];
                for (int asset : block.assets) {
                    values[periods[k]][asset] = written[block.rows[k]][asset];
                    rowOfPeriod[asset] = rows;
                }
            }
        }
        return new Aligned(
                timeline,
                values,
                (t, i) ->
                        t < rowOfPeriod[i].length && rowOfPeriod[i][t] >= 0 ? cells.cell(rowOfPeriod[i][t], i) : null);
    }
}
