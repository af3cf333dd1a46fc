package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes a benchmark the last asset of a history. One from another table is followed as a level, so that it may be prices
 * beside returns, or daily beside weekly.
 */
final class Benchmark {
    /** What compounding may change a value by, relative to 1 or to a larger price. */
    private static final double ROUNDING = 1e-12;

    /** Entry b + 1 is for the benchmark's row b, and entry 0 for the start of its first return. */
    private final double[] levels;

    /** A missing return breaks the chain: only levels of the same stretch can be compared. */
    private final int[] stretches;

    private Benchmark(Panel series) {
        levels = new double[series.height() + 1];
        stretches = new int[levels.length];
        boolean prices = series.kind() == Kind.PRICES;
        levels[0] = prices ? Double.NaN : 1;
        for (int b = 1; b < levels.length; b++) {
            double value = series.values()[b - 1][0];
            boolean broken = !prices && Double.isNaN(value);
            levels[b] = prices ? value : broken ? 1 : levels[b - 1] * (1 + value);
            stretches[b] = stretches[b - 1] + (broken ? 1 : 0);
        }
    }

    /** Returns the files but the benchmark's own, by whatever path or link, since a benchmark is never held. */
    static List<Path> withoutItsFile(List<Path> files, HistoryOptions options, Notes notes) {
        String name = options.sheet() == null ? options.benchmark() : null; // It is not read from that sheet.
        List<Path> others = files.stream()
                .filter(file -> name == null || !isSameFile(file, Path.of(name)))
                .toList();
        if (others.isEmpty()) {
            throw new InputException(files.get(0), "the benchmark is the only file, so no asset is left");
        }
        if (name != null && others.size() < files.size()) {
            notes.add(Path.of(name), "it is the benchmark, and so none of the assets");
        }
        return others;
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.exists(other) && Files.isSameFile(one, other);
        } catch (IOException e) {
            return false; // Reading it will say what is wrong.
        }
    }

    static Panel addTo(Panel assets, String name, HistoryOptions options, Notes notes) {
        int column = new Names.Index(assets.names()).find(name);
        if (column < 0) {
            return join(assets, new BenchmarkSeries(assets, options, notes).read(name), notes);
        }
        BenchmarkSeries.refuseIdlePercent(assets, assets, options);
        return assets.withColumns(
                IntStream.concat(others(assets, column), IntStream.of(column)).toArray());
    }

    private static IntStream others(Panel assets, int benchmark) {
        if (assets.width() == 1) {
            throw new InputException(assets.file(), "the benchmark is the only column, so no asset is left");
        }
        return IntStream.range(0, assets.width()).filter(i -> i != benchmark);
    }

    private static Panel join(Panel all, Panel series, Notes notes) {
        int[] entries = entries(all, series);
        Benchmark benchmark = new Benchmark(series);
        double[] column = all.kind() == Kind.PRICES ? benchmark.prices(entries) : benchmark.returns(entries);
        Panel assets = withoutCopy(all, series.names().get(0), column, notes);
        double[][] values = assets.values();
        for (int t = 0; t < values.length; t++) {
            values[t] = Arrays.copyOf(values[t], assets.width() + 1);
            values[t][assets.width()] = column[t + 1];
        }
        List<String> names = new ArrayList<>(assets.names());
        String name = series.names().get(0);
        while (names.contains(name)) {
            name += " (benchmark)";
        }
        names.add(name);
        return new Panel(assets.file(), assets.kind(), names, assets.timeline(), values);
    }

    /** An asset with the benchmark's numbers would track it perfectly. With its name too, it is the benchmark. */
    private static Panel withoutCopy(Panel assets, String name, double[] column, Notes notes) {
        int namesake = new Names.Index(assets.names()).find(name);
        for (int i : IntStream.range(0, assets.width())
                .filter(i -> isCopy(assets, i, column))
                .toArray()) {
            if (i == namesake) {
                notes.add(assets.file(), name + " is the benchmark, and so none of the assets");
                return assets.withColumns(others(assets, i).toArray());
            }
            notes.add(assets.names().get(i) + " has the benchmark's numbers; if it cannot be held, use --exclude");
        }
        return assets;
    }

    private static boolean isCopy(Panel assets, int asset, double[] column) {
        int equal = 0;
        for (int t = 0; t < assets.height(); t++) {
            double difference = Math.abs(assets.values()[t][asset] - column[t + 1]);
            if (difference > ROUNDING * Math.max(1, column[t + 1])) {
                return false;
            }
            equal += Double.isNaN(difference) ? 0 : 1;
        }
        return equal > 1;
    }

    /** Returns the entry of the levels for each of the assets' entries, which are counted likewise, or -1. */
    private static int[] entries(Panel assets, Panel series) {
        int[] rows = assets.timeline().placesIn(series.timeline(), assets.file());
        int[] entries = new int[rows.length + 1];
        Arrays.setAll(entries, t -> t == 0 || rows[t - 1] < 0 ? -1 : rows[t - 1] + 1);
        int first = IntStream.range(0, entries.length)
                .filter(t -> entries[t] >= 0)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        series.file(),
                        "the benchmark's dates, " + series.timeline().span() + ", include none of the assets', "
                                + assets.timeline().span()));
        // Returns do not say when their first period starts. Where both tables keep step, it starts alike.
        boolean undated = first == 1 || entries[first] == 1;
        if (undated && first + 1 < entries.length && entries[first + 1] == entries[first] + 1) {
            entries[first - 1] = entries[first] - 1;
        }
        return entries;
    }

    /** Prices must be one chain, so they keep to the stretch that covers the most dates. */
    private double[] prices(int[] entries) {
        int[] dates = new int[stretches[stretches.length - 1] + 1];
        Arrays.stream(entries).filter(b -> b >= 0).forEach(b -> dates[stretches[b]]++);
        int longest = IntStream.range(0, dates.length).reduce(0, (a, b) -> dates[b] >= dates[a] ? b : a);
        return Arrays.stream(entries)
                .mapToDouble(b -> b >= 0 && stretches[b] == longest && levels[b] > 0 ? levels[b] : Double.NaN)
                .toArray();
    }

    private double[] returns(int[] entries) {
        double[] returns = new double[entries.length];
        for (int t = 1; t < returns.length; t++) {
            int from = entries[t - 1];
            int to = entries[t];
            boolean known = from >= 0 && to >= 0 && stretches[from] == stretches[to];
            returns[t] = known ? levels[to] / levels[from] - 1 : Double.NaN;
        }
        return returns;
    }
}
