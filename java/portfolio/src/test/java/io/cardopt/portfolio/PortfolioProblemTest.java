package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.SymmetricMatrix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PortfolioProblemTest {
    /** Independent assets, whose least-variance weights are proportional to 1 / variance. */
    private static final RiskModel RISK = RiskModel.of(
                    SymmetricMatrix.factor(new double[8][0], new double[] {4, 1, 2, 8, 8, 8, 8, 8}))
            .withMean(new double[] {0.01, 0.002, 0.003, 0.0086, 0.001, 0.001, 0.001, 0.001})
            .withNames(List.of("A", "B", "C", "D", "E", "F", "G", "H"));

    private static final PortfolioProblem PROBLEM = PortfolioProblem.of(RISK);

    @Test
    void holdsTheLeastRiskyAssetsLargestFirst() {
        Portfolio best = PROBLEM.maxAssets(3).minimizeVariance().solve();

        assertThat(best.status()).isEqualTo(Status.OPTIMAL);
        assertThat(best.weights().keySet()).containsExactly("B", "C", "A");
        assertThat(best.weights().get("B")).isCloseTo(4.0 / 7, within(1e-13));
        assertThat(best.variance()).isCloseTo(4.0 / 7, within(1e-13));
        assertThat(best.meanReturn().orElseThrow()).isCloseTo((4 * 0.002 + 2 * 0.003 + 0.01) / 7, within(1e-15));
    }

    @Test
    void buyInsAndMaximaAreMetExactly() {
        assertThat(PROBLEM.buyIn(0.2).maxWeight(0.5).solve().weights())
                .containsEntry("B", 0.5)
                .containsEntry("A", 0.2)
                .hasSize(3);
    }

    @Test
    void cashIsHeldWhenTheBudgetAllowsIt() {
        Portfolio best =
                PROBLEM.budget(Budget.AT_MOST).minReturn(0.005).maxAssets(1).solve();

        assertThat(best.weights()).containsOnlyKeys("A");
        assertThat(best.weights().get("A")).isCloseTo(0.5, within(1e-13));
        assertThat(PROBLEM.budget(Budget.AT_MOST).solve().weights()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void conflictsAreToldInTheUsersWords(Method method) {
        assertConflict(
                PROBLEM.maxAssets(5).maxWeight(0.15).buyIn(0.01).minReturn(0.001),
                method,
                "5 assets at no more than 0.15 each cannot fill a budget of 1");
        assertConflict(
                PROBLEM.maxAssets(5).maxWeight(0.1),
                method,
                "8 assets at no more than 0.1 each cannot fill a budget of 1");
        assertConflict(
                PROBLEM.buyIn(0.4).maxWeight(0.45),
                method,
                "no choice of assets at no less than 0.4 and no more than 0.45 each can fill a budget of 1 exactly");
        assertConflict(
                PROBLEM.maxWeight(0.5).maxAssets(4).minReturn(0.0095),
                method,
                "a return of 0.0095 cannot be met with weights of no more than 0.5: the highest return within reach is 0.0093");
        assertConflict(
                PROBLEM.minReturn(0.02),
                method,
                "a return of 0.02 cannot be met: the highest return within reach is 0.01");
    }

    private static void assertConflict(PortfolioProblem problem, Method method, String message) {
        Portfolio none = problem.solve(Options.builder().method(method).build());

        assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(none.exists()).isFalse();
        assertThat(none.weights()).isEmpty();
        assertThat(none.message()).isEqualTo(message);
    }

    @Test
    void theHighestReturnWithinReachIsAFeasibleFloor() {
        assertThat(PROBLEM.maxWeight(0.5).minReturn(0.0093).solve().weights()).containsOnlyKeys("A", "D");
    }

    /** Three deposits whose variance is rounding noise, beside two stocks that the rules force in. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-34, 1e-24, 1e-18, 1e-12})
    void mostAssetsMayBeAllButRiskless(double noise) {
        double[] variances = {noise, 2 * noise, 3 * noise, 1e-3, 2e-3};
        PortfolioProblem problem = PortfolioProblem.of(RiskModel.of(SymmetricMatrix.factor(new double[5][0], variances))
                .withMean(new double[] {1e-3, 1e-3, 1e-3, 3e-3, 3e-3}));

        Portfolio capped = problem.maxWeight(0.25).solve();
        Portfolio floored = problem.minReturn(2e-3).maxAssets(2).solve();

        assertThat(List.of(capped.status(), floored.status())).containsOnly(Status.OPTIMAL);
        assertThat(capped.variance()).isCloseTo(0.25 * 0.25 * 2e-3 / 3, within(1e-11));
        assertThat(floored.variance()).isCloseTo(0.5 * 0.5 * 1e-3, within(1e-11));
    }

    @Test
    void badRulesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PROBLEM.maxAssets(0))
                .withMessageContaining("maxAssets is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PROBLEM.buyIn(-0.1))
                .withMessageContaining("buyIn is -0.1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PROBLEM.maxWeight(new double[2]))
                .withMessage("maxWeight has 2 entries for 8 assets");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        PortfolioProblem.of(RiskModel.of(RISK.covariance())).minReturn(0))
                .withMessageContaining("needs mean returns");
    }
}
