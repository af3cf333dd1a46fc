package io.cardopt.internal.io.holdings;

import io.cardopt.internal.io.SavedResult;
import io.cardopt.internal.io.Weights;
import io.cardopt.internal.io.WeightsFile;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Source;
import io.cardopt.internal.io.table.Tables;
import io.cardopt.internal.io.table.TextFile;
import io.cardopt.internal.io.table.WholeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The file of {@code --current}. Its headings tell shares from values, and any other numbers must be weights. */
public final class PositionsFile {
    /** What the rounding of a result's weights may add up to. */
    private static final double ROUNDING = 1e-12;

    private final Path path;
    private final List<String> assets;
    private final Notes notes;

    private PositionsFile(Path path, List<String> assets, Notes notes) {
        this.path = path;
        this.assets = assets;
        this.notes = notes;
    }

    /** Returns the holdings by the names of these assets, or throws {@link InputException}. */
    public static Positions read(Path file, List<String> assets, Notes notes) {
        return Source.read(file, new PositionsFile(file, assets, notes)::read);
    }

    private Positions read(Source source) throws IOException {
        if (Tables.isWorkbook(source)) {
            return of(WholeFile.ofWorkbook(source, notes));
        }
        TextFile text = new TextFile(source);
        return SavedResult.isOne(text) ? of(SavedResult.read(text, assets)) : of(WholeFile.ofText(text, notes));
    }

    private Positions of(WholeFile file) {
        ActivityStatement statement = new ActivityStatement(file.cells());
        int[] rows = statement.isOne()
                ? statement.positions()
                : IntStream.range(0, file.cells().height()).toArray();
        List<Section> sections = new Sections(file, new Names.Index(assets), notes).among(rows);
        if (sections.isEmpty()) {
            Weights weights = WeightsFile.ofHoldings(file.firstTable(), assets, notes);
            return Positions.ofWeights(byName(weights.ofAssets(), weight -> weight), weights.cash());
        }
        Ledger ledger = new Ledger(path, assets, notes);
        if (statement.isOne()) {
            statement.addCashTo(ledger);
        }
        for (Section section : sections) {
            List<Line> lines = section.lines();
            refuseFractionsOfOne(section.header(), lines);
            lines.forEach(ledger::add);
        }
        return ledger.close();
    }

    /** People also say "shares" and "value" of the parts of a whole. */
    private static void refuseFractionsOfOne(Header header, List<Line> lines) {
        Cell heading = header.cells().get(header.amounts().findFirst().orElseThrow());
        boolean isVague =
                header.amounts().count() == 1 && Heading.key(heading.text()).matches("shares|values?");
        double[] sizes = lines.stream()
                .filter(line -> line.hasAmount() && !line.isTotal(false))
                .mapToDouble(Line::size)
                .toArray();
        if (isVague
                && Line.agree(Arrays.stream(sizes).sum(), 1)
                && Arrays.stream(sizes).anyMatch(size -> size % 1 != 0)) {
            throw heading.error("the numbers below " + heading.quoted() + " add up to 1; head the column \"weight\" if"
                    + " they are weights, and otherwise \"quantity\" or \"market value\"");
        }
    }

    /** Costs that were paid from the budget are gone, so the account is what the result holds. */
    private Positions of(SavedResult result) {
        if (!result.hasPortfolio()) {
            throw new InputException(path, "this result has no portfolio");
        }
        if (!result.isAlone()) {
            throw new InputException(path, "there are several results, so keep the line of one");
        }
        double invested = Arrays.stream(result.weights()).sum();
        double cash = Double.isNaN(result.cash()) ? 1 - invested : result.cash();
        if (Double.isNaN(result.capital())) {
            double left = Math.abs(invested + cash - 1) > ROUNDING ? invested + cash : 1;
            return Positions.ofWeights(byName(result.weights(), weight -> weight / left), cash / left);
        }
        Map<String, Double> shares = byName(result.shares(), count -> count);
        Map<String, Double> values = byName(result.weights(), weight -> weight * result.capital());
        values.keySet().removeAll(shares.keySet());
        return new Positions(Map.of(Measure.SHARES, shares, Measure.VALUE, values), cash * result.capital(), Map.of());
    }

    private Map<String, Double> byName(double[] amounts, DoubleUnaryOperator change) {
        Map<String, Double> held = new LinkedHashMap<>();
        IntStream.range(0, amounts.length)
                .filter(i -> amounts[i] != 0)
                .forEach(i -> held.put(assets.get(i), change.applyAsDouble(amounts[i])));
        return held;
    }
}
