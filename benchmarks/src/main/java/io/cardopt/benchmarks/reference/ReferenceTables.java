package io.cardopt.benchmarks.reference;

import io.cardopt.Options;
import io.cardopt.Result;
import io.cardopt.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Solves whole reference sets in each mode, warm and on all cores, and prints a Markdown table. The arguments name the
 * sets; by default all are run.
 */
public final class ReferenceTables {
    private static final Duration WARM_UP = Duration.ofSeconds(5);

    /** How far a value may lie outside the published bounds, which are rounded. */
    private static final double PUBLISHED_ROUNDING = 1e-6;

    private record Solved(Case problem, Result result) {
        double millis() {
            return result.statistics().time().toNanos() / 1e6;
        }

        double excess() {
            return problem.excess(result);
        }
    }

    private ReferenceTables() {}

    public static void main(String[] arguments) {
        List<ReferenceSet> sets = arguments.length == 0
                ? List.of(ReferenceSet.values())
                : Arrays.stream(arguments).map(ReferenceSet::valueOf).toList();
        warmUp();
        List<String> notes = new ArrayList<>();
        System.out.println(
                "| set | mode | cases | within 1% | within 0.01% | worst excess | proven | worst gap | worst violation | median ms | slowest ms |");
        System.out.println("|---".repeat(11) + "|");
        for (ReferenceSet set : sets) {
            for (Mode mode : Mode.values()) {
                List<Solved> solved = solve(set, mode);
                printRows(set, mode, solved);
                solved.stream()
                        .filter(s -> mode == Mode.PROOF && isNoteworthy(s))
                        .forEach(s -> notes.add(note(s)));
            }
        }
        System.out.println();
        notes.forEach(System.out::println);
    }

    /** Runs small cases of each kind until the compiler has had its time. */
    public static void warmUp() {
        List<Case> cases = new ArrayList<>(ReferenceSet.MV_CARDINALITY.cases(41));
        cases.addAll(ReferenceSet.MV_BUY_IN.cases(23));
        cases.addAll(ReferenceSet.ORLIB.cases(3));
        cases.add(ReferenceSet.SP500.get(2));
        for (long end = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() < end; ) {
            cases.forEach(problem -> problem.solve(Options.defaults()));
        }
    }

    private static List<Solved> solve(ReferenceSet set, Mode mode) {
        Options options = mode.options()
                .timeLimit(Duration.ofSeconds(set == ReferenceSet.MV_BUY_IN ? 60 : 10))
                .build();
        return set.cases(1).stream()
                .map(problem -> new Solved(problem, problem.solve(options)))
                .toList();
    }

    private static void printRows(ReferenceSet set, Mode mode, List<Solved> solved) {
        if (solved.size() <= 4) {
            solved.forEach(s -> printRow(s.problem.name(), mode, List.of(s)));
            return;
        }
        printRow(set.name(), mode, solved);
        if (set == ReferenceSet.MV_CARDINALITY) {
            List<Solved> small =
                    solved.stream().filter(s -> s.problem.risk().size() == 200).toList();
            printRow("n = 200", mode, small);
            printRow(
                    "n = 200, k <= 10",
                    mode,
                    small.stream().filter(s -> s.problem.maxAssets() <= 10).toList());
        }
    }

    private static void printRow(String name, Mode mode, List<Solved> solved) {
        double[] millis = solved.stream().mapToDouble(Solved::millis).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %d | %d | %d | %.5f%% | %d | %s | %.0e | %.1f | %.1f |%n",
                name,
                mode,
                solved.size(),
                count(solved, s -> s.excess() <= 1e-2),
                count(solved, s -> s.excess() <= 1e-4),
                100 * worst(solved, Solved::excess),
                count(solved, s -> s.result.status() == Status.OPTIMAL),
                mode == Mode.PROOF
                        ? String.format(
                                Locale.ROOT,
                                "%.3f%%",
                                100 * worst(solved, s -> s.result.gap().orElse(Double.NaN)))
                        : "",
                worst(solved, s -> s.result.hasSolution() ? s.problem.violation(s.result.x()) : Double.NaN),
                (millis[(millis.length - 1) / 2] + millis[millis.length / 2]) / 2,
                millis[millis.length - 1]);
    }

    private static long count(List<Solved> solved, Predicate<Solved> holds) {
        return solved.stream().filter(holds).count();
    }

    private static double worst(List<Solved> solved, ToDoubleFunction<Solved> figure) {
        return solved.stream().mapToDouble(figure).max().orElseThrow();
    }

    /** A value outside the published bounds, or below the best known one, deserves a look. */
    private static boolean isNoteworthy(Solved solved) {
        Case problem = solved.problem;
        double least = problem.referenceBound() > 0 ? problem.referenceBound() : problem.reference();
        return Math.abs(solved.excess()) > PUBLISHED_ROUNDING
                && (solved.excess() > 0 || solved.result.objective() < least * (1 - PUBLISHED_ROUNDING));
    }

    private static String note(Solved solved) {
        return String.format(
                Locale.ROOT,
                "- %s: %s, bound %.9g; reference %.9g, its bound %.9g",
                solved.problem,
                solved.result,
                solved.result.bound().orElse(Double.NaN),
                solved.problem.reference(),
                solved.problem.referenceBound());
    }
}
