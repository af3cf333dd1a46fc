package io.cardopt.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.SymmetricMatrix;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PcaTest {
    private static final Options PATIENT =
            Options.builder().timeLimit(Duration.ofMinutes(5)).build();

    @Test
    void theFirstComponentAgreesWithEnumeration() {
        for (int seed = 0; seed < Integer.getInteger("cardopt.programs", 12); seed++) {
            Random random = new Random(seed * 7919L);
            // Half the tables are wide, and so stay in factor form.
            double[][] rows = Samples.rows(random, seed % 2 == 0 ? 6 : 30, 9);
            int k = 2 + seed % 5;
            boolean correlation = seed % 3 > 0;
            Dataset data = Dataset.ofRows(rows);
            Component found = (correlation ? PcaProblem.correlation(data) : PcaProblem.covariance(data))
                    .maxFeatures(k)
                    .solve(PATIENT);
            double best = Samples.subsets(9, k).stream()
                    .filter(subset -> subset.length == k)
                    .mapToDouble(subset -> largestEigenvalue(block(rows, subset, correlation)))
                    .max()
                    .orElseThrow();
            assertThat(found.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertThat(found.variance()).as("seed %d", seed).isCloseTo(best, withinPercentage(1e-5));
            assertThat(found.loadings()).hasSizeLessThanOrEqualTo(k);
            assertThat(found.loadings().values().stream()
                            .mapToDouble(x -> x * x)
                            .sum())
                    .isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void featuresInVeryDifferentUnitsAgreeWithEnumeration() {
        List<String> misses = new ArrayList<>();
        for (int seed = 0; seed < Integer.getInteger("cardopt.cases", 40); seed++) {
            Random random = new Random(seed * 7919L);
            int features = 4 + random.nextInt(8);
            double[][] rows = unstandardized(random, 6 + random.nextInt(60), features);
            int k = 1 + random.nextInt(features - 1);
            Component found =
                    PcaProblem.covariance(Dataset.ofRows(rows)).maxFeatures(k).solve(PATIENT);
            double best = Samples.subsets(features, k).stream()
                    .filter(subset -> subset.length == k)
                    .mapToDouble(subset -> largestEigenvalue(block(rows, subset, false)))
                    .max()
                    .orElseThrow();
            if (found.status() != Status.OPTIMAL
                    || Math.abs(found.variance() / best - 1) > 1e-9
                    || !found.result().certificate().isStationary()) {
                misses.add("seed " + seed + ": " + found.status() + " " + (found.variance() / best - 1));
            }
        }
        assertThat(misses).isEmpty();
    }

    /** Three factors and noise, in units that span up to eight orders of magnitude. */
    private static double[][] unstandardized(Random random, int count, int features) {
        double spread = 8 * random.nextDouble() * random.nextDouble();
        double[][] factors = Samples.rows(random, count, 3);
        double[][] rows = new double[count][features];
        for (int j = 0; j < features; j++) {
            double unit = Math.pow(10, spread * (random.nextDouble() - 0.5));
            double[] loadings = {random.nextGaussian(), random.nextGaussian() / 3, random.nextGaussian() / 9};
            double noise = Math.pow(10, 0.5 - 2 * random.nextDouble());
            for (int i = 0; i < count; i++) {
                rows[i][j] = unit * (Dense.dot(loadings, factors[i]) + noise * random.nextGaussian());
            }
        }
        return rows;
    }

    @Test
    void withoutALimitTheVariancesAreTheEigenvaluesInAnyUnit() {
        for (double unit : new double[] {1e-12, 1, 1e12}) {
            double[][] matrix = {{2 * unit, unit, 0}, {unit, 2 * unit, 0}, {0, 0, 0}};
            List<Component> components =
                    PcaProblem.of(SymmetricMatrix.dense(matrix)).components(3, PATIENT);
            assertThat(components.stream().mapToDouble(c -> c.variance() / unit).toArray())
                    .containsExactly(new double[] {3, 1}, within(1e-9));
            assertThat(components.get(0).share()).isCloseTo(0.75, within(1e-9));
        }
    }

    @Test
    void noTimeStillGivesAComponent() {
        Component component = PcaProblem.covariance(Dataset.ofRows(Samples.rows(new Random(1), 20, 9)))
                .maxFeatures(3)
                .solve(Options.builder().timeLimit(Duration.ZERO).build());
        assertThat(component.status()).isEqualTo(Status.LIMIT);
        assertThat(component.loadings()).hasSize(3);
    }

    private static double[][] block(double[][] rows, int[] subset, boolean correlation) {
        return Arrays.stream(subset)
                .mapToObj(i -> Arrays.stream(subset)
                        .mapToDouble(j -> covariance(rows, i, j)
                                / (correlation ? Math.sqrt(covariance(rows, i, i) * covariance(rows, j, j)) : 1))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double covariance(double[][] rows, int i, int j) {
        double sumI = Arrays.stream(rows).mapToDouble(row -> row[i]).sum();
        double sumJ = Arrays.stream(rows).mapToDouble(row -> row[j]).sum();
        double products =
                Arrays.stream(rows).mapToDouble(row -> row[i] * row[j]).sum();
        return (products - sumI * sumJ / rows.length) / (rows.length - 1);
    }

    /** The trace of the 2^30th power, to the inverse of that power. */
    private static double largestEigenvalue(double[][] matrix) {
        int size = matrix.length;
        double[][] power = matrix;
        double logarithm = 0;
        for (int squaring = 0; squaring < 30; squaring++) {
            double[][] last = power;
            double trace = IntStream.range(0, size).mapToDouble(i -> last[i][i]).sum();
            logarithm += Math.scalb(Math.log(trace), -squaring);
            power = new double[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    power[i][j] = Dense.dot(last[i], last[j]) / (trace * trace);
                }
            }
        }
        return Math.exp(logarithm);
    }
}
