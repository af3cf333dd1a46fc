package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On uncorrelated assets with the variances 1, 2 and 4, the best weights of A and C are 0.8 and 0.2. */
class CheckCommandTest {
    @TempDir
    Path folder;

    private Outcome check(String weights) throws IOException {
        String file = Samples.write(folder, "w.csv", weights.replace('/', '\n'));
        return Outcome.of(
                "check",
                "--json",
                "--max-assets=2",
                "--weights",
                file,
                "--covariance",
                Samples.covariance(folder, "A,B,C"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "asset,weight/C,0.2/A,0.8",
                "A;0,8/B;0/C;0,2",
                "A,C/0.8,0.2",
                "0.8/0/0.2",
                "{\"a\":{\"weights\":1},\"weights\":{\"C\":0.2,\"A\":0.8}}"
            })
    void certifiesAStationaryPortfolio(String weights) throws IOException {
        Outcome outcome = check(weights);

        JsonNode json = outcome.json();
        assertThat(outcome.code()).isZero();
        assertThat(json.get("objective").asDouble()).isCloseTo(0.8, within(1e-12));
        assertThat(json.get("stationary").asBoolean() && json.get("licq").asBoolean())
                .isTrue();
        assertThat(json.get("strong_second_order").asText()).isEqualTo("holds");
        assertThat(json.at("/multipliers/budget").asDouble()).isCloseTo(-1.6, within(1e-9));
        assertThat(json.at("/multipliers/assets/B").asDouble()).isCloseTo(1.6, within(1e-9));
        assertThat(json.at("/y/B").asDouble()).isOne();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A,0.5/C,0.5|0|true|false",
                "B,1|0|true|true",
                "A,0.4/B,0.3/C,0.3|1|false|false",
                "A,0.5|1|false|false"
            })
    void exitsWithOneOnlyIfARuleIsBroken(String weights, int code, boolean feasible, boolean stationary)
            throws IOException {
        Outcome outcome = check(weights);

        assertThat(outcome.code()).isEqualTo(code);
        assertThat(outcome.json().get("feasible").asBoolean()).isEqualTo(feasible);
        assertThat(outcome.json().get("stationary").asBoolean()).isEqualTo(stationary);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A,0.5/D,0.5|row 2, column 1: the input has no asset named \"D\"",
                "A,0.5/A,0.5|duplicate",
                "0.5/0.5|there are 2 weights and no names",
                "{\"weights\":{\"A\":null}}|is not a finite number",
                "{\"weights\":{\"A\":1|the JSON is broken",
                "{\"status\":1}|no object named"
            })
    void refusesBadWeights(String weights, String cause) throws IOException {
        Outcome outcome = check(weights);

        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains("w.csv", cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "auto",
                "alm",
                "alm2",
                "scholtes",
                "scholtes2",
                "kanzow-schwartz",
                "steffensen-ulbrich",
                "quad-penalty",
                "kkm-penalty",
                "regularization",
                "relax"
            })
    void confirmsTheResultOfEveryMethod(String method) throws IOException {
        String rules = "--prices=" + Samples.EXAMPLE + "|--max-assets=8|--objective=cvar|--holding-cost=1e-4|--json";
        JsonNode solved = Outcome.of(("portfolio|--method=" + method + "|" + rules).split("\\|", 0))
                .json();
        String saved = Samples.write(folder, "result.json", solved.toString());

        JsonNode checked = Outcome.of(("check|--weights=" + saved + "|" + rules).split("\\|", 0))
                .json();

        assertThat(solved.get("method").asText()).isEqualTo(method);
        assertThat(checked.get("stationary").asBoolean()).isTrue();
        assertThat(checked.get("objective")).isEqualTo(solved.get("objective"));
    }

    /** The coefficients at 0.9 are SciPy's. With one asset allowed, A has the least risk: c - 0.5, and the cost. */
    @ParameterizedTest
    @CsvSource({"var,1.2815515655446004", "cvar,1.7549833193248680", "robust-var,1.3333333333333333", "robust-cvar,3"})
    void objectiveIncludesTheHoldingCost(String objective, double coefficient) throws IOException {
        String mean = Samples.write(folder, "m.csv", "A,0.5\nB,0\nC,0\n");

        JsonNode json = Outcome.of(
                        "portfolio",
                        "--json",
                        "--objective",
                        objective,
                        "--holding-cost=2",
                        "--mean",
                        mean,
                        "--covariance",
                        Samples.covariance(folder, "A,B,C"))
                .json();

        assertThat(json.get("status").asText()).isEqualTo("optimal");
        assertThat(json.get("objective").asDouble()).isCloseTo(coefficient - 0.5 + 2, within(1e-12));
    }

    @Test
    void printsATable() throws IOException {
        Outcome outcome = Outcome.of(
                "check",
                "--max-assets=1",
                "--weights",
                Samples.write(folder, "w.csv", "A,0.8\nC,0.2\n"),
                "--covariance",
                Samples.covariance(folder, "A,B,C"));

        assertThat(outcome.out()).contains("feasible             no (too many assets)");
    }
}
