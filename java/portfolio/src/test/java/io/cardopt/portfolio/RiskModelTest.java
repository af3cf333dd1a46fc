package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.SymmetricMatrix;
import java.util.List;
import org.junit.jupiter.api.Test;

class RiskModelTest {
    private static final double[][] RETURNS = {{1, 2, 0.1}, {2, 0, 0.1}, {6, 1, 0.1}};

    @Test
    void sampleDividesByOneLessThanThePeriods() {
        RiskModel risk = RiskModel.sample(RETURNS);

        assertThat(risk.mean().orElseThrow()).containsExactly(3, 1, 0.1);
        assertThat(risk.covariance().get(0, 0)).isCloseTo(7, within(1e-14));
        assertThat(risk.covariance().get(0, 1)).isCloseTo(-0.5, within(1e-14));
        assertThat(risk.covariance().get(2, 2)).isZero();
        assertThat(risk.names()).containsExactly("1", "2", "3");
    }

    @Test
    void badInputNamesThePlace() {
        RiskModel risk = RiskModel.sample(RETURNS);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> RiskModel.sample(new double[][] {{1}}))
                .withMessageContaining("at least 2 periods");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RiskModel.sample(new double[][] {{1, 2}, {3}}))
                .withMessage("returns[1] has 1 entries for 2 assets");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RiskModel.sample(new double[][] {{1}, {Double.NaN}}))
                .withMessageContaining("returns[1][0] is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> risk.withNames(List.of("a", "b", "a")))
                .withMessage("two assets are named \"a\"");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RiskModel.of(SymmetricMatrix.dense(new double[][] {{1, 2}, {2, 1}})))
                .withMessageContaining("not positive semidefinite");
    }
}
