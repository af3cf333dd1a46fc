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

    private NpyScenarios() {}

    /** A pipe cannot be looked into without taking from it, so it is left to be read as a table. */
    static boolean isIn(Path file) {
        return Source.isRegularFile(file) && Source.read(file, NpyHeader::starts);
    }

    static RiskModel read(Path file, Notes notes) {
        RiskModel risk = RiskModel.ofScenarios(Source.read(file, source -> read(source, Integer.MAX_VALUE, notes)));
        noteOddities(file, risk, notes);
        return risk;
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
        try {
            return Scenarios.wrap(header.columns(), matrix.slabs());
        } catch (IllegalArgumentException e) {
            throw new InputException(source.file(), worstEntry(matrix, header));
        }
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

    /** Only the means and variances are looked at, which takes no further pass over the file. */
    private static void noteOddities(Path file, RiskModel risk, Notes notes) {
        double[] variances = new double[risk.size()];
        Arrays.setAll(variances, i -> risk.covariance().get(i, i));
        if (Arrays.stream(risk.mean().orElseThrow()).allMatch(mean -> mean > LARGEST_MEAN)) {
            notes.add(file, "every mean is above 50%, as of prices or gross returns, but they are taken as returns");
        } else if (Arrays.stream(variances).sum() > variances.length) {
            notes.add(file, "the returns vary by more than 100%; if they are in percent, divide them by 100");
        }
        if (risk.scenarioCount() <= risk.size()) {
            notes.add(
                    file,
                    "it is read as " + risk.scenarioCount() + " scenarios of " + risk.size() + " assets, too few to"
                            + " show their risk; if its rows are the assets, save its transpose");
        }
        List<String> constant = IntStream.range(0, variances.length)
                .filter(i -> variances[i] == 0)
                .mapToObj(risk.names()::get)
                .toList();
        if (!constant.isEmpty()) {
            notes.add(
                    file,
                    "a constant column counts as free of risk, and may draw all the weight: " + Notes.some(constant));
        }
    }
}
