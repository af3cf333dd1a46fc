package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The simple returns that a model is estimated from, with no gaps. They are for one period, whatever the model's unit.
 *
 * @param periods the date or label on which each period ends, the oldest first; dates are in the ISO form unless day
 *     and month cannot be told apart, and rows with no labels are numbered
 * @param returns a row for each period, a column for each of the names
 * @param lastPrices each asset's latest, even if its date was left out; none if the files held returns
 */
public record History(List<String> periods, List<String> names, double[][] returns, Map<String, Double> lastPrices) {
    /** A return whose square, summed over any file, is still far from overflow. */
    static final double LARGEST_RETURN = 1e100;

    /** Reads files and folders, and joins them on their dates. */
    public static History read(List<Path> paths, Kind kind, HistoryOptions options, Notes notes) {
        HistoryFile reader = new HistoryFile(kind, options, notes);
        List<Path> files = Benchmark.withoutItsFile(Folders.files(paths, notes), options, notes);
        List<Panel> parts = files.stream().map(reader::read).toList();
        return of(Join.of(paths.get(0), parts), options, notes);
    }

    /** Takes prices above 0 that have no dates, with a row for each period. */
    public static History ofPrices(
            Path file, List<String> names, double[][] prices, HistoryOptions options, Notes notes) {
        return of(new Panel(file, Kind.PRICES, names, Timeline.numbered(prices.length), prices), options, notes);
    }

    private static History of(Panel assets, HistoryOptions options, Notes notes) {
        Panel all = options.benchmark() == null ? assets : Benchmark.addTo(assets, options.benchmark(), options, notes);
        Map<String, Double> lastPrices = all.kind() == Kind.PRICES ? all.lastValues() : Map.of();
        Gaps gaps = new Gaps(options, notes);
        Panel complete = gaps.close(all);
        History history = complete.kind() == Kind.PRICES
                ? ofPrices(complete, lastPrices)
                : new History(complete.timeline().labels(), complete.names(), complete.values(), lastPrices);
        history.noteConstants(gaps.excluded(complete), notes);
        return history;
    }

    /** Each row of returns takes the place of the prices that it starts from. */
    private static History ofPrices(Panel panel, Map<String, Double> lastPrices) {
        double[][] prices = panel.values();
        double[][] returns = new double[prices.length - 1][];
        List<String> periods = panel.timeline().labels().subList(1, prices.length);
        for (int t = 0; t < returns.length; t++) {
            returns[t] = prices[t];
            for (int i = 0; i < returns[t].length; i++) {
                returns[t][i] = prices[t + 1][i] / prices[t][i] - 1;
                if (returns[t][i] > LARGEST_RETURN) {
                    throw new InputException(
                            panel.file(),
                            "the return of " + panel.names().get(i) + " for the period " + periods.get(t)
                                    + " is too large to compute a variance with");
                }
            }
        }
        return new History(periods, panel.names(), returns, lastPrices);
    }

    private void noteConstants(BitSet excluded, Notes notes) {
        List<String> constant = IntStream.range(0, names.size())
                .filter(i -> !excluded.get(i))
                .filter(i -> IntStream.range(1, returns.length).allMatch(t -> returns[t][i] == returns[0][i]))
                .mapToObj(names::get)
                .toList();
        if (!constant.isEmpty()) {
            notes.add("a constant series counts as free of risk, and may draw all the weight: " + Notes.some(constant));
        }
    }
}
