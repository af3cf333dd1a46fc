package io.cardopt.benchmarks.contest;

import io.cardopt.benchmarks.kernels.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Index funds of hundreds and thousands of names, on factor models: {@code Markets [table]... [case]... [seconds=N]}.
 * The tables are search, proof, large, kernels, orders, scip and scip-orders; N is the time limit of the last two. The
 * checkout in CARDOPT_EARLIER, if there is one, runs beside this one.
 */
public final class Markets {
    private static final List<String> TABLES =
            List.of("search", "proof", "large", "kernels", "orders", "scip", "scip-orders");
    private static final String LARGEST = "track-9000-2000";
    private static final double LOOSE = 1e-3;
    private static final double TIGHT = 1e-4;
    private static final int SECONDS = 10;
    private static final int SCIP_SECONDS = 30;

    private final List<String> names =
            IndexFund.references().stream().map(IndexFund::name).toList();
    private final List<String> withOrders =
            IndexFund.withOrders().stream().map(IndexFund::name).toList();
    private final Optional<Contestant> earlier = Contestant.earlier();
    private final Selection selection;
    private final int scipSeconds;

    private Markets(String[] arguments) {
        Predicate<String> isLimit = Pattern.compile("seconds=[1-9][0-9]*").asMatchPredicate();
        scipSeconds = Stream.of(arguments)
                .filter(isLimit)
                .mapToInt(word -> Integer.parseInt(word.substring(word.indexOf('=') + 1)))
                .findFirst()
                .orElse(SCIP_SECONDS);
        selection = Selection.of(
                Stream.of(arguments).filter(isLimit.negate()).toArray(String[]::new),
                TABLES,
                Stream.of(names, withOrders, List.of(IndexFund.GENERATED.name(), IndexFund.HIGHEST_RETURN.name()))
                        .flatMap(List::stream)
                        .toList());
    }

    public static void main(String[] arguments) {
        Markets markets = new Markets(arguments);
        markets.table("search", markets.names, markets::search);
        markets.table("proof", markets.names, markets::proof);
        markets.table("large", List.of(IndexFund.GENERATED.name()), markets::large);
        markets.table("kernels", List.of(LARGEST), Markets::kernels);
        markets.table(
                "orders",
                Stream.concat(markets.withOrders.stream(), Stream.of(IndexFund.HIGHEST_RETURN.name()))
                        .toList(),
                Orders::time);
        markets.table("scip", List.of("track-500-50", "track-500-250", "track-3000-300"), markets::scip);
        markets.table("scip-orders", markets.withOrders, rows -> Orders.scip(rows, markets.scipSeconds));
    }

    private void table(String table, List<String> cases, Consumer<List<String>> printer) {
        List<String> rows = selection.rows(table, cases);
        if (!rows.isEmpty()) {
            printer.accept(rows);
        }
    }

    /** Returns the first cell of a row, and then the cells of this checkout and of the earlier one. */
    private String[] sideBySide(String first, Function<Contestant, List<String>> cells) {
        return Stream.concat(
                        Stream.of(first),
                        Stream.concat(Stream.of(Contestant.NATIVE), earlier.stream())
                                .flatMap(contestant -> cells.apply(contestant).stream()))
                .toArray(String[]::new);
    }

    private void start(String caption, String... headings) {
        Table.start(
                caption,
                sideBySide(
                        "case",
                        contestant -> Stream.of(headings)
                                .map(heading -> (contestant.equals(Contestant.NATIVE) ? "" : "earlier: ") + heading)
                                .toList()));
    }

    private void row(String name, Function<Contestant, List<String>> cells) {
        Table.row((Object[]) sideBySide("`" + name + "`", cells));
    }

    private void search(List<String> rows) {
        start("With `--no-proof`. Excess is the distance above the best known value.", "excess", "time");
        for (String name : rows) {
            row(name, contestant -> {
                Timing found = contestant.time(name, Contestant.NO_PROOF, SECONDS);
                return List.of(found.excess(IndexFund.named(name).bestKnown()), found.time());
            });
        }
    }

    private void proof(List<String> rows) {
        start("The time to a proof.", "to 0.1%", "to 0.01%");
        SpeedUp speedUp = new SpeedUp();
        for (String name : rows) {
            List<Timing> tight = new ArrayList<>();
            row(name, contestant -> {
                Timing loose = contestant.time(name, LOOSE, SECONDS);
                tight.add(contestant.time(name, TIGHT, SECONDS));
                return List.of(loose.proof(), tight.get(tight.size() - 1).proof());
            });
            if (earlier.isPresent() && IndexFund.named(name).wasProven()) {
                speedUp.add(tight.get(0), tight.get(1));
            }
        }
        speedUp.print("To 0.01%, against the earlier checkout, on the rows that the reference lists as proven");
    }

    private void large(List<String> rows) {
        start("Generated assets, beside the largest market. Memory is the process's peak.", "to 0.01%", "resident");
        for (String name : Stream.concat(Stream.of(LARGEST), rows.stream()).toList()) {
            row(name, contestant -> {
                Timing found = contestant.time(name, TIGHT, SECONDS);
                return List.of(found.proof(), Timing.digits(found.peakBytes() / 1e6, 3) + " MB");
            });
        }
    }

    private static void kernels(List<String> rows) {
        Table.start("To 0.01%. The profile is of one thread.", "case", "`native`", "scalar `java`", "in native code");
        SpeedUp speedUp = new SpeedUp();
        for (String name : rows) {
            Timing own = Contestant.NATIVE.time(name, TIGHT, SECONDS);
            Timing scalar = Contestant.SCALAR.time(name, TIGHT, SECONDS);
            double share = Contestant.nativeShare(name, TIGHT, SECONDS);
            Table.row("`" + name + "`", own.proof(), scalar.proof(), Timing.percent(share));
            speedUp.add(own, scalar);
        }
        speedUp.print("`native` against scalar `java`");
    }

    private void scip(List<String> rows) {
        Table.start("To 0.01%, on one thread each.", "case", "cardopt", "excess", "SCIP", "excess");
        for (String name : rows) {
            double best = IndexFund.named(name).bestKnown();
            Timing own = Contestant.ONE_THREAD.time(name, TIGHT, scipSeconds);
            Timing peer = Contestant.scip(name, TIGHT, scipSeconds);
            Table.row("`" + name + "`", own.proof(), own.excess(best), peer.proof(), peer.excess(best));
        }
    }
}
