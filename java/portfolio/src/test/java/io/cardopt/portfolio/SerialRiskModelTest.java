package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.Scenarios;
import io.cardopt.SymmetricMatrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SerialRiskModelTest {
    @Test
    void factorsTravelOnceAndStayFactorsWhenAnnualized() throws Exception {
        int assets = 400;
        int periods = 20;
        SplittableRandom random = new SplittableRandom(1);
        double[][] returns = Stream.generate(
                        () -> random.doubles(assets, -0.1, 0.1).toArray())
                .limit(periods)
                .toArray(double[][]::new);
        RiskModel risk = RiskModel.estimate(returns, Estimator.ledoitWolf());
        int factorBytes = assets * periods * Double.BYTES;

        assertThat(bytes(risk).length).isLessThan(2 * factorBytes);
        assertThat(bytes(copy(risk).annualized(52)).length).isLessThan(2 * factorBytes);
        assertThat(copy(risk.annualized(52)).covariance().times(returns[0]))
                .isEqualTo(risk.annualized(52).covariance().times(returns[0]));
        assertThat(copy(risk).covariance().times(returns[0]))
                .isEqualTo(risk.covariance().times(returns[0]));
        assertThat(copy(risk).periodsPerYear()).isEmpty();
    }

    @Test
    void keepsNamesMeansAndUnit() throws Exception {
        RiskModel bare = RiskModel.of(SymmetricMatrix.dense(new double[][] {{2, 1}, {1, 3}}));
        RiskModel copy = copy(
                bare.withNames(List.of("a", "b")).withMean(new double[] {1, 2}).annualized(12));
        assertThat(copy.names()).containsExactly("a", "b");
        assertThat(copy.mean().orElseThrow()).containsExactly(12, 24);
        assertThat(copy.periodsPerYear()).hasValue(12);
        assertThat(copy.covariance().get(1, 1)).isEqualTo(36);
        assertThat(copy(bare).mean()).isEmpty();
    }

    @Test
    void keepsItsScenarios() throws Exception {
        double[][] returns = ScenarioRiskTest.returns(30, 4);
        for (RiskModel risk :
                List.of(RiskModel.estimate(returns, Estimator.oas()), RiskModel.ofScenarios(Scenarios.of(returns)))) {
            Scenarios before = risk.returns().scenarios();
            Scenarios after = copy(risk.annualized(12)).returns().scenarios();
            assertThat(after.count()).isEqualTo(returns.length);
            for (int t = 0; t < returns.length; t++) {
                assertThat(after.row(t)).isEqualTo(before.row(t)).containsExactly(returns[t], within(1e-16));
            }
        }
    }

    /** The bytes are those of release a73f8a7, for exposures of 1 and 2 to a factor of variance 0.04. */
    @Test
    void factorsThatWereWrittenWithNoScaleKeepTheirRisk() throws Exception {
        RiskModel risk = read(Base64.getMimeDecoder().decode("""
                rO0ABXNyACVpby5jYXJkb3B0LnBvcnRmb2xpby5SaXNrTW9kZWwkU2VyaWFsAAAAAAAAAAACAAVEAA5wZXJpb2RzUGVyWWVhckwA
                BGZvcm10ACFMaW8vY2FyZG9wdC9wb3J0Zm9saW8vRmFjdG9yRm9ybTtMAAZtYXRyaXh0ABxMaW8vY2FyZG9wdC9TeW1tZXRyaWNN
                YXRyaXg7WwAEbWVhbnQAAltETAAFbmFtZXN0ABBMamF2YS91dGlsL0xpc3Q7eHAAAAAAAAAAAHNyAB9pby5jYXJkb3B0LnBvcnRm
                b2xpby5GYWN0b3JGb3JtAAAAAAAAAAACAAJbAAhkaWFnb25hbHEAfgADWwAIbG9hZGluZ3N0AANbW0R4cHVyAAJbRD6mjBSrY1oe
                AgAAeHAAAAACP4R64UeuFHs/lHrhR64Ue3VyAANbW0THrQv/ZGf/RQIAAHhwAAAAAnVxAH4ACQAAAAE/yZmZmZmZmXVxAH4ACQAA
                AAE/2ZmZmZmZmXBwc3IAEWphdmEudXRpbC5Db2xsU2VyV46rtjobqBEDAAFJAAN0YWd4cAAAAAR3BAAAAAJ0AAExdAABMng=
                """));
        assertThat(risk.covariance().get(0, 0)).isCloseTo(0.05, within(1e-15));
        assertThat(risk.covariance().get(0, 1)).isCloseTo(0.08, within(1e-15));
    }

    private static byte[] bytes(RiskModel risk) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(risk);
        }
        return bytes.toByteArray();
    }

    private static RiskModel copy(RiskModel risk) throws Exception {
        return read(bytes(risk));
    }

    private static RiskModel read(byte[] bytes) throws Exception {
        return (RiskModel) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
    }
}
