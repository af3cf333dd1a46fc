package io.cardopt.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.Cancellation;
import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.internal.clock.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The solves behind one answer share their limit. Each look at the clock takes a millisecond of it. */
class LimitsTest {
    private static final long SECOND = 1000;

    private final Random random = new Random(1);
    private final double[][] rows = Samples.rows(random, 80, 40);
    private final Dataset data = Dataset.ofRows(rows);
    private final double[] classes = Arrays.stream(rows)
            .mapToDouble(row -> row[6] - 6 + random.nextGaussian() > 0 ? 1 : 0)
            .toArray();
    private final RegressionProblem logistic =
            RegressionProblem.logistic(data, classes).maxFeatures(15);
    private final Cancellation cancellation = new Cancellation();
    private long millis;
    private long cancelAt = Long.MAX_VALUE;

    @ParameterizedTest
    @ValueSource(longs = {0, 300, 20_000})
    void crossValidationEndsWithinASecond(long limit) {
        CrossValidation validation = counted(limit, options -> logistic.crossValidate(10, options));
        assertThat(millis).isLessThan(limit + SECOND);
        assertThat(validation.isComplete()).isFalse();
        assertThat(validation.best().exists()).isTrue();
    }

    @Test
    void cancellationEndsItAsPromptlyAndIsNamed() {
        cancelAt = 3000;
        CrossValidation validation = counted(1_000_000, options -> logistic.crossValidate(10, options));
        assertThat(millis).isBetween(cancelAt, cancelAt + SECOND);
        assertThat(validation.path().get(14).message()).contains("cancelled");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 100, 1000, 5000, 30_000})
    void aPathThatIsCutShortNeverGetsWorse(long limit) {
        for (RegressionProblem problem : List.of(logistic, logistic.ridge(0.1).nonnegative())) {
            List<Regression> path = counted(limit, problem::path);
            assertThat(path.stream().mapToDouble(model -> -model.objective()).toArray())
                    .hasSize(15)
                    .isSorted();
            assertThat(path).allMatch(model -> model.coefficients().size() <= model.maxFeatures());
        }
    }

    @Test
    void theFirstSizeHasTheBestSingleFeatureHoweverShortItsShare() {
        double best = IntStream.range(0, data.features())
                .mapToObj(j -> Dataset.ofColumns(new double[][] {data.columns[j]}))
                .mapToDouble(
                        one -> RegressionProblem.logistic(one, classes).solve().loss())
                .min()
                .orElseThrow();
        assertThat(counted(100, logistic::path).get(0).loss()).isCloseTo(best, within(1e-6));
    }

    @Test
    void componentsEndWithinASecond() {
        List<Component> components = counted(
                500, options -> PcaProblem.covariance(data).maxFeatures(5).components(30, options));
        assertThat(millis).isLessThan(500 + SECOND);
        assertThat(components).isNotEmpty().allMatch(component -> component.status() == Status.LIMIT);
    }

    private <T> T counted(long limit, Function<Options, T> solve) {
        Options options = Options.builder()
                .threads(1)
                .timeLimit(Duration.ofMillis(limit))
                .cancellation(cancellation)
                .build();
        return Clock.counting(this::look).during(() -> solve.apply(options));
    }

    private long look() {
        if (++millis >= cancelAt) {
            cancellation.cancel();
        }
        return millis * 1_000_000;
    }
}
