package io.cardopt.internal.io.report;

import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.ScenarioRisk;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Text for a terminal: lists in columns, and lines with a label. */
final class Lines {
    /** The least width of a list's column, which a weight with its sign fits. */
    private static final int LIST_COLUMN = 10;

    private final StringBuilder text = new StringBuilder();
    private final String layout;

    Lines(int labelWidth) {
        layout = "%-" + labelWidth + "s %s\n";
    }

    void add(String label, String value) {
        text.append(Text.format(layout, label, Text.printable(value)));
    }

    void addBlank() {
        text.append('\n');
    }

    /**
     * Adds rows under their headings. Names come last, so that neither their length nor their script upsets the
     * columns.
     */
    void addList(List<List<String>> rows) {
        int numbers = rows.get(0).size() - 1;
        String pattern = IntStream.range(0, numbers)
                .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).reduce(LIST_COLUMN, Math::max))
                .mapToObj(width -> "%" + width + "s")
                .collect(Collectors.joining("  ", "", "   %s\n"));
        rows.forEach(row -> text.append(
                Text.format(pattern, row.stream().map(Text::printable).toArray())));
        addBlank();
    }

    /** Adds the figures of one portfolio, or of several side by side. */
    void addStandings(List<Standing> standings, String unit) {
        addRow("assets", standings, standing -> String.valueOf(standing.assets()), "");
        if (Standing.anyHasCash(standings)) {
            addRow("cash", standings, standing -> Text.format("%.6f", standing.cash()), "");
        }
        addRate("mean return", standings, Standing::meanReturn, unit);
        addRate("volatility", standings, Standing::volatility, unit);
        addRate("variance", standings, standing -> standing.volatility() * standing.volatility(), unit);
        addRate("tracking error", standings, Standing::trackingError, unit);
    }

    /** Adds their figures on scenarios, if they have any. */
    void addScenarios(List<Standing> standings) {
        List<ScenarioRisk> risks =
                standings.stream().flatMap(each -> each.scenarios().stream()).toList();
        if (!risks.isEmpty()) {
            ScenarioFigures.addTo(this, risks);
        }
    }

    private void addRate(String label, List<Standing> standings, ToDoubleFunction<Standing> rate, String unit) {
        if (!Double.isNaN(rate.applyAsDouble(standings.get(0)))) {
            addRow(label, standings, standing -> Text.value(rate.applyAsDouble(standing)), unit);
        }
    }

    /** Adds a cell for each item, in the columns of {@link #addStandings}. */
    <T> void addRow(String label, List<T> items, Function<T, String> cell, String unit) {
        String cells = items.stream()
                .map(item -> Text.format("%-15s", cell.apply(item)))
                .collect(Collectors.joining());
        add(label, cells.stripTrailing() + unit);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
