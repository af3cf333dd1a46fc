package io.cardopt.internal.io.holdings;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.CashLine;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds up the lines of an export. Each is an asset of the input, cash, a total or void; any other is an error. */
final class Ledger {
    private final Path file;
    private final List<String> assets;
    private final Names.Index index;
    private final Notes notes;
    private final Map<Measure, Map<String, Double>> amounts = new EnumMap<>(Measure.class);
    private final Map<String, Double> prices = new LinkedHashMap<>();
    private final Map<String, Line> firstLines = new HashMap<>();
    private final Set<String> repeated = new LinkedHashSet<>();
    private final Set<String> cashNames = new LinkedHashSet<>();
    private final List<String> leftOut = new ArrayList<>();
    private @Nullable Double cash;
    private String currency = "";
    private double sum;
    private double sumSinceTotal;

    Ledger(Path file, List<String> assets, Notes notes) {
        this.file = file;
        this.assets = assets;
        this.notes = notes;
        index = new Names.Index(assets);
    }

    void add(Line line) {
        int asset = index.find(line.name().text());
        if (asset >= 0 && !isCashDespite(assets.get(asset), line)) {
            line.requireWidth(false);
            addHolding(assets.get(asset), line);
        } else if (line.isTotal(addsUp(line))) {
            checkTotal(line);
        } else if (line.isCash()) {
            line.requireWidth(true);
            addCash(line.label(), line.cash());
            requireOneCurrency(line.name(), line.text(Field.CURRENCY));
        } else if (line.isVoid()) {
            leftOut.add(line.label().quoted());
        } else {
            throw unknown(line);
        }
    }

    /** CASH and USD are tickers too. A row of the asset is spelled like it, and has shares if the table has any. */
    private static boolean isCashDespite(String asset, Line line) {
        boolean lacksShares =
                Double.isNaN(line.shares()) && line.section().header().shares() != Header.NONE;
        return CashLine.isNamed(line.name().text())
                && line.isCash()
                && (lacksShares || !line.name().text().equals(asset));
    }

    private static InputException unknown(Line line) {
        return line.name()
                .error(
                        (line.name().isGap()
                                        ? "the holding "
                                                + (line.label().isWord()
                                                        ? line.label().quoted() + " "
                                                        : "") + "has no name"
                                        : "the input has no asset named "
                                                + line.name().quoted())
                                + "; a holding cannot be left out: add it to the input, or remove the row to keep it outside the portfolio");
    }

    private void addHolding(String asset, Line line) {
        if (line.isVoid()) {
            leftOut.add(line.name().quoted());
            return;
        }
        if (!line.hasAmount()) {
            throw line.name().error(line.name().quoted() + " has no number of shares and no value");
        }
        requireOneCurrency(line.name(), line.text(Field.CURRENCY));
        requireFurtherLot(asset, line);
        Measure measure = Math.abs(line.shares()) > 0 ? Measure.SHARES : Measure.VALUE;
        double amount = line.sign() * Math.abs(measure == Measure.SHARES ? line.shares() : line.value());
        amounts.computeIfAbsent(measure, key -> new LinkedHashMap<>()).merge(asset, amount, Double::sum);
        count(line.sign() * Math.abs(line.size()));
        if (!Double.isNaN(line.unitPrice())) {
            prices.putIfAbsent(asset, line.unitPrice());
        }
        if (line.price() > 0 && line.unitPrice() != line.price()) {
            notes.add(
                    file,
                    "the value of " + asset + " is not its shares times its price, so its price is taken as"
                            + " its value over its shares");
        }
    }

    /** Rows of one table are lots. Those of another kind of table, or of another day, may be the same shares again. */
    private void requireFurtherLot(String asset, Line line) {
        Line first = firstLines.putIfAbsent(asset, line);
        if (first == null) {
            return;
        }
        boolean isSameTable = first.section().header().isLike(line.section().header());
        if (!isSameTable || !first.text(AssetMeaning.AS_OF).equals(line.text(AssetMeaning.AS_OF))) {
            throw line.name()
                    .error(line.name().quoted() + " is also in row "
                            + first.name().row()
                            + (isSameTable
                                    ? ", with another date; keep one day, or remove the dates if the rows are lots"
                                    : ", in another table; keep one of the tables"));
        }
        repeated.add(asset);
    }

    void addCash(Cell label, double amount) {
        cash = cash == null ? amount : cash + amount;
        count(amount);
        if (!label.text().equalsIgnoreCase("cash")) {
            cashNames.add(label.quoted());
        }
    }

    void requireOneCurrency(Cell place, String stated) {
        currency = currency.isEmpty() && stated.matches("\\p{L}+") ? stated : currency;
        if (stated.matches("\\p{L}+") && !stated.equalsIgnoreCase(currency)) {
            throw place.error("this is in " + stated + ", but the account is in " + currency
                    + "; state all holdings in one currency");
        }
    }

    private void count(double size) {
        sum += Double.isNaN(size) ? 0 : size;
        sumSinceTotal += Double.isNaN(size) ? 0 : size;
    }

    private boolean addsUp(Line total) {
        return Line.agree(total.size(), sumSinceTotal) || Line.agree(total.size(), sum);
    }

    private void checkTotal(Line total) {
        if (!Double.isNaN(total.value()) && !addsUp(total)) {
            notes.add(
                    file,
                    "the total in row " + total.name().row() + " is " + Text.money(total.value())
                            + ", but the rows above it add up to " + Text.money(sumSinceTotal));
        }
        sumSinceTotal = 0;
    }

    Positions close() {
        if (amounts.isEmpty() && cash == null) {
            throw new InputException(file, "it lists no holding; for an empty account, add a line of cash with 0");
        }
        note("added up the rows of ", List.copyOf(repeated), "");
        note("took ", List.copyOf(cashNames), " as cash");
        note("left out ", leftOut, ", with nothing held");
        return new Positions(amounts, cash, prices);
    }

    private void note(String before, List<String> items, String after) {
        if (!items.isEmpty()) {
            notes.add(file, before + Notes.some(items) + after);
        }
    }
}
