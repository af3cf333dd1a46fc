package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs that once got a false status, with their values from exact arithmetic or enumeration. */
class SolverFaultsTest {
    private static final Path FAULTS =
            Path.of(System.getProperty("cardopt.shared", "../shared")).resolve("faults/solver");

    @ParameterizedTest
    @CsvSource({
        "regress-false-optimal, regress --data trend.csv --response y --max-features 4, optimal, 6.904776",
        "regress-false-optimal, regress --data trend.csv --response y --max-features 3, optimal, 101.0159",
        "regress-false-optimal, regress --data trend.csv --response y, optimal, 6.904776",
        "regress-false-unbounded, regress --data units.csv --response area --max-features 2, optimal, 10668.447",
        "pca-picks-tiny-variance, pca --data cells.csv --max-features 1, optimal, 295466.68",
        "pca-limit-without-limit, pca --data wdbc.csv --max-features 1, optimal, 324167.4",
        "sharpe-unproven-with-cash, portfolio --returns returns.csv --max-assets 3 --objective max-sharpe"
                + " --risk-free 0.0005, optimal, 0.4850062",
        "sharpe-false-infeasible, portfolio --covariance cov.csv --mean mean.csv --max-assets 2"
                + " --objective max-sharpe --risk-free 0.05, local, -0.03333333"
    })
    void theStatusAndTheValueAreRight(String folder, String command, String status, double objective) {
        assumeTrue(Files.isDirectory(FAULTS), "the inputs are not in " + FAULTS);
        Outcome outcome = Outcome.of(Stream.of((command + " --json --time-limit 600").split(" "))
                .map(word -> word.endsWith(".csv")
                        ? FAULTS.resolve(folder).resolve(word).toString()
                        : word)
                .toArray(String[]::new));
        JsonNode result = outcome.json();
        assertThat(outcome.code()).isZero();
        assertThat(result.get("status").asText()).isEqualTo(status);
        assertThat(result.get("objective").asDouble()).isCloseTo(objective, withinPercentage(1e-4));
    }
}
