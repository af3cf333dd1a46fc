package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that were once misread or refused. The right values are rounded to six digits. */
class HistoryFilesTest {
    /** An argument that starts with a slash is a file of the case. */
    private static Outcome run(String name, String flags) throws URISyntaxException {
        Path folder = Path.of(Objects.requireNonNull(HistoryFilesTest.class.getResource("histories/" + name))
                .toURI());
        return Outcome.of(Stream.of(("portfolio --json " + flags).split(" ", 0))
                .map(word ->
                        word.startsWith("/") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            xlsx-formula-returns-empty | --prices /blank.xlsx                | 6.69324e-5  | CCC            | 0.3180
            xlsx-iso-dates             | --prices /iso.xlsx                  | 6.50847e-5  | CCC            | 0.3137
            second-date-column-ignored | --prices /prices.csv                | 0.000263142 | ALFA           | 0.3928
            bloomberg-blocks           | --prices /prices.csv                | 0.000263142 | ALFA XX Equity | 0.3928
            crsp-letter-code           | --returns /crsp.csv                 | 0.000117834 | BRIX           | 0.3864
            excluded-asset-costs-dates | --prices /prices.csv --exclude DUNE | 0.000142464 | ALFA           | 0.3275
            fund-file-columns-as-assets | --prices /fund.csv                 | 0.000366471 | fund           | 1
            investing-whole-thousands  | --prices /index.csv                 | 0.000366471 | index          | 1
            numbered-field-headings    | --prices /ALFA.csv                  | 0.000366471 | ALFA           | 1
            numbered-field-headings    | --prices /ALFA.csv --column 4.close | 0.000366471 | ALFA           | 1
            summary-rows-above-header  | --prices /prices.csv                | 0.000136881 | ALFA           | 0.2031
            benchmark-file-is-held     | --prices /prices --objective tracking --max-assets 2 --benchmark /prices/INDEX.csv | 3.85747e-5 | ALFA | 0.6263
            benchmark-in-percent-with-prices | --prices /prices.csv --objective tracking --max-assets 2 --benchmark /index.csv --percent | 3.85796e-5 | ALFA | 0.6263
            benchmark-weights-message  | --prices /prices.csv --objective tracking --max-assets 2 --benchmark-weights /weights.csv | 3.20544e-5 | ALFA | 0.5505
            """)
    void givesTheRightPortfolio(String name, String flags, double objective, String asset, double weight)
            throws URISyntaxException {
        JsonNode result = run(name, flags).json();
        assertThat(result.path("objective").asDouble()).isCloseTo(objective, withinPercentage(5e-4));
        assertThat(result.path("weights").path(asset).asDouble()).isCloseTo(weight, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            xlsx-uncalculated-formulas       | --covariance /cov0.xlsx | row 2, column 3: the formula was never calculated
            benchmark-in-percent-with-prices | --prices /prices.csv --objective tracking --benchmark /index.csv | add --percent
            benchmark-weights-message        | --prices /prices.csv --objective tracking --benchmark /weights.csv | with --benchmark-weights
            """)
    void refusesWithAdviceThatWorks(String name, String flags, String message) throws URISyntaxException {
        run(name, flags).assertRefusal(message);
    }
}
