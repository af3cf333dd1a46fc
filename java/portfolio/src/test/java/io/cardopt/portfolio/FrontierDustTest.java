package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.Options;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FrontierDustTest {
    /** At the highest return the floor and the budget are nearly the same row, which magnifies their rounding. */
    @Test
    void noPointHoldsARoundingError() {
        Options options = Options.builder().timeLimit(Duration.ofMinutes(5)).build();
        for (int seed = 0; seed < Integer.getInteger("cardopt.programs", 40); seed++) {
            Random random = new Random(seed * 7919L);
            double[][] returns = new double[60][];
            Arrays.setAll(returns, t -> random.doubles(15, -0.05, 0.05).toArray());
            double spread = Math.pow(10, -3 * random.nextDouble());
            RiskModel risk = RiskModel.sample(returns)
                    .withMean(random.doubles(15, 0.01, 0.01 * (1 + spread)).toArray());
            PortfolioProblem problem =
                    PortfolioProblem.of(risk).maxAssets(6 + seed % 10).maxWeight(1.0 / (1 + seed % 5));
            for (FrontierPoint point : problem.frontier(3, options)) {
                assertThat(point.portfolio().weights().values())
                        .as("seed %d", seed)
                        .isNotEmpty()
                        .allMatch(weight -> weight > 1e-9);
                assertThat(point.unlimited().weights().values())
                        .as("seed %d", seed)
                        .isNotEmpty()
                        .allMatch(weight -> weight > 1e-9);
            }
        }
    }
}
