package io.cardopt.benchmarks.tail;

import io.cardopt.Options;
import io.cardopt.benchmarks.reference.ReferenceSet;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskModel;
import io.cardopt.portfolio.ScenarioMeasure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A row of {@code tail_risk.csv}: long only and fully invested, with the best value that HiGHS had found. */
public record TailCase(ScenarioMeasure measure, String data, int maxAssets, double bestKnown) {
    static final double CONFIDENCE = 0.95;

    public static List<TailCase> all() {
        return ReferenceSet.table("tail_risk.csv", "(cdar|historical-cvar|mad),").stream()
                .map(row -> new TailCase(
                        ScenarioMeasure.valueOf(row[0].toUpperCase(Locale.ROOT).replace('-', '_')),
                        row[1],
                        Integer.parseInt(row[2]),
                        Double.parseDouble(row[3])))
                .toList();
    }

    public Portfolio solve(Options options) {
        return PortfolioProblem.of(RiskModel.sample(returns(data)))
                .maxAssets(maxAssets)
                .minimizeScenarioRisk(measure, CONFIDENCE)
                .solve(options);
    }

    /** Returns the simple returns of a market, without any index. */
    static double[][] returns(String data) {
        try {
            double[][] prices = data.startsWith("indtrack") ? indtrack(data) : weekly(data);
            return IntStream.range(1, prices.length)
                    .mapToObj(t -> IntStream.range(0, prices[t].length)
                            .mapToDouble(i -> prices[t][i] / prices[t - 1][i] - 1)
                            .toArray())
                    .toArray(double[][]::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double[][] indtrack(String name) throws IOException {
        Path file = ReferenceSet.SHARED.resolve("data/orlib/" + name + ".txt");
        double[] numbers = Arrays.stream(Files.readString(file).strip().split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        int stocks = (int) numbers[0];
        int dates = (int) numbers[1] + 1;
        return IntStream.range(0, dates)
                .mapToObj(t -> IntStream.rangeClosed(1, stocks)
                        .mapToDouble(i -> numbers[2 + i * dates + t])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] weekly(String name) throws IOException {
        return Files.readAllLines(ReferenceSet.SHARED.resolve("data/prices/" + name + "_weekly_prices.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public String toString() {
        return measure.name().toLowerCase(Locale.ROOT).replace('_', '-') + " | " + data + " | " + maxAssets;
    }
}
