package io.cardopt.internal.io;

import io.cardopt.Scenarios;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Source;
import io.cardopt.portfolio.RiskModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Returns in NumPy's .npy format, with a row for each scenario and a column for each asset. */
final class NpyScenarios {
    /** No asset gains this much in the average period, but prices and gross returns lie above it. */
    private static final double LARGEST_MEAN = 0.5;

    /** The rows that suffice to tell percentages from fractions. */
    private static final int SAMPLED = 200;

    private NpyScenarios() {}

    /** A pipe cannot be looked into without taking from it, so it is left to be read as a table. */
    static boolean isIn(Path file) {
        return Source.isRegularFile(file) && Source.read(file, NpyHeader::starts);
    }

    static RiskModel read(Path file, Notes notes) {
        return RiskModel.ofScenarios(Source.read(file, source -> read(source, Integer.MAX_VALUE, notes)));
    }

    static Scenarios read(Source source, int slabBytes, Notes notes) throws IOException {
        NpyHeader header = NpyHeader.read(source);
        if (!header.isMatrix() || header.rows() < 2) {
            throw new InputException(
                    source.file(),
                    "returns need a row for each of at least 2 scenarios and a column for each asset, but the array's"
                            + " shape is " + header.shape());
        }
        NpyMatrix matrix = NpyMatrix.read(source, header, slabBytes);
        matrix.reasonForCopy()
                .ifPresent(reason -> notes.add(
                        source.file(),
                        "it " + reason + ", and so was copied into memory; a plain file from numpy.save(file,"
                                + " numpy.ascontiguousarray(returns, float)) is mapped instead"));
        Scenarios scenarios;
        try {
            scenarios = Scenarios.wrap(header.columns(), matrix.slabs());
        } catch (IllegalArgumentException e) {
            throw new InputException(source.file(), worstEntry(matrix, header));
        }
        noteSizes(source.file(), scenarios, notes);
        noteConstants(source.file(), matrix, header, notes);
        return scenarios;
    }

    /** Describes the first entry that is not finite, or else the largest. */
    private static String worstEntry(NpyMatrix matrix, NpyHeader header) {
        double worst = 0;
        String place = "";
        for (int t = 0; t < header.rows() && Double.isFinite(worst); t++) {
            for (int i = 0; i < header.columns() && Double.isFinite(worst); i++) {
                if (!(Math.abs(matrix.get(t, i)) <= Math.abs(worst))) {
                    worst = matrix.get(t, i);
                    place = "row " + (t + 1) + ", column " + (i + 1) + " (NumPy's [" + t + ", " + i + "])";
                }
            }
        }
        return "the return in " + place + " is " + worst
                + (Double.isNaN(worst)
                        ? "; --missing does not apply to an array, so drop or fill its gaps before saving it"
                        : ", which is too large to compute a variance with");
    }

    private static void noteSizes(Path file, Scenarios scenarios, Notes notes) {
        double meanSquare = IntStream.range(0, Math.min(SAMPLED, scenarios.count()))
                .mapToObj(scenarios::row)
                .flatMapToDouble(Arrays::stream)
                .map(entry -> entry * entry)
                .average()
                .orElseThrow();
        if (Arrays.stream(scenarios.means()).allMatch(mean -> mean > LARGEST_MEAN)) {
            notes.add(file, "every mean is above 50%, as of prices or gross returns, but they are taken as returns");
        } else if (meanSquare > 1) {
            notes.add(file, "the returns vary by more than 100%; if they are in percent, divide them by 100");
        }
        if (scenarios.count() <= scenarios.size()) {
            notes.add(
                    file,
                    "it is read as " + scenarios.count() + " scenarios of " + scenarios.size() + " assets, too few to"
                            + " show their risk; if its rows are the assets, save its transpose");
        }
    }

    private static void noteConstants(Path file, NpyMatrix matrix, NpyHeader header, Notes notes) {
        List<String> constant = IntStream.range(0, header.columns())
                .filter(i -> IntStream.range(1, header.rows()).allMatch(t -> matrix.get(t, i) == matrix.get(0, i)))
                .mapToObj(i -> String.valueOf(i + 1))
                .toList();
        if (!constant.isEmpty()) {
            notes.add(
                    file,
                    "a constant column counts as free of risk, and may draw all the weight: " + Notes.some(constant));
        }
    }
}
