package io.cardopt.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Cancellation;
import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.SymmetricMatrix;
import io.cardopt.internal.clock.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The statuses and bounds of components. */
class PcaProofTest {
    private static final int CASES = Integer.getInteger("cardopt.cases", 100);

    /** No bound comes near the optimum of noise. */
    private static final PcaProblem HARD =
            PcaProblem.correlation(Dataset.ofRows(noise(50, 90))).maxFeatures(18);

    private static Options.Builder patient() {
        return Options.builder().threads(1).timeLimit(Duration.ofMinutes(5));
    }

    private static double[][] noise(int rows, int features) {
        Random random = new Random(1);
        double[][] table = new double[rows][features];
        Arrays.stream(table).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
        return table;
    }

    @Test
    void everyComponentEqualsEnumeration() {
        for (int seed = 0; seed < CASES; seed++) {
            compareWithEnumeration(seed, patient().gap(1e-9).build());
        }
    }

    @Test
    void noBoundIsBelowTheOptimumUnderANodeLimit() {
        for (int seed = 0; seed < CASES; seed++) {
            compareWithEnumeration(
                    -seed, patient().gap(1e-9).nodeLimit(seed % 4).build());
        }
    }

    private static void compareWithEnumeration(int seed, Options options) {
        Random random = new Random(seed * 7919L);
        int size = 3 + random.nextInt(9);
        int k = 1 + random.nextInt(size + 1);
        double[][] table = Spectra.table(random, size);
        boolean standardized = random.nextBoolean();
        double[][] left = Spectra.covariance(table, standardized);
        Dataset data = Dataset.ofRows(table);
        PcaProblem problem = random.nextInt(3) == 0
                ? PcaProblem.of(SymmetricMatrix.dense(left))
                : standardized ? PcaProblem.correlation(data) : PcaProblem.covariance(data);
        double first = Spectra.optimum(left, k);
        // This test's own deflation is no more exact than that.
        double rounding = 1e-14 * first;
        for (Component component : problem.maxFeatures(k).components(3, options)) {
            String name = "seed " + seed + ", " + component;
            double optimum = Spectra.optimum(left, k);
            double[] x = data.names().stream()
                    .mapToDouble(feature -> component.loadings().getOrDefault(feature, 0.0))
                    .toArray();
            assertThat(component.loadings()).as(name).hasSizeLessThanOrEqualTo(k);
            assertThat(component.variance()).as(name).isCloseTo(Spectra.variance(left, x), within(rounding));
            assertThat(component.bound().orElseThrow()).as(name).isGreaterThanOrEqualTo(optimum - rounding);
            assertThat(-component.result().objective())
                    .as(name)
                    .isCloseTo(component.variance(), within(1e-7 * optimum + rounding));
            if (component.status() == Status.OPTIMAL) {
                assertThat(component.variance()).as(name).isCloseTo(optimum, within(1e-9 * optimum + rounding));
            } else if (component.status() == Status.LIMIT) {
                assertThat(component.nodes()).as(name).isGreaterThanOrEqualTo(options.nodeLimit());
            } else {
                assertThat(component.message()).as(name).contains("rounding");
                assertThat(optimum).as(name).isLessThan(1e-4 * first);
            }
            left = Spectra.deflated(left, x);
        }
    }

    @Test
    void aNodeLimitLeavesAGapThatMoreNodesNarrow() {
        Component few = HARD.solve(patient().nodeLimit(10).build());
        Component more = HARD.solve(patient().nodeLimit(3000).build());

        assertThat(few.status()).isEqualTo(Status.LIMIT);
        assertThat(few.message()).contains("node limit");
        assertThat(few.nodes()).isEqualTo(10);
        assertThat(more.bound().orElseThrow())
                .isStrictlyBetween(more.variance(), few.bound().orElseThrow());
        assertThat(more.gap().orElseThrow()).isCloseTo(more.bound().orElseThrow() / more.variance() - 1, within(1e-12));
    }

    @Test
    void aWideGapIsProvenWhereANarrowOneIsNot() {
        Component component = HARD.solve(patient().gap(0.5).build());
        assertThat(component.status()).isEqualTo(Status.OPTIMAL);
        assertThat(component.gap().orElseThrow()).isStrictlyBetween(0.0, 0.5);
    }

    @Test
    void theTimeLimitAndACancellationEndTheProof() {
        AtomicLong looks = new AtomicLong();
        Options limited = patient().timeLimit(Duration.ofSeconds(150)).build();
        Component timed =
                Clock.counting(() -> looks.incrementAndGet() * 1_000_000).during(() -> HARD.solve(limited));
        assertThat(timed.status()).isEqualTo(Status.LIMIT);
        assertThat(timed.message()).contains("time limit");
        assertThat(timed.nodes()).isGreaterThan(1);
        assertThat(looks.get()).isLessThan(151_000);

        Cancellation cancellation = new Cancellation();
        Options cancellable = patient().cancellation(cancellation).build();
        Component cancelled = Clock.counting(() -> {
                    if (looks.incrementAndGet() > 300_000) {
                        cancellation.cancel();
                    }
                    return 0;
                })
                .during(() -> HARD.solve(cancellable));
        assertThat(cancelled.status()).isEqualTo(Status.LIMIT);
        assertThat(cancelled.message()).contains("cancelled");
        assertThat(cancelled.bound().orElseThrow()).isGreaterThan(timed.variance());
    }

    @Test
    void withNoProofOrANamedMethodThereIsNoBound() {
        for (Options.Builder options : List.of(patient().proof(false), patient().method(Method.ALM))) {
            Component component = HARD.solve(options.build());
            assertThat(component.status()).isEqualTo(Status.LOCAL);
            assertThat(component.message()).contains("no proof was asked for");
            assertThat(component.bound()).isEmpty();
            assertThat(component.gap()).isEmpty();
        }
    }

    @Test
    void plainComponentsOfATableTooWideForAMatrixAreProven() {
        double[][] table = noise(8, 6000);
        List<Component> components = PcaProblem.covariance(Dataset.ofRows(table))
                .components(2, patient().build());
        for (int j = 0; j < table[0].length; j++) {
            int feature = j;
            double mean = Arrays.stream(table).mapToDouble(row -> row[feature]).sum() / table.length;
            Arrays.stream(table).forEach(row -> row[feature] -= mean);
        }
        double[][] gram = Arrays.stream(table)
                .map(a -> Arrays.stream(table)
                        .mapToDouble(b -> Dense.dot(a, b) / 7)
                        .toArray())
                .toArray(double[][]::new);

        assertThat(components).hasSize(2).allMatch(component -> component.status() == Status.OPTIMAL);
        assertThat(components.get(0).variance()).isCloseTo(Spectra.optimum(gram, 8), withinPercentage(1e-7));
    }

    @Test
    void aFewCorrelatedFeaturesAreProvenAmongTooManyForAMatrix() {
        int[] planted = {7, 1234, 2500, 5100};
        double[][] loadings = new double[5200][1];
        Arrays.setAll(loadings, j -> new double[] {0.1 * Math.sin(j)});
        Arrays.stream(planted).forEach(j -> loadings[j][0] = 1);
        double[] noise = IntStream.range(0, loadings.length).mapToDouble(j -> 1).toArray();
        Component component = PcaProblem.of(SymmetricMatrix.factor(loadings, noise))
                .maxFeatures(4)
                .solve(patient().build());

        assertThat(component.status()).isEqualTo(Status.OPTIMAL);
        assertThat(component.variance()).isCloseTo(5, within(1e-9));
    }
}
