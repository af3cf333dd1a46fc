package io.cardopt.internal.io;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.CashLine;
import io.cardopt.internal.io.table.DataMeaning;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.Match;
import io.cardopt.internal.io.table.NameColumns;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Weights with names, as a person or a fund lists them. No weight is left out, but that of cash. */
record NamedWeights(ValueList list, Notes notes) {
    /** How far, relative to their total, the rounded weights of a whole fund may add up from it. */
    private static final double ROUNDING = 0.02;

    /** Returns a weight for each asset, which is 0 for one that has no row. */
    Weights of(List<String> assets) {
        Match match = new Match(assets, list.names());
        double[] values = values(match.positions());
        double sum = sum(values, IntStream.range(0, values.length));
        for (int row : match.others().filter(r -> isTotal(r, values[r], sum)).toArray()) {
            match.noteLeftOut(IntStream.of(row), "which sums up the others", notes);
            values[row] = 0;
        }
        int[] cash = match.others().filter(r -> Math.abs(values[r]) > 0).toArray();
        for (int row : cash) {
            if (!isCash(row, match.positions())) {
                throw match.unknown(row, "the input has no asset");
            }
        }
        match.noteLeftOut(IntStream.of(cash), "as cash, which is what the weights of the assets leave of 1", notes);
        match.noteLeftOut(
                match.others().filter(r -> !(Math.abs(values[r]) > 0) && !isTotal(r)),
                "with no weight, as the input has no asset of that name",
                notes);
        DoubleUnaryOperator toWeight = unit(sum(values, IntStream.range(0, values.length)));
        double[] weights = Arrays.stream(match.positions())
                .mapToDouble(row -> row < 0 ? 0 : toWeight.applyAsDouble(values[row]))
                .toArray();
        return new Weights(weights, cash.length == 0 ? null : toWeight.applyAsDouble(sum(values, IntStream.of(cash))));
    }

    private boolean isTotal(int row) {
        return Heading.of(list.names().get(row)).means(DataMeaning.TOTAL);
    }

    /** SUM is a ticker too. */
    private boolean isTotal(int row, double value, double sumOfAll) {
        return isTotal(row) && isNear(sumOfAll - value, value);
    }

    private static boolean isNear(double value, double target) {
        return Math.abs(value - target) <= ROUNDING * target;
    }

    /** The total of a whole portfolio shows a unit that the heading leaves unsaid, or states wrongly. */
    private DoubleUnaryOperator unit(double total) {
        Heading heading = list.heading();
        String column = "the column " + heading.cell().quoted();
        if (heading.unit() == Unit.PERCENT
                && isNear(total, 0.01)
                && !list.body().text(0, list.valueColumn()).contains("%")) {
            notes.add(list.file(), column + " adds up to 1, and is read as fractions");
            return Unit.PERCENT::fromFraction;
        }
        if (heading.means(AssetMeaning.MARKET_VALUE) && total > Percentages.LARGEST_TOTAL) {
            notes.add(list.file(), "the weights are each row's share of " + column);
            return value -> value / total;
        }
        if (isOfFund() && heading.mentions(AssetMeaning.WEIGHT) && isNear(total, 100)) {
            notes.add(list.file(), column + " adds up to " + (float) total + ", and is read as percent");
            return Unit.PERCENT::toFraction;
        }
        return DoubleUnaryOperator.identity();
    }

    /** Vanguard writes "<0.01%" for a small weight, which the row's market value then gives. */
    private double[] values(int[] needed) {
        Table body = list.body();
        int valueColumn = list.column(AssetMeaning.MARKET_VALUE);
        int[] stated = IntStream.range(0, body.height())
                .filter(r -> !body.text(r, list.valueColumn()).startsWith("<"))
                .toArray();
        if (valueColumn < 0 || stated.length == body.height() || stated.length == 0) {
            return list.values(needed);
        }
        double[] known =
                new ValueList(list.header(), body.withRows(stated), list.nameColumn(), list.valueColumn()).values();
        double[] weights = body.column(valueColumn).vector();
        double scale = Arrays.stream(known).sum() / sum(weights, IntStream.of(stated));
        Arrays.setAll(weights, r -> scale * weights[r]);
        IntStream.range(0, stated.length).forEach(k -> weights[stated[k]] = known[k]);
        notes.add(
                list.file(),
                "took " + Notes.count(body.height() - stated.length, "weight")
                        + " written with \"<\" from the market value");
        return weights;
    }

    private static double sum(double[] values, IntStream rows) {
        return rows.mapToDouble(r -> values[r]).filter(Double::isFinite).sum();
    }

    /** In a bare list, numbers that add up to 100 may be amounts. A fund has other columns for those. */
    private boolean isOfFund() {
        return Heading.find(list.header(), AssetMeaning.MARKET_VALUE, AssetMeaning.SHARES) >= 0
                || list.header().stream().filter(NameColumns::isHeading).count() > 1;
    }

    /** A column that says "Cash" of an asset of the input tells the kind of account, as Fidelity's "Type" does. */
    private boolean isCash(int row, int[] assets) {
        IntStream classes = Heading.findAll(list.header(), AssetMeaning.ASSET_CLASS)
                .filter(c -> !Heading.of(list.header().get(c)).key().equals("type")
                        || IntStream.of(assets).noneMatch(asset -> asset >= 0 && saysCash(asset, c)));
        IntStream names = IntStream.range(0, list.header().size())
                .filter(c -> NameColumns.isHeading(list.header().get(c)));
        return CashLine.isNamed(list.names().get(row).text())
                || IntStream.concat(names, classes).anyMatch(c -> saysCash(row, c));
    }

    private boolean saysCash(int row, int column) {
        return CashLine.isDescribedBy(list.body().text(row, column));
    }
}
