package io.cardopt.benchmarks.papers;

import io.cardopt.Result;
import io.cardopt.Status;
import io.cardopt.benchmarks.reference.ReferenceTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs the papers' experiments and prints Markdown tables. The argument names the SVG file of the profile. */
public final class Papers {
    private static final Duration ROBUST_LIMIT = Duration.ofSeconds(2);

    private Papers() {}

    public static void main(String[] arguments) throws IOException {
        ReferenceTables.warmUp();
        printAcademic();
        Map<Entrant, Scores> scores = printLimited();
        Path picture = Path.of(arguments.length > 0 ? arguments[0] : "profile.svg");
        Files.writeString(
                picture,
                PerformanceProfile.draw("Share of Broesamle's 300 portfolio cases solved within a distance", scores));
        printRobust();
    }

    private static void printAcademic() {
        System.out.println("| method | pilot, of 441 | EXP1, of 441 | Rosenbrock, of 96 |\n|---|---|---|---|");
        for (Entrant entrant : Entrant.values()) {
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %d | %d |%n",
                    entrant.label(),
                    AcademicProblems.pilot(entrant),
                    AcademicProblems.sensitivity(entrant),
                    AcademicProblems.rosenbrock(entrant));
        }
    }

    private static Map<Entrant, Scores> printLimited() {
        printHeader();
        Map<Entrant, Scores> all = new EnumMap<>(Entrant.class);
        for (Entrant entrant : Entrant.values()) {
            Scores scores = PortfolioExperiments.limited(entrant, 1);
            all.put(entrant, scores);
            printRow(entrant, scores);
        }
        return all;
    }

    private static void printRobust() {
        printHeader();
        List<Result> automatic = PortfolioExperiments.robust(
                Entrant.AUTO.options().toBuilder().timeLimit(ROBUST_LIMIT).build(), 1);
        printRow(
                Entrant.AUTO,
                PortfolioExperiments.score(automatic, i -> automatic.get(i).objective()));
        double least = 0;
        for (Entrant entrant : PortfolioExperiments.PENALISED) {
            Scores scores = PortfolioExperiments.score(
                    PortfolioExperiments.robust(entrant.options(), 1),
                    i -> automatic.get(i).objective());
            least = Math.min(least, scores.leastExcess());
            printRow(entrant, scores);
        }
        long proven = automatic.stream()
                .filter(result -> result.status() == Status.OPTIMAL)
                .count();
        System.out.printf(
                Locale.ROOT,
                "%nauto proves %d of %d; no named method is better by more than %.0e.%n",
                proven,
                automatic.size(),
                0 - least);
    }

    private static void printHeader() {
        System.out.println("\n| method | failures | within 0.01% | within 1% | within 10% | median ms, n = 200 |\n"
                + "|---".repeat(6) + "|");
    }

    private static void printRow(Entrant entrant, Scores scores) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %d | %.0f |%n",
                entrant.label(),
                scores.failures(),
                scores.within(1e-4),
                scores.within(0.01),
                scores.within(0.1),
                scores.medianMillis());
    }
}
