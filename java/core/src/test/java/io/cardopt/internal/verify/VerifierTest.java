package io.cardopt.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.internal.Models;
import io.cardopt.internal.model.Candidate;
import io.cardopt.internal.model.Model;
import org.junit.jupiter.api.Test;

/** The verifier must refuse each kind of wrong answer. */
class VerifierTest {
    private static final Model MODEL = Models.portfolio(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 3}}, 2, 0.2, 0.9);

    private static Verdict verify(double multiplier, double... x) {
        return Verifier.verify(MODEL, new Candidate(x, new double[] {multiplier}, new double[] {1}));
    }

    @Test
    void acceptsEachLocalMinimum() {
        assertThat(verify(-1, 0.5, 0.5, 0).isStationary()).isTrue();
        assertThat(verify(-1.5, 0.75, 0, 0.25).isStationary()).isTrue();
        assertThat(verify(-1.5, 0.75, 0, 0.25).objective()).isEqualTo(0.75);
    }

    @Test
    void refusesEachViolation() {
        assertThat(verify(-1, 0.4, 0.3, 0.3).isFeasible()).as("count").isFalse();
        assertThat(verify(-1, 0.5, 0.5, 1e-300).isFeasible())
                .as("a zero that is not exact")
                .isFalse();
        assertThat(verify(-1, 0.85, 0.15, 0).feasibility()).as("buy-in").isCloseTo(0.25, within(1e-12));
        assertThat(verify(-1, 1, 0, 0).feasibility()).as("bound").isCloseTo(0.1, within(1e-12));
        assertThat(verify(-1, 0.5, 0.5 + 1e-8, 0).isFeasible()).as("row").isFalse();
        assertThat(verify(-1, Double.NaN, 0.5, 0).isFeasible()).as("NaN").isFalse();
    }

    @Test
    void refusesAPointThatIsNotStationary() {
        assertThat(verify(-1, 0.6, 0.4, 0).isStationary()).isFalse();
        assertThat(verify(-2, 0.5, 0.5, 0).isStationary())
                .as("wrong multiplier")
                .isFalse();
        assertThat(verify(-1.6, 0.8, 0.2, 0).isStationary())
                .as("a buy-in's multiplier of the wrong sign")
                .isFalse();
    }
}
