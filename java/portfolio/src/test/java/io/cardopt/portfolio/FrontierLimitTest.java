package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.internal.clock.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** A frontier that cannot be proven takes its points' time and no more. Each look at the clock takes a millisecond. */
class FrontierLimitTest {
    private static final Options THREE_SECONDS =
            Options.builder().threads(1).timeLimit(Duration.ofSeconds(3)).build();

    private final AtomicLong millis = new AtomicLong();
    private final Clock counted = Clock.counting(() -> millis.incrementAndGet() * 1_000_000);

    @Test
    void theEndsTakeFromThePointsTime() {
        PortfolioProblem problem = wide().maxAssets(60).minWeight(-0.025).maxWeight(0.025);
        List<FrontierPoint> points = counted.during(() -> problem.frontier(3, THREE_SECONDS));
        assertThat(points).hasSize(3).allMatch(point -> point.portfolio().exists());
        assertThat(points.get(0).portfolio().status()).isEqualTo(Status.LIMIT);
        assertThat(millis.get()).isLessThan(10_000);
    }

    @Test
    void eachCountHasItsOwnLimit() {
        PortfolioProblem problem = wide().minAssets(11).maxAssets(12).buyIn(0.01);
        List<FrontierPoint> points = counted.during(() -> problem.frontierByCount(THREE_SECONDS));
        assertThat(points).hasSize(2).allMatch(point -> point.portfolio().exists());
        assertThat(millis.get()).isBetween(6000L, 7000L);
    }

    private static PortfolioProblem wide() {
        Random random = new Random(1);
        double[][] returns = new double[40][];
        Arrays.setAll(returns, t -> random.doubles(120, -0.05, 0.06).toArray());
        return PortfolioProblem.of(RiskModel.sample(returns));
    }
}
