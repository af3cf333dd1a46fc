package io.cardopt.benchmarks.tail;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.portfolio.Portfolio;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * Searches and proves the cases of {@code tail_risk.csv} beside HiGHS, on one thread each, and prints a Markdown table.
 * The argument {@code alone} leaves HiGHS out. A solver that proves nothing counts with the limit.
 */
public final class TailRisk {
    private static final int SECONDS = 60;

    private TailRisk() {}

    public static void main(String[] args) {
        boolean withPeer = !List.of(args).contains("alone");
        Options proof = Options.builder()
                .threads(1)
                .timeLimit(Duration.ofSeconds(SECONDS))
                .build();
        Options search = proof.toBuilder().proof(false).build();
        List<TailCase> cases = TailCase.all();
        cases.forEach(problem -> problem.solve(search)); // Warms up the compilers.
        System.out.println(
                "| objective | data | k | `--no-proof`: excess | time | optimum: excess | proof | nodes | HiGHS |");
        System.out.println("|---|---|---|---|---|---|---|---|---|");
        double logRatios = 0;
        for (TailCase problem : cases) {
            Portfolio found = problem.solve(search);
            Portfolio proven = problem.solve(proof);
            HighsModel.Answer own = new HighsModel.Answer(seconds(proven), proven.status() == Status.OPTIMAL);
            HighsModel.Answer peer = withPeer ? HighsModel.solve(problem, SECONDS) : own;
            logRatios += Math.log(charged(peer) / charged(own));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.2g s | %s | %s | %,d | %s |%n",
                    problem,
                    excess(found, problem),
                    seconds(found),
                    excess(proven, problem),
                    describe(own),
                    proven.result().statistics().nodes(),
                    withPeer ? describe(peer) : "");
        }
        if (withPeer) {
            System.out.printf(
                    Locale.ROOT,
                    "%nHiGHS takes %.0f times as long (geometric mean).%n",
                    Math.exp(logRatios / cases.size()));
        }
    }

    private static double seconds(Portfolio portfolio) {
        return portfolio.time().toNanos() / 1e9;
    }

    private static double charged(HighsModel.Answer answer) {
        return answer.proven() ? answer.seconds() : SECONDS;
    }

    private static String describe(HighsModel.Answer answer) {
        return answer.proven() ? String.format(Locale.ROOT, "%.2g s", answer.seconds()) : "no proof";
    }

    /** The reference has ten digits. */
    private static String excess(Portfolio portfolio, TailCase problem) {
        double excess = portfolio.objective() / problem.bestKnown() - 1;
        return Math.abs(excess) < 1e-8 ? "0" : String.format(Locale.ROOT, "%.2g%%", 100 * excess);
    }
}
