package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cardopt.internal.io.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    private Outcome checkWithMeans(String weights, String... flags) throws IOException {
        Stream<String> input = Stream.of(
                "check",
                "--weights=" + Samples.write(folder, "w.csv", weights.replace('/', '\n')),
                "--covariance=" + Samples.covariance(folder, "A,B,C"),
                "--mean=" + Samples.write(folder, "m.csv", "A,0.1\nB,0.2\nC,0.3\n"));
        return Outcome.of(Stream.concat(input, Stream.of(flags)).toArray(String[]::new));
    }

    @Test
    void theBrokenRulesComeFirstAndTheResidualsLast() throws IOException {
        assertThat(checkWithMeans("A,0.8/C,0.2", "--max-assets=1", "--max-weight=0.15")
                        .out())
                .startsWith("The portfolio breaks 2 rules:\n")
                .containsSubsequence(
                        "is 2, above 1",
                        "A is 0.80, above 0.15",
                        "C is 0.20, above 0.15",
                        "mean return          0.1400000",
                        "volatility           0.8944272",
                        "M-stationary");
        assertThat(checkWithMeans("A,0.8/C,0.2").out()).startsWith("The portfolio keeps every rule.\n");
    }

    @Test
    void jsonHasTheBreachesWithTheRiskAndReturn() throws IOException {
        JsonNode json = checkWithMeans("A,0.5/C,0.25", "--max-weight=0.4", "--budget=at-most", "--json")
                .json();

        assertThat(json.get("breaches")).hasSize(1);
        assertThat(json.at("/breaches/0/rule").asText()).contains("at most 0.4");
        assertThat(json.at("/breaches/0/message").asText()).isEqualTo("A is 0.50, above 0.40");
        assertThat(json.at("/breaches/0/excess").asDouble()).isCloseTo(0.1, within(1e-15));
        assertThat(json.get("variance").asDouble()).isCloseTo(0.5, within(1e-15));
        assertThat(json.get("mean_return").asDouble()).isCloseTo(0.125, within(1e-15));
        assertThat(json.get("cash").asDouble()).isEqualTo(0.25);
    }

    @Test
    void theHighestReturnIsCheckedWithNoResiduals() throws IOException {
        Outcome kept = checkWithMeans("B,1", "--objective=max-return", "--max-volatility=1.5", "--json");
        Outcome broken = checkWithMeans("C,1", "--objective=max-return", "--max-volatility=1.5");

        assertThat(kept.code()).isZero();
        assertThat(kept.json().get("stationary").isNull()).isTrue();
        assertThat(kept.json().fieldNames())
                .toIterable()
                .containsExactlyElementsOf(checkWithMeans("B,1", "--json").json()::fieldNames);
        assertThat(broken.code()).isEqualTo(1);
        assertThat(broken.out())
                .contains("volatility is 2.00, above 1.50", "0.3000000")
                .doesNotContain("residual");
    }

    /** At (0.25, 0.5, 0.25) the gradient is (0.5, 2, 2), which the budget and a floor on B and C balance. */
    @Test
    void eachMultiplierIsThatOfItsRule() throws IOException {
        String table = "--assets=" + Samples.write(folder, "a.csv", "name,sector\nA,x\nB,y\nC,y\n");
        JsonNode multipliers = checkWithMeans(
                        "A,0.25/B,0.5/C,0.25",
                        table,
                        "--min-return=0.1",
                        "--large-holdings=0.6:0.9",
                        "--limit=sector=y:count<=2",
                        "--limit=sector=y:weight>=0.75",
                        "--json")
                .json()
                .get("multipliers");

        assertThat(multipliers.get("budget").asDouble()).isCloseTo(-0.5, within(1e-9));
        assertThat(multipliers.get("limits")).hasSize(1);
        assertThat(multipliers.at("/limits/sector=y:weight>=0.75").asDouble()).isCloseTo(-1.5, within(1e-9));
        assertThat(multipliers.get("min_return").asDouble(1)).isZero();
        assertThat(multipliers.get("large_holdings").asDouble(1)).isZero();
        assertThat(multipliers.get("max_gross").isNull()).isTrue();
    }

    @Test
    void manyBreachesOfOneKindDoNotBuryAnother() throws IOException {
        List<String> names = Inputs.prices(Path.of(Samples.EXAMPLE)).names();
        StringBuilder table = new StringBuilder("name,max\n");
        for (int i = 0; i < names.size(); i++) {
            table.append(names.get(i)).append(",0.00").append(99 - i).append('\n');
        }
        String weights = names.stream().map(name -> name + ",0.02\n").collect(Collectors.joining());
        String flags =
                "check|--prices=" + Samples.EXAMPLE + "|--assets=" + Samples.write(folder, "a.csv", table.toString())
                        + "|--weights=" + Samples.write(folder, "w.csv", weights);

        String out = Outcome.of(flags.split("\\|", 0)).out();

        assertThat(out).containsSubsequence(names.get(59) + " is 0.02, above 0.004", "and 52 more", "add up to 1.20");
        assertThat(out.lines()).hasSizeLessThan(40);
        assertThat(Outcome.of((flags + "|--json").split("\\|", 0)).json().get("breaches"))
                .hasSize(61);
    }
}
