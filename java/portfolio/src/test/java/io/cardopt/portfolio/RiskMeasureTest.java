package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiskMeasureTest {
    /** The expected values are SciPy's. */
    @ParameterizedTest
    @CsvSource({
        "0.51, 0.02506890825871106, 0.8139121273967376",
        "0.9, 1.2815515655446004, 1.754983319324869",
        "0.975, 1.959963984540054, 2.3378027922014133",
        "0.99, 2.3263478740408408, 2.665214220345806",
        "0.999999999, 5.997807019601637, 6.156342245288994"
    })
    void normalCoefficientsMatchAnotherLibrary(double confidence, double valueAtRisk, double shortfall) {
        assertThat(RiskMeasure.VAR.coefficient(confidence)).isCloseTo(valueAtRisk, withinPercentage(1e-10));
        assertThat(RiskMeasure.CVAR.coefficient(confidence)).isCloseTo(shortfall, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 95, Double.NaN})
    void refusesAConfidenceOutOfRange(double confidence) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RiskMeasure.ROBUST_VAR.coefficient(confidence))
                .withMessageContaining("between 0.5 and 1");
    }
}
