package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.internal.io.Inputs;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.PortfolioProblem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    private static final List<String> FIELDS = List.of(
            "format_version",
            "status",
            "message",
            "objective",
            "bound",
            "gap",
            "weights",
            "method",
            "backend",
            "seconds",
            "certificate",
            "objective_kind",
            "unit",
            "periods_per_year",
            "variance",
            "volatility",
            "mean_return",
            "tracking_error",
            "realized_tracking_error",
            "scenario_risk",
            "sharpe_ratio",
            "trades",
            "turnover",
            "cost",
            "shares",
            "cash",
            "capital",
            "cash_value",
            "binding_rules",
            "notes");

    @TempDir
    Path folder;

    @Test
    void jsonHasThePromisedFieldsAndTheLibrarysExactValues() {
        JsonNode json = Outcome.of("portfolio", "--prices", Samples.EXAMPLE, "--max-assets=5", "--method=alm", "--json")
                .json();
        Portfolio expected = PortfolioProblem.of(Inputs.prices(Path.of(Samples.EXAMPLE)))
                .maxAssets(5)
                .solve(Options.builder().method(Method.ALM).build());

        assertThat(json.fieldNames()).toIterable().containsExactlyElementsOf(FIELDS);
        assertThat(json.get("certificate").fieldNames())
                .toIterable()
                .containsExactly("feasibility", "stationarity", "nonzeros");
        assertThat(json.get("format_version").asInt()).isEqualTo(1);
        assertThat(json.get("method").asText()).isEqualTo("alm");
        assertThat(json.get("backend").asText()).isEqualTo(expected.result().backend());
        assertThat(List.of(json.get("bound"), json.get("gap"))).allMatch(JsonNode::isNull);
        assertThat(json.get("objective").asDouble()).isEqualTo(expected.variance());
        assertThat(json.get("weights"))
                .extracting(JsonNode::asDouble)
                .containsExactlyElementsOf(expected.weights().values());
    }

    @Test
    void infeasibleRulesAreAResult() {
        Outcome outcome =
                Outcome.of("portfolio", "--prices", Samples.EXAMPLE, "--max-assets=5", "--max-weight=0.15", "--json");
        JsonNode json = outcome.json();
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(outcome.err()).isEmpty();
        assertThat(json.fieldNames()).toIterable().containsExactlyElementsOf(FIELDS);
        assertThat(json.get("status").asText()).isEqualTo("infeasible");
        assertThat(json.get("message").asText()).contains("5 assets", "0.15");
        assertThat(List.of(json.get("objective"), json.get("certificate"))).allMatch(JsonNode::isNull);
        assertThat(json.get("weights")).hasToString("{}");
    }

    @Test
    void tableShowsTheWeightsAndTheVerdict() throws IOException {
        assertThat(Outcome.of("portfolio", "--covariance", Samples.covariance(folder, "A,B,C"))
                        .out())
                .containsSubsequence("0.571429   A\n", "0.285714   B\n", "0.142857   C\n")
                .contains("variance     0.5714286 a period", "status       optimal")
                .doesNotContain("cash", "mean return");
    }

    @Test
    void tableShowsCash() {
        assertThat(Outcome.of("portfolio", "--prices", Samples.EXAMPLE, "--budget=at-most")
                        .out())
                .contains("assets       0\n", "cash         1.000000\n");
    }

    @Test
    void namesCannotControlTheTerminal() throws IOException {
        String file = Samples.covariance(folder, "a\u001B[2J,\"b\n\"\"\\\",c\u009B\u007F\u202E");
        assertThat(Outcome.of("portfolio", "--covariance", file).out())
                .contains("a\\u001B[2J", "b\\u000A\"\\", "c\\u009B\\u007F\\u202E");

        Outcome json = Outcome.of("portfolio", "--covariance", file, "--json");
        assertThat(json.out().strip()).matches("[ -~]*");
        assertThat(json.json().get("weights").fieldNames())
                .toIterable()
                .containsExactly("a\u001B[2J", "b\n\"\\", "c\u009B\u007F\u202E");
    }

    @Test
    void verboseLogGoesToStandardError() {
        Outcome outcome = Outcome.of("portfolio", "--prices", Samples.EXAMPLE, "--max-assets=5", "--verbose", "--json");
        assertThat(outcome.json().get("weights")).hasSize(5);
        assertThat(outcome.err()).contains("iteration 1", "violation", "best", "time in continuous", "time in proof");
    }

    @Test
    void progressLineOnATerminalIsThrottledAndErased() throws IOException {
        Outcome outcome = Outcome.of(
                true,
                "portfolio",
                "--returns",
                Samples.endlessReturns(folder),
                "--max-assets=15",
                "--time-limit=1",
                "--json");
        double seconds = outcome.json().get("seconds").asDouble();
        String afterNotes = outcome.err().replaceAll("cardopt: note: .*\\R", "");
        assertThat(afterNotes).contains(" s  ").doesNotContain("\n").endsWith("\r\u001B[K");
        assertThat(outcome.err().chars().filter(c -> c == '\r').count()).isLessThanOrEqualTo((long) (10 * seconds) + 2);
    }

    @Test
    void describesItself() {
        assertThat(Outcome.of("--version").out()).matches("cardopt \\d+\\.\\d+\\.\\d+\\S*\\R");
        assertThat(Outcome.of("--help").out()).contains("portfolio", "backends", "Examples:");
        assertThat(Outcome.of("portfolio", "--help").out()).contains("--max-assets=K", "Examples:");
        assertThat(Outcome.of("backends").out())
                .containsPattern("(?m)^java +usable +\\S")
                .containsPattern("(?m)^native +(not )?usable +\\S");
    }
}
