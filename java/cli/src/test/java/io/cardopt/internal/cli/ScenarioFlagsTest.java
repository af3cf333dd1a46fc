package io.cardopt.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The measures on scenarios and the limit on the CVaR, in every command and every output. */
class ScenarioFlagsTest extends BatchFixture {
    private static final double[][] RETURNS = returns(60);

    private String table = "";

    /** Later assets earn more and vary more. */
    private static double[][] returns(int scenarios) {
        Random random = new Random(5);
        return Stream.generate(() -> IntStream.rangeClosed(1, 5)
                        .mapToDouble(i -> i * (0.003 + 0.01 * random.nextGaussian()))
                        .toArray())
                .limit(scenarios)
                .toArray(double[][]::new);
    }

    @BeforeEach
    void writeTable() throws IOException {
        String rows = Arrays.stream(RETURNS)
                .map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
        table = "--returns=" + Samples.write(folder, "r.csv", "A,B,C,D,E\n" + rows);
    }

    private String array(double[][] rows) throws IOException {
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows.length + ", 5), }";
        ByteBuffer bytes =
                ByteBuffer.allocate(128 + rows.length * 5 * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY".getBytes(ISO_8859_1)).putShort((short) 1).putShort((short) 118);
        bytes.put((fields + " ".repeat(117 - fields.length()) + "\n").getBytes(ISO_8859_1));
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
        return "--returns=" + Files.write(folder.resolve("r.npy"), bytes.array());
    }

    /** Takes a command with its flags, and then those that hold a path. */
    private static Outcome run(String words, String... files) {
        return Outcome.of(
                Stream.concat(Stream.of(words.split(" +", 0)), Stream.of(files)).toArray(String[]::new));
    }

    private static double objective(String flags, String... files) {
        Outcome outcome = run("portfolio --json --gap 1e-8 " + flags, files);
        assertThat(outcome.json().path("status").asText())
                .as(outcome.toString())
                .isEqualTo("optimal");
        return outcome.json().get("objective").asDouble();
    }

    @ParameterizedTest
    @ValueSource(strings = {"historical-cvar", "mad", "semivariance", "cdar", "max-drawdown"})
    void aMeasureIsTheSameOnAnArrayAndInAnAnnualModel(String measure) throws IOException {
        String flags = "--max-assets 3 --confidence 0.9 --objective " + measure;
        double least = objective(flags, table);
        assertThat(objective(flags, array(RETURNS))).isCloseTo(least, withinPercentage(1e-5));
        assertThat(objective(flags + " --active --benchmark 5", array(RETURNS)))
                .isCloseTo(objective(flags + " --active --benchmark E --estimator oas", table), withinPercentage(1e-5));

        JsonNode annual = run("portfolio --json --gap 1e-8 --periods-per-year 52 " + flags, table)
                .json();
        assertThat(annual.get("objective_kind").asText()).isEqualTo(measure);
        assertThat(annual.get("unit").asText()).isEqualTo("year");
        assertThat(annual.at("/scenario_risk/unit").asText()).isEqualTo("period");
        assertThat(annual.at("/scenario_risk/scenarios").asInt()).isEqualTo(60);
        assertThat(annual.at("/scenario_risk/" + measure.replace('-', '_')).asDouble())
                .isCloseTo(least, withinPercentage(1e-5));
        assertThat(annual.get("notes").toString()).contains("not annualised");
    }

    @Test
    void cvarKeepsItsMeaning() {
        JsonNode normal = run("portfolio --json --objective cvar", table).json();
        assertThat(normal.get("objective_kind").asText()).isEqualTo("min-risk");
        assertThat(normal.get("scenario_risk").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"max-return", "utility", "min-variance --min-return 0", "mad", "tracking --benchmark E"})
    void theLimitHoldsForOnePeriod(String objective) {
        double limit = 1.001 * objective("--objective historical-cvar --max-assets 3 --exclude E", table);
        JsonNode result = run(
                        "portfolio --json --periods-per-year 52 --max-assets 3 --exclude E --max-cvar " + limit
                                + " --objective " + objective,
                        table)
                .json();
        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(result.at("/scenario_risk/historical_cvar").asDouble()).isCloseTo(limit, within(1e-10));
        assertThat(result.get("binding_rules").toString()).contains("one-period 95% CVaR of at most");
    }

    @Test
    void theTableAndTheCheckShowTheFigures() throws IOException {
        String weights = Samples.write(folder, "w.csv", "name,weight\nE,1\n");
        double[] sorted =
                Arrays.stream(RETURNS).mapToDouble(row -> row[4]).sorted().toArray();
        double cvar = -(sorted[0] + sorted[1] + sorted[2]) / 3;
        Outcome check = run("check --json --max-cvar 2%", table, "--weights=" + weights);
        assertThat(check.code()).isEqualTo(ExitCode.NO_PORTFOLIO);
        assertThat(check.json().at("/breaches/0/excess").asDouble()).isCloseTo(cvar - 0.02, within(1e-15));
        assertThat(check.json().at("/scenario_risk/historical_var").asDouble()).isCloseTo(-sorted[2], within(1e-15));
        assertThat(check.json().at("/multipliers/max_cvar").isNumber()).isTrue();
        assertThat(run("portfolio --objective cdar --periods-per-year 52", table, "--current=" + weights)
                        .out())
                .contains("not annualised", "(95% CDaR over all periods)")
                .containsPattern("95% CVaR +" + String.valueOf(cvar).substring(0, 7) + "\\d+ +0.\\d+ a period");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            portfolio --max-cvar 0.1 --objective max-sharpe      | --max-cvar does not go with --objective max-sharpe
            portfolio --max-cvar 0.1 --objective cvar            | --max-cvar does not go with --objective cvar
            portfolio --max-cvar 0.1 --method alm                | --max-cvar needs --method auto
            portfolio --objective cdar --method alm              | --objective cdar needs --method auto
            portfolio --objective mad --active                   | --active needs --benchmark
            portfolio --objective cdar --confidence 0.05         | must be between 0.5 and 1
            frontier --objective max-return --max-cvar 0.1       | a frontier takes
            """)
    void refusesWhatDoesNotGoTogether(String words, String message) {
        run(words, table).assertRefusal(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"portfolio --objective mad", "frontier --by count --objective cdar", "portfolio --max-cvar 1"})
    void aCovarianceHasNoScenarios(String words) {
        run(words, "--covariance=" + covariance).assertRefusal("needs scenarios");
    }

    @Test
    void aNamedMethodTakesTheSemivariance() {
        JsonNode local = run("portfolio --json --objective semivariance --method alm", table)
                .json();
        assertThat(local.get("objective").asDouble())
                .isCloseTo(objective("--objective semivariance", table), withinPercentage(0.01));
    }

    @Test
    void aFrontierIsLabelledByItsMeasure() throws IOException {
        Path csv = folder.resolve("f.csv");
        Path page = folder.resolve("f.html");
        String words = "frontier --objective cdar --max-assets 2 --points 3 --periods-per-year 52";
        assertThat(run(words, table, "--out=" + csv, "--report=" + page).out())
                .contains("95% CDaR", "not annualised", "Proven: 3 of 3");
        assertThat(Files.readString(page)).contains("95% CDaR over all periods").doesNotContain("volatility");
        JsonNode last = run(words + " --json", table).json().at("/points/2");
        assertThat(last.at("/scenario_risk/cdar").asDouble())
                .isCloseTo(last.get("objective").asDouble(), within(1e-12));
        List<String> lines = Files.readAllLines(csv);
        assertThat(lines.get(0)).contains(",scenario_unit,cdar,unlimited_cdar,");
        assertThat(lines.get(3))
                .contains(",period," + last.at("/scenario_risk/cdar").asDouble() + ",");
    }

    @Test
    void aFrontierTakesTheLimitAsARule() {
        JsonNode limited =
                run("frontier --points 4 --max-cvar 0.02 --json", table).json();
        assertThat(limited.at("/points/3/scenario_risk/historical_cvar").asDouble())
                .isCloseTo(0.02, within(1e-6));
        assertThat(run("frontier --by count --max-assets 3 --max-cvar 0.015 --objective mad", table)
                        .out())
                .contains("MAD", "infeasible", "optimal");
        assertThat(run("frontier --points 2 --json", table).out()).doesNotContain("scenario");
    }

    @Test
    void accountsChooseTheirMeasuresAndLimits() throws IOException {
        writeAccounts(
                "{'id':1}",
                "{'id':2,'objective':'cdar'}",
                "{'id':3,'objective':'max-return','max_cvar':'2%','confidence':0.9}",
                "{'id':4,'objective':'max-sharpe','max-cvar':0.02}");
        String input = array(RETURNS);
        assertThat(Outcome.of(command(input, "--confidence=0.8", "--max-assets=2"))
                        .code())
                .isEqualTo(1);
        assertThat(column("status")).containsExactly("optimal", "optimal", "optimal", "error");
        assertThat(results())
                .extracting(
                        result -> result.get("scenario_risk").path("confidence").asDouble())
                .containsExactly(0.0, 0.8, 0.9, 0.0);
        assertThat(results().get(1).get("objective").asDouble())
                .isCloseTo(
                        objective("--objective cdar --confidence 0.8 --max-assets 2", table), withinPercentage(0.01));
    }

    @Test
    void aBrowserShowsTheDistributionAndTheDrawdown() throws Exception {
        String page = "--report=" + folder.resolve("report.html");
        run("portfolio --objective max-return --max-cvar 0.02 --periods-per-year 52", table, page);
        JsonNode seen = Browser.look(folder);
        assertThat(seen.get("sections")).extracting(JsonNode::asText).contains("distribution", "drawdown", "frontier");
        assertThat(seen.get("text").asText())
                .contains("95% VaR: ", "95% CVaR: 2.00%", "max drawdown: ", "not annualised", "The least 95% CVaR");
        assertThat(seen.get("overflows").asBoolean(true)).isFalse();
    }

    @Test
    void thePageStaysSmallAndDrawsOnlyWhatVaries() throws IOException {
        Path page = folder.resolve("report.html");
        run("portfolio --objective mad --exclude 1,2,3,4", array(returns(100_000)), "--report=" + page);
        assertThat(Files.readString(page))
                .contains("100000 scenarios", "id=\"drawdown\"")
                .hasSizeLessThan(30_000);
        run("portfolio --objective mad --budget at-most", table, "--report=" + page);
        assertThat(Files.readString(page)).contains("0.00% in every scenario").doesNotContain("NaN");
    }
}
