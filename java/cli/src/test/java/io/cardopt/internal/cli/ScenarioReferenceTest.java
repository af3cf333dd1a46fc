package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The measures on scenarios against the optima of Riskfolio-Lib and of HiGHS. */
class ScenarioReferenceTest {
    private static final Path SHARED = Path.of(System.getProperty("cardopt.shared", "../shared"));
    private static final double PERCENT = 1e-4;

    private static List<String> rows(String file) throws IOException {
        Path reference = SHARED.resolve("reference").resolve(file);
        assumeTrue(Files.exists(reference), "the reference values are not in " + SHARED);
        return Files.readAllLines(reference).stream().skip(1).toList();
    }

    @Test
    void everyOptimumOfRiskfoliosDataIsProven() throws IOException {
        assertThat(rows("riskfolio.csv")).isNotEmpty().allSatisfy(line -> {
            String[] row = line.split(",", -1);
            String input = "--returns=" + SHARED.resolve("data/peers/riskfolio_returns.csv");
            assertProven(row[0], row[row.length - 2], row[row.length - 1], input);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cdar,indtrack1,5",
                "cdar,indtrack2,5",
                "historical-cvar,indtrack1,5",
                "historical-cvar,indtrack1,10",
                "historical-cvar,indtrack2,10",
                "historical-cvar,indtrack5,10",
                "mad,indtrack1,5"
            })
    void theOptimaThatHighsProvesInSecondsAreProven(String name) throws IOException {
        String[] row = rows("tail_risk.csv").stream()
                .filter(line -> line.startsWith(name + ","))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        assertProven(
                row[0],
                row[2],
                row[3],
                "--orlib=" + SHARED.resolve("data/orlib/" + row[1] + ".txt"),
                "--exclude=index");
    }

    private static void assertProven(String objective, String maxAssets, String optimum, String... input) {
        List<String> words = new ArrayList<>(
                List.of("portfolio", "--objective=" + objective, "--gap=1e-7", "--time-limit=600", "--json"));
        words.addAll(List.of(input));
        if (!maxAssets.isEmpty()) {
            words.add("--max-assets=" + maxAssets);
        }
        Outcome outcome = Outcome.of(words.toArray(String[]::new));
        JsonNode result = outcome.json();
        assertThat(result.path("status").asText()).as(outcome.toString()).isEqualTo("optimal");
        for (String field : List.of("/objective", "/bound", "/scenario_risk/" + objective.replace('-', '_'))) {
            assertThat(result.at(field).asDouble())
                    .as(field)
                    .isCloseTo(Double.parseDouble(optimum), withinPercentage(PERCENT));
        }
    }
}
