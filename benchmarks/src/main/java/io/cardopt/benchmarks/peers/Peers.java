package io.cardopt.benchmarks.peers;

import io.cardopt.Options;
import io.cardopt.Result;
import io.cardopt.Status;
import io.cardopt.benchmarks.reference.Case;
import io.cardopt.benchmarks.reference.ReferenceSet;
import io.cardopt.benchmarks.reference.ReferenceTables;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Times cardopt, SCIP and ojAlgo on a fixed sample of the reference sets, one thread each, and prints a Markdown table.
 * The argument is the time limit in seconds, 30 by default. A solver that proves nothing counts with the limit.
 */
public final class Peers {
    private record Sample(ReferenceSet set, int... places) {}

    /** Spread over the sizes, the families and the limits of each set. */
    private static final List<Sample> SAMPLES = List.of(
            new Sample(ReferenceSet.MV_CARDINALITY, 0, 61, 122, 183, 244, 401),
            new Sample(ReferenceSet.MV_BUY_IN, 2, 45),
            new Sample(ReferenceSet.ORLIB, 5, 17, 38, 47),
            new Sample(ReferenceSet.SP500, 1, 2));

    private Peers() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int seconds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 30;
        ReferenceTables.warmUp();
        Map<Peer, List<Double>> logRatios = new EnumMap<>(Peer.class);
        System.out.println("| case | cardopt | SCIP | ojAlgo |\n|---|---|---|---|");
        for (Sample sample : SAMPLES) {
            for (int place : sample.places) {
                Case problem = sample.set.get(place);
                Answer own = solve(problem, seconds);
                StringBuilder row = new StringBuilder("| " + problem + " | " + describe(own, problem));
                for (Peer peer : Peer.values()) {
                    Answer answer = peer.solve(sample.set, place, seconds);
                    logRatios
                            .computeIfAbsent(peer, key -> new ArrayList<>())
                            .add(Math.log(charged(answer, seconds) / charged(own, seconds)));
                    row.append(" | ").append(describe(answer, problem));
                }
                System.out.println(row.append(" |"));
            }
        }
        logRatios.forEach((peer, logs) -> System.out.printf(
                Locale.ROOT,
                "%n%s takes %.0f times as long (geometric mean).%n",
                peer,
                Math.exp(logs.stream().mapToDouble(v -> v).average().orElseThrow())));
    }

    private static Answer solve(Case problem, int seconds) {
        Result result = problem.solve(Options.builder()
                .threads(1)
                .gap(Peer.GAP)
                .timeLimit(Duration.ofSeconds(seconds))
                .build());
        return Answer.of(
                problem, result.statistics().time().toNanos() / 1e9, result.status() == Status.OPTIMAL, result.x());
    }

    private static double charged(Answer answer, int seconds) {
        return answer.proven() ? answer.seconds() : seconds;
    }

    private static String describe(Answer answer, Case problem) {
        if (Double.isInfinite(answer.variance())) {
            return "no answer";
        }
        String time = answer.proven() ? String.format(Locale.ROOT, "%.3g s", answer.seconds()) : "no proof";
        return String.format(Locale.ROOT, "%s, %+.3f%%", time, 100 * (answer.variance() / problem.reference() - 1));
    }
}
