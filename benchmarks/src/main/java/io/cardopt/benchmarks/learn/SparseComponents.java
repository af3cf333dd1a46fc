package io.cardopt.benchmarks.learn;

import io.cardopt.Options;
import io.cardopt.benchmarks.reference.ReferenceSet;
import io.cardopt.internal.io.InputReader;
import io.cardopt.internal.io.text.Text;
import io.cardopt.learn.Component;
import io.cardopt.learn.PcaProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times the proof of the first component of the published matrices, on one thread and without the reading. */
public final class SparseComponents {
    private static final int SOLVES = 5;

    private record Case(String matrix, String file, int k, String published) {}

    private SparseComponents() {}

    /** Any arguments are further limits k, for the UCI matrices. */
    public static void main(String[] args) throws IOException {
        if (!Files.isDirectory(ReferenceSet.SHARED.resolve("data/pca"))) {
            System.out.println("skipped: there is no data/pca in " + ReferenceSet.SHARED);
            return;
        }
        List<Case> published = new ArrayList<>();
        for (String[] row : rows("sparse_pca.csv")) {
            published.add(new Case(row[0], "pca/" + row[0] + ".csv", Integer.parseInt(row[1]), row[2]));
        }
        List<Case> further = published.stream()
                .flatMap(known -> Stream.of(args).map(k -> new Case(known.matrix, known.file, Integer.parseInt(k), "")))
                .distinct()
                .toList();
        for (String[] row : rows("pitprops.csv")) {
            published.add(new Case("pitprops", "regression/pitprops.csv", Integer.parseInt(row[0]), row[1]));
        }
        published.forEach(SparseComponents::medianSolve); // Warms up the compilers.
        System.out.println("| matrix | k | published | variance | status | gap | nodes | seconds |");
        System.out.println("|---|---|---|---|---|---|---|---|");
        Stream.concat(published.stream(), further.stream()).forEach(SparseComponents::measure);
    }

    private static List<String[]> rows(String reference) throws IOException {
        return Files.readAllLines(ReferenceSet.SHARED.resolve("reference").resolve(reference)).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }

    private static void measure(Case solved) {
        Component component = medianSolve(solved);
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %s | %.7f | %s | %s | %d | %.3f |%n",
                solved.matrix,
                solved.k,
                solved.published,
                component.variance(),
                Text.name(component.status()),
                Text.gap(component.gap().orElse(Double.NaN)),
                component.nodes(),
                component.time().toNanos() / 1e9);
    }

    /** A solve that takes a second or more runs once. */
    private static Component medianSolve(Case solved) {
        Path file = ReferenceSet.SHARED.resolve("data").resolve(solved.file);
        PcaProblem problem = PcaProblem.of(
                        InputReader.DEFAULT.covariance(file, null).risk().covariance())
                .maxFeatures(solved.k);
        Options options = Options.builder().threads(1).build();
        List<Component> solves = new ArrayList<>();
        do {
            solves.add(problem.solve(options));
        } while (solves.size() < SOLVES && solves.get(0).time().toSeconds() < 1);
        solves.sort(Comparator.comparing(Component::time));
        return solves.get(solves.size() / 2);
    }
}
