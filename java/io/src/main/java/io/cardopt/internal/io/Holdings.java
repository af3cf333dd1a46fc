package io.cardopt.internal.io;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.DataMeaning;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.Match;
import io.cardopt.internal.io.table.NameColumns;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Weights with names, as a person or a fund lists them. No weight is left out, but that of cash. */
record Holdings(ValueList list, Notes notes) {
    /** The whole of a name or a class, since "Cash America" is a stock. */
    private static final Pattern CASH = Pattern.compile("(?i)([a-z]{3}[ _/]|\\$)?cash([ _-][a-z]{3})?"
            + "|cash ?(&|and\\b|collateral|equivalent|balance).*|.*\\bmoney market\\b.*|u\\.?s\\.? dollars?"
            + "|(net )?other assets.*");

    /** How far from 100 the rounded percentages of a whole fund add up. */
    private static final double ROUNDING = 2;

    /** Returns a weight for each asset, which is 0 for one that has no row. */
    double[] of(List<String> assets) {
        Match match = new Match(assets, list.names());
        int[] totals = match.others()
                .filter(r -> Heading.of(list.names().get(r)).means(DataMeaning.TOTAL))
                .toArray();
        double[] weights = weights(match.positions(), totals);
        int[] held = match.others()
                .filter(r -> Math.abs(weights[r]) > 0 && Arrays.binarySearch(totals, r) < 0)
                .toArray();
        for (int row : held) {
            if (!isCash(row)) {
                throw match.unknown(row, "the input has no asset");
            }
        }
        match.noteLeftOut(IntStream.of(totals), "which sums up the others", notes);
        match.noteLeftOut(IntStream.of(held), "as cash, which is what the weights of the assets leave of 1", notes);
        match.noteLeftOut(
                match.others().filter(r -> !(Math.abs(weights[r]) > 0)),
                "with no weight, as the input has no asset of that name",
                notes);
        return Arrays.stream(match.positions())
                .mapToDouble(row -> row < 0 ? 0 : weights[row])
                .toArray();
    }

    private double[] weights(int[] needed, int[] totals) {
        double[] values = withSmallWeights(needed);
        double total = sum(values, IntStream.range(0, values.length).filter(r -> Arrays.binarySearch(totals, r) < 0));
        String heading = list.heading().cell().quoted();
        if (list.heading().means(AssetMeaning.MARKET_VALUE)
                && list.heading().unit() == Unit.PLAIN
                && total > 1 + ROUNDING / 100) {
            notes.add(list.file(), "the weights are each row's share of the column " + heading);
            return Arrays.stream(values).map(value -> value / total).toArray();
        }
        if (isOfFund() && list.heading().mentions(AssetMeaning.WEIGHT) && Math.abs(total - 100) <= ROUNDING) {
            notes.add(
                    list.file(), "the column " + heading + " adds up to " + (float) total + ", and is read as percent");
            return Arrays.stream(values).map(Unit.PERCENT::toFraction).toArray();
        }
        return values;
    }

    /** Vanguard writes "<0.01%" for a small weight, which the row's market value then gives. */
    private double[] withSmallWeights(int[] needed) {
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

    private boolean isCash(int row) {
        IntStream telling = IntStream.range(0, list.header().size())
                .filter(c -> NameColumns.isHeading(list.header().get(c))
                        || Heading.of(list.header().get(c)).means(AssetMeaning.ASSET_CLASS));
        return IntStream.concat(IntStream.of(list.nameColumn()), telling)
                .anyMatch(c -> CASH.matcher(list.body().text(row, c)).matches());
    }
}
