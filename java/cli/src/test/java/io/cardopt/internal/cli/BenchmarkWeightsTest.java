package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected figures follow from the variances 1, 2 and 4: A and B share what C leaves as 2 to 1. */
class BenchmarkWeightsTest extends BatchFixture {
    private String index;
    private String assets;

    @BeforeEach
    void writeFiles() throws IOException {
        index = write("index.csv", "name,weight/C,0.4/A,0.3/B,0.3");
        assets = write("assets.csv", "name,Sector,beta,mean/A,x,1,0/B,x,1,0/C,y,3,8");
    }

    /** A slash ends a line. */
    private String write(String name, String text) throws IOException {
        return Samples.write(folder, name, text.replace('/', '\n'));
    }

    /** The flag --index stands for the benchmark's. */
    private Outcome run(String words) {
        return Outcome.of(Stream.concat(
                        Stream.of(words.split(" ", 0))
                                .map(word -> word.equals("--index") ? "--benchmark-weights=" + index : word),
                        Stream.of("--covariance=" + covariance, "--assets=" + assets))
                .toArray(String[]::new));
    }

    private static void assertPortfolio(JsonNode result, double a, double b, double c) {
        double[] found = Stream.of("A", "B", "C")
                .mapToDouble(name -> result.get("weights").path(name).asDouble())
                .toArray();
        assertThat(found).containsExactly(new double[] {a, b, c}, within(1e-6));
        double variance = Math.pow(a - 0.3, 2) + 2 * Math.pow(b - 0.3, 2) + 4 * Math.pow(c - 0.4, 2);
        assertThat(result.get("tracking_error").asDouble()).isCloseTo(Math.sqrt(variance), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --objective tracking                                | 0.3  | 0.3  | 0.4
            --objective tracking --max-assets 2                 | 0    | 0.5  | 0.5
            --objective tracking --limit sector=x:active>=15%   | 0.4  | 0.35 | 0.25
            --objective tracking --limit sector=y:active=0.15   | 0.2  | 0.25 | 0.55
            --objective tracking --limit BETA:active<=-0.3      | 0.4  | 0.35 | 0.25
            --limit sector=*:active>=-0.15                      | 0.5  | 0.25 | 0.25
            --objective utility --limit sector=*:active<=0.15   | 0.3  | 0.15 | 0.55
            """)
    void eachMandateGivesItsWeights(String flags, double a, double b, double c) {
        assertPortfolio(run("portfolio --index --json --gap 1e-9 " + flags).json(), a, b, c);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,weight/A,0.5/D,0.5 | row 3, column 1: the input has no asset named "D"
            name,weight/A,0.5/A,0.5 | the name "A" is a duplicate
            name,weight/A,60/B,40   | add up to 100, but a whole portfolio is 1; write fractions
            name,weight/A,1/B,-1    | add up to 0, but
            name,weight             | add up to 0, but
            0.5/0.5                 | there are 2 weights and no names
            """)
    void whatCannotBeWeightsIsRefused(String text, String message) throws IOException {
        write("index.csv", text);
        run("portfolio --index --objective tracking").assertRefusal(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --index                                                     | needs --objective tracking, --active, --max-act
            --index --objective tracking --benchmark A                  | give one benchmark
            --benchmark-weights= --objective tracking                   | --benchmark-weights needs the name of a file
            --limit beta:active<=0                                      | needs the benchmark's holdings
            --limit sector=*:active<=0 --objective tracking --benchmark A | in place of --benchmark
            --index --limit size:active<=0                              | no further column "size"
            """)
    void flagsThatDoNotGoTogetherAreRefused(String flags, String message) {
        run("portfolio " + flags).assertRefusal(message);
    }

    @Test
    void theFileIsNotOverwritten() {
        run("portfolio --index --objective tracking --out " + index).assertRefusal("--out");
        assertThat(Path.of(index)).content().contains("C,0.4");
    }

    @Test
    void aShortTotalIsNotedAndKept() throws IOException {
        write("index.csv", "name,weight/A,50%/B,40%");
        JsonNode result = run("portfolio --index --objective tracking --budget at-most --json")
                .json();
        assertThat(result.get("weights").get("A").asDouble()).isCloseTo(0.5, within(1e-7));
        assertThat(result.get("notes").toString()).contains("add up to 0.9, and are not scaled");
    }

    @Test
    void aColumnThatIsNamedLikeTheLimitComesFirst() throws IOException {
        write("assets.csv", "name,beta,Beta Active/A,1,0/B,1,0/C,3,1");
        Outcome outcome = run("portfolio --index --objective tracking --limit beta:active<=0.25 --json");
        assertPortfolio(outcome.json(), 0.4, 0.35, 0.25);
        assertThat(outcome.err()).contains("is on the column \"Beta Active\"");
    }

    @Test
    void aFrontierOfVarianceShowsTheVolatility() {
        String words = "frontier --index --limit sector=*:active<=0.15 --points 2";
        JsonNode points = run(words + " --json").json().get("points");
        assertPortfolio(points.get(0), 0.5, 0.25, 0.25);
        assertPortfolio(points.get(1), 0.3, 0.15, 0.55);
        // The root of 0.5^2 + 2 * 0.25^2 + 4 * 0.25^2.
        assertThat(run(words).out()).contains("volatility", "0.7905");
    }

    @Test
    void checkNamesTheMultiplierOfAnActiveLimit() throws IOException {
        String words = "check --index --objective tracking --json --weights " + write("w.csv", "0.4/0.35/0.25");
        JsonNode kept = run(words + " --limit beta:active<=-0.3").json();
        assertThat(kept.get("stationary").asBoolean()).isTrue();
        // The gradient is 0.2 for A and B and -1.2 for C, whose beta is higher by 2.
        assertThat(kept.at("/multipliers/limits/beta:active<=-0.3").asDouble()).isCloseTo(0.7, within(1e-7));
        assertThat(run(words + " --limit sector=*:active<=0.14").code()).isEqualTo(1);
    }

    @Test
    void thePageShowsActiveWeightsAndTheBenchmarksReturn() throws IOException {
        Path page = folder.resolve("page.html");
        Outcome outcome = Outcome.of(
                "portfolio",
                "--returns=" + write("r.csv", "A,B,C/0.1,0,0/0,0.1,0/0,0,0.1/0,0,0"),
                "--assets=" + assets,
                "--benchmark-weights=" + index,
                "--limit=sector=y:active=-0.125",
                "--report=" + page);
        assertThat(outcome.out()).as(outcome.err()).contains("tracking error");
        // 1.03 * 1.03 * 1.04 = 1.1033
        assertThat(Files.readString(page))
                .contains("the benchmark: 10.3", ">active<", "12.5", "Sector=y:active=-0.125", "tracking error");
    }

    @Test
    void aBatchSharesTheBenchmarkAndRecordsItsFile() throws IOException {
        writeAccounts(
                "{'id':1,'objective':'tracking','max-assets':2}",
                "{'id':2,'objective':'utility','limit':'sector=*:active<=0.15'}",
                "{'id':3,'exclude':'C'}");
        String[] flags = {"--benchmark-weights=" + index, "--assets=" + assets, "--resume"};
        assertThat(batch(flags).code()).isZero();
        List<JsonNode> results = results();
        assertPortfolio(results.get(0), 0, 0.5, 0.5);
        assertPortfolio(results.get(1), 0.3, 0.15, 0.55);
        assertPortfolio(results.get(2), 2.0 / 3, 1.0 / 3, 0);
        assertThat(batch(flags).out()).contains("3 kept");
        write("index.csv", "name,weight/A,1");
        batch(flags).assertRefusal("--benchmark-weights");
        batch("--benchmark-weights=" + index, "--benchmark=A").assertRefusal("give one benchmark");
    }
}
