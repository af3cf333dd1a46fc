package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code regress} and {@code pca} on published data, against enumeration and R's leaps. */
class LearnReferenceTest {
    private static final Path SHARED = Path.of(System.getProperty("cardopt.shared", "../shared"));
    private static final Path DATA = SHARED.resolve("data/regression");

    @BeforeEach
    void needsTheData() {
        assumeTrue(Files.isDirectory(DATA), "the regression data is not in " + SHARED);
    }

    @Test
    void everyBestSubsetIsProven() throws IOException {
        List<String[]> rows = rows(SHARED.resolve("reference/best_subsets.csv"));
        assertThat(rows).isNotEmpty();
        for (String[] row : rows) {
            String flags = "--response " + row[1] + " --max-features " + row[2]
                    + (row[0].startsWith("prostate") ? " --exclude id,train" : "");
            JsonNode fit = run("regress", "--data", row[0], flags);
            List<String> names = new ArrayList<>();
            fit.get("coefficients").fieldNames().forEachRemaining(names::add);
            String name = row[0] + " " + row[2];
            assertThat(fit.get("status").asText()).as(name).isEqualTo("optimal");
            assertThat(fit.get("rss").asDouble()).as(name).isCloseTo(Double.valueOf(row[3]), withinPercentage(1e-4));
            assertThat(names).as(name).containsExactlyInAnyOrder(row[4].split(" "));
        }
    }

    @Test
    void everyVarianceOfPitpropsIsProven() throws IOException {
        List<String[]> rows = rows(SHARED.resolve("reference/pitprops.csv"));
        assertThat(rows).isNotEmpty();
        for (String[] row : rows) {
            JsonNode component = run("pca", "--covariance", "pitprops.csv", "--max-features " + row[0]);
            assertThat(component.get("objective").asDouble())
                    .as(row[0])
                    .isCloseTo(Double.valueOf(row[1]), withinPercentage(1e-4));
            assertThat(component.get("loadings")).hasSize(Integer.parseInt(row[0]));
            assertThat(component.get("status").asText()).as(row[0]).isEqualTo("optimal");
        }
    }

    /** One published value is above Gershgorin's bound for its matrix here, so that no vector can reach it. */
    @Test
    void everyPublishedComponentIsProvenAndReachedWhereItCanBe() throws IOException {
        List<String[]> rows = rows(SHARED.resolve("reference/sparse_pca.csv"));
        assertThat(rows).isNotEmpty();
        for (String[] row : rows) {
            String file = "../pca/" + row[0] + ".csv";
            JsonNode component = run("pca", "--covariance", file, "--gap 1e-9 --max-features " + row[1]);
            BigDecimal published = new BigDecimal(row[2]);
            double least = published.doubleValue() - published.ulp().doubleValue() / 2;
            String name = row[0] + " " + row[1];
            assertThat(component.get("status").asText()).as(name).isEqualTo("optimal");
            if (least <= gershgorinBound(DATA.resolve(file), Integer.parseInt(row[1]))) {
                assertThat(component.get("objective").asDouble()).as(name).isGreaterThanOrEqualTo(least);
            } else {
                assertThat(name).isEqualTo("miniboone 10");
            }
        }
    }

    private static double gershgorinBound(Path matrix, int k) throws IOException {
        return rows(matrix).stream()
                .mapToDouble(row -> Arrays.stream(row)
                        .skip(1)
                        .mapToDouble(cell -> Math.abs(Double.parseDouble(cell)))
                        .sorted()
                        .skip(row.length - 1 - k)
                        .sum())
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"0, 3, local", "1, 4, optimal"})
    void logisticModelsOfWdbcEqualEnumeration(double ridge, int most, String status) throws IOException {
        List<String[]> rows = rows(DATA.resolve("wdbc.data"));
        double[] y =
                rows.stream().mapToDouble(row -> row[1].equals("M") ? 1 : 0).toArray();
        double[][] columns = IntStream.range(2, 32)
                .mapToObj(c -> rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[c]))
                        .toArray())
                .toArray(double[][]::new);
        double[] ones = new double[y.length];
        Arrays.fill(ones, 1);
        for (int k = 1; k <= most; k++) {
            JsonNode fit = wdbc(ridge, k);
            assertThat(fit.get("status").asText()).isEqualTo(status);
            assertThat(fit.get("objective").asDouble())
                    .isCloseTo(leastDeviance(columns, y, ridge, List.of(ones), 0, k), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 10})
    void largerOnesAreProvenWithARidge(int k) {
        assertThat(wdbc(1, k).get("status").asText()).isEqualTo("optimal");
    }

    private static JsonNode wdbc(double ridge, int k) {
        return run(
                "regress",
                "--data",
                "wdbc.data",
                "--response diagnosis --logistic --ridge " + ridge + " --max-features " + k);
    }

    private static double leastDeviance(
            double[][] columns, double[] y, double ridge, List<double[]> chosen, int from, int more) {
        if (more == 0) {
            return deviance(chosen.toArray(double[][]::new), y, ridge);
        }
        return IntStream.range(from, columns.length)
                .parallel()
                .mapToDouble(j -> leastDeviance(
                        columns,
                        y,
                        ridge,
                        Stream.concat(chosen.stream(), Stream.of(columns[j])).toList(),
                        j + 1,
                        more - 1))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Newton's method from zero, with no ridge on the first column, until it has nothing left to gain. */
    private static double deviance(double[][] x, double[] y, double ridge) {
        int size = x.length;
        double[] b = new double[size];
        double[] scores = new double[y.length];
        for (double gain = 1; gain > 1e-9; ) {
            double[][] system = new double[size][size + 1];
            for (int i = 0; i < y.length; i++) {
                double p = 1 / (1 + Math.exp(-scores[i]));
                for (int a = 0; a < size; a++) {
                    system[a][size] += x[a][i] * (y[i] - p);
                    for (int c = 0; c < size; c++) {
                        system[a][c] += x[a][i] * x[c][i] * p * (1 - p);
                    }
                }
            }
            for (int a = 1; a < size; a++) {
                system[a][a] += ridge;
                system[a][size] -= ridge * b[a];
            }
            double[] slopes =
                    Arrays.stream(system).mapToDouble(row -> row[size]).toArray();
            diagonalize(system);
            gain = 0;
            for (int a = 0; a < size; a++) {
                double step = system[a][size] / system[a][a];
                gain += step * slopes[a];
                b[a] += step;
                for (int i = 0; i < y.length; i++) {
                    scores[i] += step * x[a][i];
                }
            }
        }
        return IntStream.range(0, y.length)
                        .mapToDouble(i -> 2 * Math.log(1 + Math.exp((1 - 2 * y[i]) * scores[i])))
                        .sum()
                + ridge * Arrays.stream(b, 1, size).map(value -> value * value).sum();
    }

    private static void diagonalize(double[][] system) {
        for (int a = 0; a < system.length; a++) {
            double[] pivot = system[a];
            for (double[] row : system) {
                double share = row == pivot ? 0 : row[a] / pivot[a];
                Arrays.setAll(row, b -> row[b] - share * pivot[b]);
            }
        }
    }

    private static JsonNode run(String command, String input, String file, String flags) {
        return Outcome.of(Stream.concat(
                                Stream.of(command, input, DATA.resolve(file).toString(), "--json", "--time-limit=600"),
                                Stream.of(flags.split(" ")))
                        .toArray(String[]::new))
                .json();
    }

    private static List<String[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }
}
