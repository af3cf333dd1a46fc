package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected weights are worked out by hand, for three uncorrelated assets with the variances 1, 2 and 4. */
class MandateFlagsTest {
    @TempDir
    Path folder;

    /** In the table a slash ends a line. */
    private Outcome run(String command, String table, String flags) throws IOException {
        List<String> args = new ArrayList<>(List.of(command, "--covariance", Samples.covariance(folder, "A,B,C")));
        if (table != null) {
            args.addAll(List.of("--assets", Samples.write(folder, "a.csv", table.replace('/', '\n'))));
        }
        args.addAll(flags == null ? List.of() : List.of(flags.split(" ", 0)));
        return Outcome.of(args.toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                          | --exclude a                                    | 0    | 0.666667 | 0.333333
                                          | --exclude A,C                                  | 0    | 1        | 0
                                          | --min-weight 0.3                               | 0.4  | 0.3      | 0.3
                                          | --min-assets 3 --buy-in 0.33                   | 0.34 | 0.33     | 0.33
            name,max/C,/A,0.1             | --max-weight 0.5                               | 0.1  | 0.5      | 0.4
            Ticker;Max Weight/a;10,0%/B;  | --budget full                                  | 0.1  | 0.6      | 0.3
            name,Max (%)/A,10             | --budget full                                  | 0.1  | 0.6      | 0.3
            stock,max_wt/A,0.1/D,0.5      | --max-weight 100%                              | 0.1  | 0.6      | 0.3
            Firm,Upper Bound (bps)/A,1000 | --min-weight 5% --buy-in 1%                    | 0.1  | 0.6      | 0.3
            ,max_pct/0,10/1,/2,           | --budget full                                  | 0.1  | 0.6      | 0.3
            ,name,max/1,C,/2,A,0.1        | --budget full                                  | 0.1  | 0.6      | 0.3
            name,current/C,1/D,0/E,       | --max-turnover 60%                             | 0.2  | 0.1      | 0.7
            name,s_bps/A,0/B,0/C,200      | --limit s_bps>=80                              | 0.4  | 0.2      | 0.4
            name,s_bps/A,0/B,0/C,200      | --limit s>=0.8%                                | 0.4  | 0.2      | 0.4
            name,Yield (%)/A,0/B,0/C,2    | --limit yield>=0.8%                            | 0.4  | 0.2      | 0.4
            name,Expected Return/A,0/B,0/C,2 | --min-return 80%                            | 0.4  | 0.2      | 0.4
            name,Expected Return/A,0/B,0/C,2 | --limit expected_return>=0.8                | 0.4  | 0.2      | 0.4
            name,min,Buy-In/C,0.3,/B,,0.3 | --budget full                                  | 0.4  | 0.3      | 0.3
            name,Sector/A,x/B,x/C,y       | --limit sector=x:weight<=0.6                   | 0.4  | 0.2      | 0.4
            name,sector/A,1/B,1/C,2       | --limit sector=*:count<=1                      | 0.8  | 0        | 0.2
            name,sector/A,e\u0301/B,\u00e9    | --limit sector=\u00e9:weight<=0.6 | 0.4  | 0.2      | 0.4
            name,beta/A,0/B,0/C,2         | --limit BETA>=0.8                              | 0.4  | 0.2      | 0.4
            name,current/C,1              | --max-turnover 0.6                             | 0.2  | 0.1      | 0.7
            name,current/C,1              | --max-trades 2                                 | 0.8  | 0        | 0.2
            name,current,cost/C,1,0       | --cost 3 --exclude B                           | 0.5  | 0        | 0.5
            name,mean/A,0/B,0/C,4         | --objective utility --risk-aversion 2 --exclude B | 0.6 | 0      | 0.4
            name,mean/A,2/B,3/C,9         | --objective max-sharpe --risk-free 1           | 0.25 | 0.25     | 0.5
            name,mean/A,0/B,0/C,1         | --objective max-return --max-volatility 1 --exclude B | 0.6 | 0  | 0.4
            name,mean/A,0/B,1/C,2         | --objective max-return --min-weight -1 --max-gross 1.6 | -0.3 | 0 | 1.3
            """)
    void eachRuleGivesItsWeights(String table, String flags, double a, double b, double c) throws IOException {
        Outcome outcome = run("portfolio", table, flags + " --json --gap 1e-9");
        assertThat(outcome.code()).as(outcome.toString()).isZero();
        JsonNode weights = outcome.json().get("weights");
        double[] found = {
            weights.path("A").asDouble(),
            weights.path("B").asDouble(),
            weights.path("C").asDouble()
        };
        assertThat(found).containsExactly(new double[] {a, b, c}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,current/A,.5/D,.5  |                             | row 3, column 1: the input has no asset named "D"
            name,max/D,0.5/E,0.5    |                             | no row of this table names one of its assets
                                    | --risk-aversion 5%          | '5%' is not a plain number
                                    | --max-weight %              | '%' is not a finite number
            name,max/A,0.5/A,0.4    |                             | row 3, column 1: the name "A" is a duplicate
            name,max,MAX/A,0.5,0.4  |                             | row 1, column 3: the heading "MAX" is a duplicate
            min,max/0,0.5           |                             | no column is headed "name"
            name,max/A,0.5/B,high   |                             | row 3, column 2: "high" is not a number
            name,cost/A,-0.1        |                             | row 2, column 2: the cost is -0.1
            name,mean/A,0.1         |                             | "B" has no mean
            name,beta/A,1.5/B,x     | --limit beta<=1             | row 3, column 2: "x" is not a number
            name,beta/A,1.5         | --limit beta<=1             | --limit "beta<=1": "B" has no beta
            name,beta/A,1.5         | --limit size<=1             | --assets has no further column "size", only beta
            name,sector/A,x         | --limit sector=y:weight<=1  | no asset has the sector "y"
            name,buy_in/A,0.1       | --min-assets 2              | needs a buy-in, and "B" has none
                                    | --exclude A,D               | --exclude: the input has no asset named "D"
            """)
    void aBadTableIsRefusedByItsCell(String table, String flags, String message) throws IOException {
        run("portfolio", table, flags).assertRefusal(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,ceiling,beta/A,0.1,1/B,1,1/C,1,1 | --limit beta<=2              | no rule uses these columns of --assets: "ceiling";
            name,max,upper/A,0.9,0.1              | --budget full                | no rule uses these columns of --assets: "upper";
            name,sector/A,x/B,/C,y                | --limit sector=*:count<=1    | have no sector in --assets: B
            name,max/A,0.9/D,0.1                  | --budget full                | left out "D"
                                                  | --max-weight 30              | --max-weight is 30, which means 3000%
                                                  | --min-weight -5              | as in -5%
                                                  | --min-weight -0.3 --max-gross 160 | --max-gross is 160
            name,current/A,1                      | --max-turnover 20            | --max-turnover is 20
            name,buy_in/A,2                       | --budget full                | the buy_in in row 2 of --assets is 2
            name,sector/A,x/B,x/C,y               | --limit sector=x:weight<=25  | "sector=x:weight<=25" is 25, which means 2500%
            name,fee (%)/A,1/B,2/C,3              | --limit fee<=2               | is 2, which means 200%
            """)
    void whatHasNoEffectIsNoted(String table, String flags, String note) throws IOException {
        assertThat(run("portfolio", table, flags).err()).contains(note).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                        | --max-weight 150%
                                        | --max-weight 2 --min-weight -1 --max-gross 3
            name,max/A,150%             | --budget full
            ticker,name,beta/A,a,1/B,b,1/C,c,1 | --limit beta<=5
            """)
    void whatIsPlainlyMeantIsNotNoted(String table, String flags) throws IOException {
        assertThat(run("portfolio", table, flags).err()).isEmpty();
    }

    @Test
    void saysThatAnAssetWasDroppedForItsGaps() throws IOException {
        String returns = Samples.write(folder, "r.csv", "A,B,C\n0.01,0.02,\n0.03,-0.01,0.01\n0,0.01,0.02\n0.01,0,0\n");
        String table = Samples.write(folder, "a.csv", "name,current\nA,0.5\nC,0.5\n");
        Outcome outcome = Outcome.of("portfolio", "--returns", returns, "--missing=drop-assets", "--assets", table);
        assertThat(outcome.err()).contains("\"C\": --missing drop-assets left it out");
    }

    @Test
    void notesGroupsThatLookAlike() throws IOException {
        assertThat(run("portfolio", "name,sector/A,Tech/B,tech/C,Oil", "--json --limit sector=*:weight<=0.5")
                        .json()
                        .get("notes"))
                .singleElement()
                .asString()
                .contains("different groups: Tech, tech");
    }

    @Test
    void tradesAndPricesAreReported() throws IOException {
        String flags = "--max-turnover 0.6 --cost 0.01";
        JsonNode json = run("portfolio", "name,current/C,1", flags + " --json").json();
        assertThat(json.at("/trades/C").asDouble()).isCloseTo(-0.3, within(1e-9));
        assertThat(json.get("turnover").asDouble()).isCloseTo(0.6, within(1e-9));
        assertThat(json.get("cost").asDouble()).isCloseTo(0.006, within(1e-9));
        assertThat(json.get("variance").asDouble()).isCloseTo(2.02, within(1e-9));
        // A unit of turnover moves half a unit from C, of slope 5.6, to A, of slope 0.4, and costs 0.01.
        assertThat(json.at("/binding_rules/0/price").asDouble()).isCloseTo(2.59, within(1e-7));
        assertThat(run("portfolio", "name,current/C,1", flags + " --periods-per-year 4")
                        .out())
                .contains("+0.200000   A", "-0.300000   C", "0.600000 in 3 trades", "8.080000 a year");
    }

    @Test
    void aBenchmarkIsNeverHeldAndNeedsNoRow() throws IOException {
        String returns = Samples.write(
                folder, "r.csv", "I,A,B\n0.01,0.04,0\n0.03,0,0.04\n-0.01,0.02,-0.02\n0.01,-0.02,0.02\n0,0,0\n");
        String table = Samples.write(folder, "a.csv", "name,beta\nA,1\nB,1\n");
        String flags = "|--returns=" + returns + "|--assets=" + table
                + "|--limit=beta<=2|--min-weight=0.1|--objective=tracking|--benchmark=I|--json";
        Outcome solved = Outcome.of(("portfolio" + flags).split("\\|", 0));
        assertThat(solved.json().get("weights").fieldNames()).toIterable().containsExactly("B", "A");
        assertThat(solved.json().at("/weights/A").asDouble()).isCloseTo(0.25, within(1e-7));
        assertThat(solved.json().get("tracking_error").asDouble()).isCloseTo(0, within(1e-8));

        String saved = Samples.write(folder, "w.json", solved.out());
        JsonNode checked =
                Outcome.of(("check|--weights=" + saved + flags).split("\\|", 0)).json();
        assertThat(checked.get("y").fieldNames()).toIterable().containsExactly("A", "B");
    }

    @Test
    void checkNamesItsMultipliersAndTheCountThatFailed() throws IOException {
        String weights = "--weights " + Samples.write(folder, "w.csv", "A,0.4\nB,0.2\nC,0.4\n");
        String table = "name,sector,current/A,x,/B,x,/C,y,1";
        JsonNode multipliers = run("check", table, weights + " --json --limit sector=*:weight<=0.6 --max-turnover 2")
                .json()
                .get("multipliers");
        assertThat(multipliers.get("min_return").isNull()).isTrue();
        assertThat(multipliers.at("/limits/sector=x:weight<=0.6").asDouble()).isCloseTo(2.4, within(1e-9));
        assertThat(multipliers.at("/limits/sector=y:weight<=0.6").asDouble(1)).isZero();
        assertThat(multipliers.get("max_turnover").asDouble(1)).isZero();
        assertThat(run("check", table, weights + " --max-trades 2").out()).contains("no (a count is missed");
    }

    @Test
    void aStartIsKeptWhenThereIsNoTimeToSearch() throws IOException {
        String flags = "portfolio|--json|--max-assets=15|--no-proof|--returns=" + Samples.endlessReturns(folder);
        Outcome first = Outcome.of(flags.split("\\|", 0));
        String start = "|--time-limit=0|--start=" + Samples.write(folder, "first.json", first.out());
        assertThat(Outcome.of((flags + start).split("\\|", 0))
                        .json()
                        .get("objective")
                        .asDouble(1))
                .isLessThanOrEqualTo(first.json().get("objective").asDouble() * (1 + 1e-9));
    }

    @Test
    void aFailureOfADeviceIsNoInternalError() {
        IllegalStateException failure = new IllegalStateException("the GPU is gone");
        assertThat(Main.describe(failure)).startsWith("internal error");
        failure.setStackTrace(
                new StackTraceElement[] {new StackTraceElement("io.cardopt.backend.cuda.Status", "failure", null, 1)});
        assertThat(Main.describe(failure)).isEqualTo("the back end failed: the GPU is gone");
    }
}
