package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Uncorrelated assets with the variances 1, 2 and 4 and the means 0.1, 0.2 and 0.3. The account has 800 in the last and
 * 200 in cash, and the benchmark is the second.
 */
class BeforeAndAfterTest {
    private static final String MARKUP = "<img src=x>";

    @TempDir
    Path folder;

    private Outcome run(String flags) throws IOException {
        String table = "name,price,mean\nA,10,0.1\nB,20,0.2\n" + MARKUP + ",40,0.3\n";
        Stream<String> input = Stream.of(
                "portfolio",
                "--covariance=" + Samples.covariance(folder, "A,B," + MARKUP),
                "--assets=" + Samples.write(folder, "a.csv", table),
                "--current=" + Samples.write(folder, "h.csv", "name,shares\n" + MARKUP + ",20\ncash,200\n"),
                "--report=" + folder.resolve("report.html"));
        String benchmark = "--benchmark-weights=" + Samples.write(folder, "b.csv", "name,weight\nB,1\n");
        Stream<String> further = Stream.of(flags.split(" +", 0)).map(flag -> flag.equals("B") ? benchmark : flag);
        Outcome outcome = Outcome.of(Stream.concat(input, further).toArray(String[]::new));
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome;
    }

    private String page() throws IOException {
        return Files.readString(folder.resolve("report.html"));
    }

    @Test
    void theTableHasBothWithTheSharesAndTheOrders() throws IOException {
        assertThat(run("B --max-active=1 --max-assets=1 --cost=0.01").out().replaceAll(" +", " "))
                .containsSubsequence(
                        "1.000000 100 A\n",
                        "-0.800000 sell 20 40.00 800.00 " + MARKUP,
                        "+1.000000 buy 100 10.00 1,000.00 A\n",
                        "before after\nassets 1 1\ncash 0.200000 0.000000\n",
                        "mean return 0.2400000 0.1000000 a period\n",
                        "volatility 1.600000 1.000000 a period\n",
                        "tracking error 2.135416 1.732051 a period\n",
                        "orders 800.00 sold and 1,000.00 bought\n",
                        "cost 0.01800000 (18.00), charged to the objective\n");
    }

    @Test
    void aBrowserShowsTheSame() throws Exception {
        run("--whole-shares --max-assets=1 --trade-fee=0.005 --costs-from-budget --max-cash=0.005 --min-trade=0.1");
        JsonNode seen = Browser.look(folder);

        assertThat(seen.get("text").asText().replaceAll("\\s+", " "))
                .contains(
                        "volatility a period 99.00% before: 160.00%",
                        "cash 0.00% before: 20.00%",
                        "cost of trading 1.00% 10.00, paid from the budget",
                        "A 99 99.00%",
                        MARKUP + " sell 20 40.00 800.00 A buy 99 10.00 990.00",
                        "With whole shares a limit on a sum has no price",
                        "--whole-shares",
                        "--min-trade 0.1");
        assertThat(seen.get("narrowest").asInt()).isGreaterThan(80);
        assertThat(seen.get("active").asInt(1)).isZero();
        assertThat(seen.get("overflows").asBoolean(true)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --objective=utility --cost=0.01                     | utility after costs
            --objective=utility --cost=0.01 --costs-from-budget | utility
            --cost=0.01 --costs-from-budget --holding-cost=0.1  | variance plus holding costs
            B --active --max-weight=0.6                         | squared tracking error
            B --active --objective=utility                      | active utility
            B --active --objective=var                          | measure of active loss
            B --active --objective=max-return                   | mean active return
            B --active --objective=max-sharpe --max-weight=0.6  | information ratio
            """)
    void theObjectiveIsCalledWhatItIs(String flags, String name) throws IOException {
        assertThat(run(flags).out()).contains("(" + name + ")\n");
        assertThat(page()).contains("its " + name + " is ");
    }

    @ParameterizedTest
    @CsvSource({"B --active --objective=utility", "B --objective=max-return --max-tracking-error=1"})
    void anActiveAnswerIsDrawnAgainstTheTrackingError(String flags) throws IOException {
        run(flags);
        assertThat(page()).contains("The least tracking error for each floor");
    }

    @Test
    void aNewRuleThatBindsIsListed() throws IOException {
        assertThat(run("--max-longs=2 --min-cash=0.1 --max-cash=0.3").out())
                .containsPattern("binding rule\n.*2 long.*\n.*cash");
        assertThat(page()).containsSubsequence("id=\"binding\"", "2 long", "cash", "id=\"trades\"");
    }
}
