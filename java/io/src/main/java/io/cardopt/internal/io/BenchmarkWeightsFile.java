package io.cardopt.internal.io;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The holdings of a benchmark: a {@link WeightsFile} whose total must be that of a portfolio. They are not rescaled. */
public final class BenchmarkWeightsFile {
    /** A total this close to 1, in weight, needs no note. */
    private static final double ROUNDING = 1e-6;

    private BenchmarkWeightsFile() {}

    /** Returns the weights that are not zero, of which there is at least one, by the names and in the order given. */
    public static Map<String, Double> read(Path file, List<String> assets, Notes notes) {
        double[] weights = WeightsFile.read(file, assets, notes);
        checkTotal(file, Arrays.stream(weights).sum(), notes);
        Map<String, Double> held = new LinkedHashMap<>();
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                held.put(assets.get(i), weights[i]);
            }
        }
        return Collections.unmodifiableMap(held);
    }

    private static void checkTotal(Path file, double total, Notes notes) {
        String found = "the benchmark's weights add up to " + shown(total);
        if (!(total > ROUNDING && total <= Percentages.LARGEST_TOTAL)) {
            throw new InputException(
                    file,
                    found + ", but a whole portfolio is 1"
                            + (total > 1 ? "; write fractions, or percentages with their sign, as in 5%" : ""));
        }
        if (Math.abs(total - 1) > ROUNDING) {
            notes.add(file, found + ", and are not scaled to 1: the difference counts as cash");
        }
    }

    private static String shown(double total) {
        return Double.isFinite(total)
                ? new BigDecimal(total, new MathContext(7)).stripTrailingZeros().toPlainString()
                : String.valueOf(total);
    }
}
