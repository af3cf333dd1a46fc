package io.cardopt.portfolio;

import io.cardopt.Options;
import io.cardopt.SymmetricMatrix;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Independent stocks, whose least-variance weights are 0.4, 0.3, 0.2 and 0.1, and an account that holds three. */
final class FourStocks {
    static final Options EXACT =
            Options.builder().gap(1e-9).timeLimit(Duration.ofMinutes(5)).build();
    static final RiskModel RISK = RiskModel.of(
                    SymmetricMatrix.factor(new double[4][0], new double[] {0.03, 0.04, 0.06, 0.12}))
            .withMean(new double[] {0.04, 0.06, 0.08, 0.10})
            .withNames(List.of("A", "B", "C", "D"));
    static final Map<String, Double> PRICES = Map.of("A", 10.0, "B", 20.0, "C", 50.0, "D", 125.0);
    static final Map<String, Double> INDEX = Map.of("A", 0.25, "B", 0.25, "C", 0.25, "D", 0.25);
    static final PortfolioProblem NEW = PortfolioProblem.of(RISK);
    static final PortfolioProblem HELD = NEW.current(Map.of("A", 0.2, "B", 0.3, "D", 0.5));

    private FourStocks() {}
}
