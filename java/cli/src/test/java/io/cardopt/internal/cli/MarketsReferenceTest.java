package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Index funds on the synthetic markets, with the flags, the bounds and the best values of an independent method. */
class MarketsReferenceTest {
    private static final Path SHARED = Path.of(System.getProperty("cardopt.shared", "../shared"));
    private static final Path REFERENCE = SHARED.resolve("reference/markets.csv");
    private static final double GAP = 1e-3;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "track-500-50",
                "track-500-250",
                "track-3000-100",
                "track-3000-300",
                "track-3000-1000",
                "track-9000-2000",
                "bands-3000-1000",
                "turnover-3000-250",
                "trades-3000-40"
            })
    void theOptimumLiesBetweenTheBoundAndTheBestKnownValue(String name) throws IOException {
        String[] row = row(name);
        Outcome outcome = run(row, 600);
        assertThat(outcome.json().path("status").asText()).as(outcome.err()).isEqualTo("optimal");
        assertThat(outcome.json().get("objective").asDouble())
                .isBetween(Double.parseDouble(row[4]), Double.parseDouble(row[3]) / (1 - GAP));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tickets-3000-300", "tickets-500-60", "neutral-3000", "shares-500-100"})
    void theFlagsForOrdersAreTakenAsWritten(String name) throws IOException {
        Outcome outcome = run(row(name), 0);
        assertThat(outcome.code()).as(outcome.err()).isLessThan(ExitCode.ERROR);
        assertThat(outcome.json().path("status").asText()).isNotEqualTo("infeasible");
    }

    private static String[] row(String name) throws IOException {
        assumeTrue(Files.exists(REFERENCE), "the markets are not in " + SHARED);
        return Files.readAllLines(REFERENCE).stream()
                .filter(line -> line.startsWith(name + ","))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
    }

    private static Outcome run(String[] row, int seconds) {
        Path market = SHARED.resolve("data/markets").resolve(row[1]);
        String words = "portfolio --exposures exposures.csv --factor-covariance factors.csv --specific-variance"
                + " specific.csv --json --time-limit " + seconds + " --gap " + GAP + " " + row[2];
        return Outcome.of(Stream.of(words.split(" ", 0))
                .map(word -> word.endsWith(".csv") ? market.resolve(word).toString() : word)
                .toArray(String[]::new));
    }

    @Test
    void fiveHundredOfTheNasdaqWithShortsAreProven() {
        Outcome outcome = onNasdaq("--estimator pca:20 --min-weight -0.01 --max-assets 500 --gap " + GAP);
        assertThat(outcome.json().path("status").asText()).as(outcome.err()).isEqualTo("optimal");
        assertThat(outcome.json().get("weights").size()).isBetween(400, 500);
    }

    private static Outcome onNasdaq(String flags) {
        Path prices = SHARED.resolve("data/prices/nasdaq2196_weekly_prices.csv");
        assumeTrue(Files.exists(prices), "the prices are not in " + SHARED);
        return Outcome.of(Stream.concat(
                        Stream.of("portfolio", "--prices", prices.toString(), "--json", "--time-limit", "600"),
                        Stream.of(flags.split(" ", 0)))
                .toArray(String[]::new));
    }
}
