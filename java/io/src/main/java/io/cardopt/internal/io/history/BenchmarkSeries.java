package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.DateOrder;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Match;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Source;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Tables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a benchmark that has a file or a sheet of its own, and makes sure that it is one series in the assets' unit. */
record BenchmarkSeries(Panel assets, HistoryOptions options, Notes notes) {
    /** No index moves this much in most periods, but its returns in percent do. */
    private static final double WILD_RETURN = 0.15;

    /** Enough rows to meet some of the assets. */
    private static final int SAMPLED_ROWS = 1000;

    private static final String IN_PERCENT =
            "; if they are in percent, end their heading with (%), or add --percent, which holds for all returns";

    Panel read(String name) {
        Table table = table(name);
        Panel series;
        try {
            series = series(table);
        } catch (InputException e) {
            throw listsHoldings(table)
                    ? new InputException(
                            table.file(),
                            "--benchmark takes a series of prices or returns, but this lists holdings; give a"
                                    + " benchmark's weights with --benchmark-weights")
                    : e;
        }
        refuseIdlePercent(assets, series, options);
        checkUnit(series);
        return series;
    }

    private Table table(String name) {
        if (Source.isStandardInput(Path.of(name)) || Files.exists(Path.of(name))) {
            return Tables.readDated(Path.of(name), null, notes);
        }
        if (new Names.Index(Tables.sheets(assets.file())).find(name) < 0) {
            throw new InputException(
                    assets.file(),
                    "the benchmark \"" + name + "\" is no file, and none of the columns " + Notes.some(assets.names()));
        }
        return Tables.readDated(assets.file(), name, notes);
    }

    private Panel series(Table table) {
        HistoryOptions own = new HistoryOptions(Missing.DROP_DATES, options.column(), null, options.percent(), null);
        Panel series = new HistoryFile(assets.kind(), own, notes).readEitherKind(table);
        if (series.width() > 1) {
            throw new InputException(
                    series.file(), "a benchmark is one series, but this has several: " + Notes.some(series.names()));
        }
        if (!assets.timeline().matches(series.timeline())) {
            series.timeline().requireTimes(series.file());
        }
        return series;
    }

    /** Holdings have no periods, but weights or the assets' names. */
    private boolean listsHoldings(Table table) {
        Table top = table.withRows(
                IntStream.range(0, Math.min(SAMPLED_ROWS, table.height())).toArray());
        List<Cell> header = top.row(0).cells();
        if (arePeriods(header)
                || IntStream.range(0, top.width())
                        .anyMatch(c -> arePeriods(top.column(c).cells()))) {
            return false;
        }
        return header.stream().anyMatch(cell -> Heading.of(cell).mentions(AssetMeaning.WEIGHT))
                || Match.count(
                                assets.names(),
                                top.cells().stream().filter(Cell::isWord).toList())
                        > 1;
    }

    /** Holdings may state the same date in every row. */
    private static boolean arePeriods(List<Cell> cells) {
        return Chronology.areDates(cells)
                && cells.stream()
                                .filter(DateOrder::isDate)
                                .map(Cell::text)
                                .distinct()
                                .count()
                        > 1;
    }

    static void refuseIdlePercent(Panel assets, Panel benchmark, HistoryOptions options) {
        if (options.percent() && assets.kind() == Kind.PRICES && benchmark.kind() == Kind.PRICES) {
            throw new InputException(
                    benchmark.file(), "--percent needs returns, but the benchmark is prices, as the assets are");
        }
    }

    /** A loss of more than everything cannot be compounded. Where the assets have such losses too, the units agree. */
    private void checkUnit(Panel series) {
        if (series.kind() == Kind.PRICES
                || (assets.kind() == Kind.RETURNS && new Looks(assets.values()).likePercentages())) {
            return;
        }
        for (int t = 0; t < series.height(); t++) {
            if (series.values()[t][0] < -1) {
                throw new InputException(
                        series.file(),
                        "the benchmark's return for "
                                + series.timeline().labels().get(t) + " is " + series.values()[t][0]
                                + ", a loss of more than 100%" + IN_PERCENT);
            }
        }
        if (new Looks(series.values()).share(value -> Math.abs(value) > WILD_RETURN) > 0.5) {
            notes.add(series.file(), "most of the benchmark's returns are moves of more than 15%" + IN_PERCENT);
        }
    }
}
