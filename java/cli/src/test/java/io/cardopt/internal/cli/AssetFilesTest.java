package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as users and their tools write them, from the command line. All data are invented. */
class AssetFilesTest {
    private static final Path FILES = Path.of("src/test/resources/io/cardopt/internal/cli/tables");

    @TempDir
    Path folder;

    private static Outcome run(String words) {
        return Outcome.of(Stream.of((words + " --json").split(" ", 0))
                .map(word -> word.endsWith(".csv") ? FILES.resolve(word).toString() : word)
                .toArray(String[]::new));
    }

    private static double[] weights(JsonNode result, String... names) {
        return Stream.of(names)
                .mapToDouble(name -> result.get("weights").path(name).asDouble())
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --prices prices-with-gap.csv --missing drop-assets --assets sectors.csv --limit sector=*:weight<=0.7 | 0.000142464 | 0.3275 | 0.3180 | 0.3545 | 0 | left out "DUNE"
            --exposures exposures-long.csv --factor-covariance factors-long.csv --specific-variance specific-variance.csv | 0.053348 | 0.2063 | 0.1793 | 0.5827 | 0.0317 |
            --exposures exposures.csv --factor-covariance factors.csv --specific-variance specific-volatility.csv | 0.053348 | 0.2063 | 0.1793 | 0.5827 | 0.0317 | which are squared
            --covariance covariance.csv --mean series.csv | 0.000136881 | 0.2031 | 0.3131 | 0.3359 | 0.1479 |
            --prices prices.csv --assets ticker-and-name.csv --limit sector=*:weight<=0.6 | 0.000136881 | 0.2031 | 0.3131 | 0.3359 | 0.1479 |
            --prices prices.csv --assets lower-upper.csv | 0.000147737 | 0.3 | 0.25 | 0.25 | 0.2 |
            --prices prices.csv --assets bare-percent.csv --max-weight 0.3 | 0.000136881 | 0.2031 | 0.3131 | 0.3359 | 0.1479 | is 40, which means 4000%
            """)
    void eachFileGivesItsPortfolio(String flags, double variance, double a, double b, double c, double d, String note) {
        Outcome outcome = run("portfolio " + flags);
        assertThat(outcome.json().get("variance").asDouble()).isCloseTo(variance, withinPercentage(1e-3));
        assertThat(weights(outcome.json(), "ALFA", "BRIX", "CORV", "DUNE"))
                .containsExactly(new double[] {a, b, c, d}, within(1e-4));
        if (note == null) {
            assertThat(outcome.err()).isEmpty();
        } else {
            assertThat(outcome.err()).contains(note);
        }
    }

    @Test
    void aSeriesOfPandasGivesTheMeans() {
        JsonNode result =
                run("portfolio --covariance covariance.csv --mean series.csv").json();
        assertThat(result.get("mean_return").asDouble()).isCloseTo(0.00333015, within(1e-8));
    }

    @Test
    void theRowNamesOfRArePositions() {
        assertThat(weights(run("portfolio --covariance r-matrix.csv").json(), "V1", "V2", "V3", "V4"))
                .containsExactly(new double[] {0.2031, 0.3131, 0.3359, 0.1479}, within(1e-4));
    }

    @Test
    void anAssetWithNoGroupIsNamedUnlessItIsExcluded() {
        String words = "portfolio --prices prices.csv --assets three-sectors.csv --limit sector=*:weight<=0.6";
        assertThat(run(words).err()).contains("have no sector in --assets: DUNE");
        assertThat(run(words + " --exclude dune").err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"--min-weight 0.05 --max-assets 2, 0.05", "--min-weight 30%, 0.3"})
    void aMinimumThatConflictsSuggestsABuyIn(String flags, String least) {
        JsonNode result = run("portfolio --prices prices.csv " + flags).json();
        assertThat(result.get("status").asText()).isEqualTo("infeasible");
        assertThat(result.get("message").asText()).contains("for 0 or at least " + least + ", use --buy-in " + least);
    }

    @Test
    void theRowNumbersOfRAreNoFeature() {
        Outcome outcome = run("regress --data r-data.csv --response y --max-features 1");
        assertThat(outcome.json().get("coefficients").fieldNames()).toIterable().containsExactly("a");
        assertThat(outcome.json().get("rss").asDouble()).isCloseTo(19.145, within(1e-3));
        assertThat(outcome.err()).contains("\"X\" labels the rows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,X,a,y/1,1,3,1/2,2,1,2/3,3,4,3/4,4,1,4.5                     | a | "X" labels the rows
            a,y,X/3,1,1.0/1,2,2.0/4,3,3.0/1,4.5,4.0                      | a | "X" labels the rows
            X.1,X,a,y/1,1,3,1/2,2,1,2/3,3,4,3/4,4,1,4.5                  | a | "X.1" labels the rows
            ,index,a,y/0,0,3,1/1,1,1,2/2,2,4,3/3,3,1,4.5                 | a | "index" labels the rows
            Unnamed: 0.1,Unnamed: 0,a,y/0,0,3,1/1,1,1,2/2,2,4,3/3,3,1,4.5 | a | "Unnamed: 0" labels the rows
            X,a,y/1,3,1/2,1,2/4,4,4/5,1,5.5                              | X | "X" may only number the rows
            X,y/1,1/2,2/3,3/4,4.5                                        | X | "X" may only number the rows
            """)
    void aColumnThatMayNumberTheRowsIsNoted(String table, String chosen, String note) throws IOException {
        String file = Samples.write(folder, "data.txt", table.replace('/', '\n'));
        Outcome outcome = run("regress --response y --max-features 1 --data " + file);
        assertThat(outcome.json().get("coefficients").fieldNames()).toIterable().containsExactly(chosen);
        assertThat(outcome.err()).contains(note);
    }

    /** The variances are 1, 2 and 4. */
    @ParameterizedTest
    @CsvSource({
        "ishares.csv, Sector, 0.5, 0.3, 0.19",
        "spdr.csv, Sector, 0.5, 0.3, 0.19",
        "vanguard.csv, sub_industry, 0.69, 0.3, 0.00005"
    })
    void aFundsHoldingsServeEveryFlag(String file, String column, double a, double b, double c) throws IOException {
        String model = " --budget at-most --covariance " + Samples.covariance(folder, "A,B,C");
        JsonNode tracked = run("portfolio --objective tracking --gap 1e-12 --benchmark-weights " + file + model)
                .json();
        assertThat(weights(tracked, "A", "B", "C")).containsExactly(new double[] {a, b, c}, within(1e-7));
        assertThat(run("check --weights " + file + model)
                        .json()
                        .get("objective")
                        .asDouble())
                .isCloseTo(a * a + 2 * b * b + 4 * c * c, within(1e-12));
        JsonNode limited = run("portfolio --assets " + file + " --limit " + column + "=Energy:weight>=40%" + model)
                .json();
        assertThat(weights(limited, "A", "B", "C")).containsExactly(new double[] {0, 0, 0.4}, within(1e-7));
    }
}
