package io.cardopt.benchmarks.contest;

import io.cardopt.Options;
import io.cardopt.benchmarks.kernels.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Proofs that take a large tree on a dense covariance: {@code DenseTrees [column]... [case]...}. This checkout on two
 * threads always runs. The further columns are one-thread, scalar, earlier (the checkout in CARDOPT_EARLIER) and profile.
 */
public final class DenseTrees {
    private static final List<String> COLUMNS = List.of("one-thread", "scalar", "earlier", "profile");
    private static final double GAP = Options.defaults().gap();
    private static final int SECONDS = 60;

    private record Rival(String heading, Contestant contestant, SpeedUp speedUp) {
        Rival(String heading, Contestant contestant) {
            this(heading, contestant, new SpeedUp());
        }
    }

    private DenseTrees() {}

    public static void main(String[] arguments) {
        Selection selection = Selection.of(arguments, COLUMNS, Cases.DENSE);
        Map<String, Rival> rivals = new LinkedHashMap<>();
        rivals.put("one-thread", new Rival("one thread", Contestant.ONE_THREAD));
        rivals.put("scalar", new Rival("scalar `java`", Contestant.SCALAR));
        Contestant.earlier().ifPresent(earlier -> rivals.put("earlier", new Rival("the earlier checkout", earlier)));
        rivals.keySet().retainAll(selection.tables());
        boolean profiles = selection.tables().contains("profile");
        Table.start(
                "The time to a proof. The profile is of one thread.",
                Stream.of(
                                Stream.of("case", "objective", "two threads"),
                                rivals.values().stream().map(Rival::heading),
                                Stream.of("in native code").filter(heading -> profiles))
                        .flatMap(headings -> headings)
                        .toArray(String[]::new));
        for (String name : selection.cases()) {
            Timing own = Contestant.NATIVE.time(name, GAP, SECONDS);
            List<String> cells =
                    new ArrayList<>(List.of("`" + name + "`", Timing.digits(own.objective(), 8), own.proof()));
            for (Rival rival : rivals.values()) {
                Timing other = rival.contestant.time(name, GAP, SECONDS);
                rival.speedUp.add(own, other);
                cells.add(other.proof() + disagreement(own, other));
            }
            if (profiles) {
                cells.add(Timing.percent(Contestant.nativeShare(name, GAP, SECONDS)));
            }
            Table.row(cells.toArray());
        }
        rivals.values().forEach(rival -> rival.speedUp.print("Against " + rival.heading));
    }

    /** A quick proof is worth nothing if it is of another optimum. */
    private static String disagreement(Timing own, Timing other) {
        double larger = Math.max(Math.abs(own.objective()), Math.abs(other.objective()));
        boolean differs = Math.abs(own.objective() - other.objective()) > GAP * larger;
        return own.proven() && other.proven() && differs ? ", but of " + Timing.digits(other.objective(), 8) : "";
    }
}
