package io.cardopt.benchmarks.contest;

import io.cardopt.portfolio.RiskModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A factor model, XFX' + diag(specific), and the weights of an index of its assets. */
public record IndexedMarket(double[][] exposures, double[][] factorCovariance, double[] specific, double[] index) {
    private static final int SECTORS = 11;
    private static final int INDUSTRIES = 30;
    private static final int STYLES = 10;

    /** Reads a folder of data/markets, all of whose files list the assets, and the factors, in one order. */
    static IndexedMarket read(Path folder) {
        return new IndexedMarket(
                numbers(folder.resolve("exposures.csv")),
                numbers(folder.resolve("factors.csv")),
                Arrays.stream(numbers(folder.resolve("specific.csv")))
                        .mapToDouble(row -> row[0])
                        .toArray(),
                Arrays.stream(numbers(folder.resolve("index.csv")))
                        .mapToDouble(row -> row[0])
                        .toArray());
    }

    /**
     * Draws a market like those: 52 factors, here independent, which are the market, sectors, industries within them,
     * and styles. The first style is size. Capitalisations are log-normal, and small assets have more specific risk.
     */
    static IndexedMarket generate(int assets, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int firstIndustry = 1 + SECTORS;
        int firstStyle = firstIndustry + INDUSTRIES;
        int factors = firstStyle + STYLES;
        double[][] covariance = new double[factors][factors];
        for (int f = 0; f < factors; f++) {
            double typical = f < firstIndustry ? 0.07 : f < firstStyle ? 0.05 : 0.028;
            covariance[f][f] = Math.pow(f == 0 ? 0.16 : typical * random.nextDouble(0.6, 1.4), 2);
        }
        double[][] exposures = new double[assets][factors];
        double[] specific = new double[assets];
        double[] capitalisations = new double[assets];
        for (int i = 0; i < assets; i++) {
            int industry = random.nextInt(INDUSTRIES);
            exposures[i][0] = 1 + 0.3 * random.nextGaussian();
            exposures[i][1 + industry % SECTORS] = 1;
            exposures[i][firstIndustry + industry] = 1;
            for (int f = firstStyle; f < factors; f++) {
                exposures[i][f] = random.nextGaussian();
            }
            double size = exposures[i][firstStyle];
            capitalisations[i] = Math.exp(1.5 * size);
            specific[i] = Math.pow(0.28 * Math.exp(0.3 * random.nextGaussian() - 0.15 * size), 2);
        }
        double total = Arrays.stream(capitalisations).sum();
        return new IndexedMarket(
                exposures,
                covariance,
                specific,
                Arrays.stream(capitalisations).map(value -> value / total).toArray());
    }

    RiskModel risk() {
        return RiskModel.factor(exposures, factorCovariance, specific);
    }

    /** Returns the variance of the difference from the index's return. */
    public double trackingVariance(double[] weights) {
        return variance(weights, index);
    }

    /** Returns that of the difference from any portfolio's. */
    public double variance(double[] weights, double[] benchmark) {
        double[] active = new double[factorCovariance.length];
        double variance = 0;
        for (int i = 0; i < weights.length; i++) {
            double difference = weights[i] - benchmark[i];
            variance += specific[i] * difference * difference;
            for (int f = 0; f < active.length; f++) {
                active[f] += exposures[i][f] * difference;
            }
        }
        for (int f = 0; f < active.length; f++) {
            for (int g = 0; g < active.length; g++) {
                variance += active[f] * factorCovariance[f][g] * active[g];
            }
        }
        return variance;
    }

    /** Returns the cells below the heading. */
    static List<String> column(Path file, String heading) {
        List<String[]> rows = rows(file);
        int column = List.of(rows.get(0)).indexOf(heading);
        return rows.stream().skip(1).map(row -> row[column]).toList();
    }

    private static double[][] numbers(Path file) {
        return rows(file).stream()
                .skip(1)
                .map(row -> IntStream.range(1, row.length)
                        .mapToDouble(c -> Double.parseDouble(row[c]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static List<String[]> rows(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .map(line -> line.split(",", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
