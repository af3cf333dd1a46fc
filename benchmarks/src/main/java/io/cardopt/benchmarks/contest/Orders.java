package io.cardopt.benchmarks.contest;

import io.cardopt.benchmarks.kernels.Table;
import java.util.List;

/** The tables of {@link Markets} on minimum trades, fees, sides, whole shares and a limit on the tracking error. */
final class Orders {
    private static final double LOOSE = 1e-3;

    /** With few names or few shares, the root's gap is about 1%. */
    private static final List<String> HARD = List.of("tickets-500-60", "shares-500-100");

    private static final double HARD_GAP = 0.015;
    private static final int HARD_SECONDS = 2;
    private static final int SECONDS = 10;

    private Orders() {}

    static void time(List<String> rows) {
        Table.start(
                "Warm, on two threads. Excess is how much worse than the best known value.",
                "case",
                "asked",
                "time",
                "objective",
                "excess",
                "gap");
        for (String name : rows) {
            IndexFund fund = IndexFund.named(name);
            row(fund, Timing.digits(100 * gap(name), 2) + "%", Contestant.NATIVE.time(name, gap(name), SECONDS));
            if (HARD.contains(name)) {
                row(fund, "0.1% within " + HARD_SECONDS + " s", Contestant.NATIVE.time(name, LOOSE, HARD_SECONDS));
            }
            if (fund.flags().contains("--whole-shares")) {
                Timing rounded =
                        new Timing(Double.NaN, false, RoundedShares.objective(fund, LOOSE), Double.NaN, Double.NaN);
                Table.row("`" + name + "`", "rounding afterwards", "", objective(rounded), rounded.excess(fund), "");
            }
        }
    }

    static void scip(List<String> rows, int seconds) {
        Table.start("On one thread each.", "case", "asked", "cardopt", "excess", "SCIP", "excess");
        for (String name : rows) {
            IndexFund fund = IndexFund.named(name);
            Timing own = Contestant.ONE_THREAD.time(name, gap(name), seconds);
            Timing peer = Contestant.scip(name, gap(name), seconds);
            Table.row(
                    "`" + name + "`",
                    Timing.digits(100 * gap(name), 2) + "%",
                    own.proof(),
                    own.excess(fund),
                    peer.proof(),
                    peer.excess(fund));
        }
    }

    private static double gap(String name) {
        return HARD.contains(name) ? HARD_GAP : LOOSE;
    }

    private static void row(IndexFund fund, String asked, Timing found) {
        String gap = Double.isNaN(found.gap()) ? "no bound" : Timing.digits(100 * found.gap(), 2) + "%";
        Table.row("`" + fund.name() + "`", asked, found.time(), objective(found), found.excess(fund), gap);
    }

    private static String objective(Timing found) {
        return found.hasAnswer() ? Timing.digits(found.objective(), 8) : "no answer";
    }
}
