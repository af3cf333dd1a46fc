package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The expected weights are worked out by hand, for three uncorrelated assets with the variances 1, 2 and 4. With no
 * rule they are 4/7, 2/7 and 1/7. In a file a slash ends a line.
 */
class RebalanceFlagsTest {
    @TempDir
    Path folder;

    private Outcome run(String table, String holdings, String flags) throws IOException {
        List<String> args = new ArrayList<>(List.of("portfolio", "--json", "--gap=1e-9"));
        if (flags == null || !flags.contains("--prices")) {
            args.add("--covariance=" + Samples.covariance(folder, "A,B,C"));
        }
        if (table != null) {
            args.add("--assets=" + Samples.write(folder, "a.csv", table.replace('/', '\n')));
        }
        if (holdings != null) {
            args.add("--current=" + Samples.write(folder, "h.csv", holdings.replace('/', '\n')));
        }
        String index = "--benchmark-weights=" + Samples.write(folder, "i.csv", "name,weight\nA,0.2\nB,0.3\nC,0.5\n");
        String history =
                "--prices=" + Samples.write(folder, "p.csv", "A,B,C\n9,21,48\n11,19,51\n12,22,47\n9,23,52\n10,20,\n");
        Stream.of(flags == null ? new String[0] : flags.split(" ", 0))
                .map(flag -> flag.equals("INDEX") ? index : flag.equals("--prices") ? history : flag)
                .forEach(args::add);
        return Outcome.of(args.toArray(String[]::new));
    }

    private static double[] numbers(Outcome outcome, String field) {
        assertThat(outcome.code()).as(outcome.toString()).isZero();
        JsonNode byName = outcome.json().get(field);
        return Stream.of("A", "B", "C")
                .mapToDouble(name -> byName.path(name).asDouble())
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                        |                  | --budget 0.7                              | 0.4  | 0.2  | 0.1
                                        |                  | --min-cash 30%                            | 0.4  | 0.2  | 0.1
                                        |                  | --min-cash 0.1 --max-cash 0.3             | 0.4  | 0.2  | 0.1
                                        |                  | --max-longs 2 --exclude B                 | 0.8  | 0    | 0.2
                                        |                  | --max-longs 1                             | 1    | 0    | 0
                                        |                  | --large-holdings 25%:0.5                  | 0.5  | 0.25 | 0.25
                                        |                  | INDEX --max-active 0.1                    | 0.3  | 0.3  | 0.4
                                        |                  | INDEX --active                            | 0.2  | 0.3  | 0.5
            name,mean/A,0/B,1/C,2       |                  | --objective max-return --budget 0 --min-weight -1 --max-shorts 1 | -1 | 0 | 1
            name,mean/A,0/B,0/C,1       |                  | --objective utility --risk-aversion 0.01 --max-volatility 1 --exclude B | 0.6 | 0 | 0.4
            name,mean/A,0/B,0/C,1       |                  | INDEX --objective utility --active --max-active 0.3 --exclude B | 0.34 | 0 | 0.66
            name,mean,min,max/A,0,,/B,0,.3,.3/C,1,, |      | INDEX --objective max-return --max-tracking-error 0.2236068 | 0.1 | 0.3 | 0.6
                                        | A,.5/B,.3/C,.2   | --min-trade 0.1                           | 0.6  | 0.3  | 0.1
            name,min_trade/A,0.2        | A,.5/B,.3/C,.2   | --min-trade 0.1                           | 0.5  | 0.3  | 0.2
                                        | A,.5/B,.3/C,.2   | --trade-fee 0.004                         | 0.56 | 0.3  | 0.14
            name,trade_fee/C,0.04       | A,.5/B,.3/C,.2   |                                           | 0.533333 | 0.266667 | 0.2
            name,buy_cost,sell_cost/A,1,9/C,9,2 | C,1      | --exclude B                               | 0.5  | 0    | 0.5
            name,cost,sell_cost/A,1,/C,9,2 | C,1           | --exclude B --cost 7                      | 0.5  | 0    | 0.5
                                        | cash,1           | --cost 0.25 --costs-from-budget --max-assets 1 | 0.8 | 0 | 0
            name,locked/C,Yes/A,no/B,   | C,.7/cash,.3     |                                           | 0.2  | 0.1  | 0.7
                                        | C,.7/cash,.3     | --locked c                                | 0.2  | 0.1  | 0.7
            name,current/C,.7/Cash,.3   |                  | --locked C                                | 0.2  | 0.1  | 0.7
            name,current/A,1            | name,value/C,700/cash,300 | --locked C                       | 0.2  | 0.1  | 0.7
                                        | name,value/C,700 | --locked C --capital 1000                 | 0.2  | 0.1  | 0.7
                                        | name,shares,price/C,10,70/cash,300, | --locked C             | 0.2  | 0.1  | 0.7
            name,price/C,35             | name,shares,price/C,20,70/cash,300, | --locked C             | 0.2  | 0.1  | 0.7
                                        | name,shares/A,1/B,2/C,1/cash,98 | --prices --max-trades 0 --max-cash 1 | 0.05 | 0.2 | 0.26
            name,price,lot,locked/A,n.a,box,2031/B,,,yes | A,.5/B,.5 | --exclude B                     | 0.8  | 0    | 0.2
            name,price/A,0/B,0/C,2      |                  | --limit price>=0.8                        | 0.4  | 0.2  | 0.4
            name,lot/A,x/B,x/C,         |                  | --limit lot=x:weight<=0.6                 | 0.4  | 0.2  | 0.4
            name,locked,current/A,yes,1/B,yes,/C,no, |     | --limit locked=yes:weight<=0.6            | 0.4  | 0.2  | 0.4
            """)
    void eachRuleGivesItsWeights(String table, String holdings, String flags, double a, double b, double c)
            throws IOException {
        assertThat(numbers(run(table, holdings, flags), "weights"))
                .containsExactly(new double[] {a, b, c}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,current/A,20000/B,10000 |                 |                       | column "current" of --assets add up to 30000, so they cannot be weights
            name,current/A,60/B,40      |                  | --capital 100         | head percentages "current (%)"
            name,current/A,1/cash,5000  |                  |                       | add up to 5001
                                        | A,20000/B,10000  | --capital 30000       | head their column "shares", "value" or "weight (%)"
                                        | A,1/B,1          |                       | add up to 2,
                                        | A,1/cash,5000    |                       | add up to 5001
                                        | name,amount/A,900/B,-900 |               | the sizes of the holdings in --current add up to 1800
                                        | name,shares/A,5  |                       | the shares of A have no price
                                        | name,value/A,5/B,-5 |                    | are worth 0.00, with no line of cash, which is no capital
                                        | A,1              | --whole-shares        | --whole-shares needs the account's value
            name,price/A,5              |                  | --capital 99 --whole-shares --exclude B | --whole-shares needs a price for C:
            name,price/A,5/B,dear       |                  | --capital 99          | row 3, column 2: "dear" is not a number
            name,price/A,5/B,0          |                  | --capital 99          | row 3, column 2: the price is 0, but must be above 0
            name,lot/A,-1               |                  | --prices --capital 99 --whole-shares | the lot is -1
            name,locked/A,ys            | name,value/A,500 |                       | row 2, column 2: "ys" is not yes or no
            name,trade_fee/A,-1         |                  |                       | the trade_fee is -1
                                        | A,1              | --locked D            | --locked: the input has no asset named "D"
                                        | A,1              | --costs-from-budget   | --costs-from-budget needs something to pay
            """)
    void whatCannotBeMeantIsRefused(String table, String holdings, String flags, String message) throws IOException {
        Outcome outcome = run(table, holdings, flags);
        assertThat(outcome.code()).as(outcome.toString()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err().lines()).last().asString().contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                        | name,value/A,900/cash,100 | --capital 1500 | worth 1,000.00 with their cash, so a capital of 1,500.00 means a deposit of 500.00
                                        | name,value/A,900/cash,100 | --capital 800  | a withdrawal of 200.00
                                        | name,value/A,900 |                       | with no line of cash, and that is taken as the capital
                                        | A,.7/B,.5        |                       | add up to 1.2, but a whole portfolio is 1
                                        | A,.5/cash,.1     |                       | add up to 0.6 with their cash
            name,current/A,1            | B,1              |                       | --current takes the place of the column
            name,price/A,1000           |                  | --prices --capital 99 | are far from those of the history: A (1,000.00 against 10.00)
            name,price/A,5              |                  | --capital 99          | no shares, for want of a price for B, C
            name,lot/A,5                |                  |                       | "lot" of --assets has no effect, as it needs --whole-shares
            name,locked/A,yes           |                  |                       | "locked" of --assets has no effect, as it needs the current weights
            name,locked/A,2031          | A,1              |                       | locks nothing, as "2031" in row 2 is not yes or no
                                        | A,1              | --min-trade 500       | --min-trade is 500, which means 50000%
                                        |                  | --large-holdings 5:40 | --large-holdings is 40, which means 4000%
                                        | A,1              | --prices --trade-fee 5 | a fee is no amount of money
                                        | A,1              | --trade-fee 0.01 --costs-from-budget | can reward needless trades
            """)
    void whatMayBeASlipIsNoted(String table, String holdings, String flags, String note) throws IOException {
        Outcome outcome = run(table, holdings, flags);
        assertThat(outcome.err()).contains(note);
        assertThat(outcome.json().get("notes")).anyMatch(one -> one.asText().contains(note));
    }

    @Test
    void aPlainRebalanceHasNoNote() throws IOException {
        String flags = "--trade-fee 0.001 --costs-from-budget --max-trades 3";
        assertThat(run("name,price,locked/A,10,/B,20,no/C,50,", "name,shares/A,5/cash,950", flags)
                        .err())
                .isEmpty();
    }

    /** A holds 13 shares in lots of 5, so it may trade any lots, or sell its odd 3 with none to two of them. */
    @Test
    void wholeSharesAreTheBestOfAllThatCanBeOrdered() throws IOException {
        double least = Double.POSITIVE_INFINITY;
        double[] best = {};
        for (int a = 0; a <= 143; a += a >= 13 ? 5 : a % 5 == 0 ? 3 : 2) {
            for (int b = 0; b <= 28; b++) {
                for (int c = 0; c <= 18; c += 2) {
                    int cash = 1000 - 7 * a - 36 * b - 53 * c;
                    double variance = Math.pow(7 * a, 2) + 2 * Math.pow(36 * b, 2) + 4 * Math.pow(53 * c, 2);
                    if (cash >= 0 && cash <= 10 && variance < least) {
                        least = variance;
                        best = new double[] {a, b, c};
                    }
                }
            }
        }
        String table = "name,price,lot/A,7,5/B,36,/C,53,2";
        Outcome outcome = run(table, "name,shares/A,13/cash,909", "--whole-shares");
        assertThat(numbers(outcome, "shares")).containsExactly(best);

        Outcome again = run(table, outcome.out(), "--whole-shares --max-trades 0");
        assertThat(numbers(again, "shares")).containsExactly(best);
        assertThat(again.json().get("cash").asDouble())
                .isCloseTo(outcome.json().get("cash").asDouble(), within(1e-12));
    }

    @Test
    void theWeightsThatWereWrittenAreHoldings() throws IOException {
        Path saved = folder.resolve("w.csv");
        Outcome first = run(null, null, "--budget 1.4 --max-weight 0.5 --out " + saved);
        Outcome again = run(null, null, "--budget 1.4 --max-trades 0 --current " + saved);
        assertThat(numbers(again, "weights")).containsExactly(numbers(first, "weights"));
        assertThat(again.err()).isEmpty();
        run(null, null, "--current " + saved + " --out " + saved).assertRefusal("--out");
    }

    @Test
    void checkAndFrontierTakeHoldingsToo() throws IOException {
        String stated = "|--covariance=" + Samples.covariance(folder, "A,B,C") + "|--locked=C|--current="
                + Samples.write(folder, "h.csv", "name,value\nC,700\ncash,300\n");
        String check = "check" + stated + "|--weights=";
        assertThat(Outcome.of((check + Samples.write(folder, "w.csv", "A,0.3\nC,0.7\n")).split("\\|", 0))
                        .code())
                .isZero();
        assertThat(Outcome.of((check + Samples.write(folder, "w.csv", "A,0.4\nC,0.6\n")).split("\\|", 0))
                        .code())
                .isOne();
        JsonNode points = Outcome.of(("frontier|--by=count|--json" + stated).split("\\|", 0))
                .json()
                .get("points");
        assertThat(points.get(points.size() - 1).at("/weights/C").asDouble()).isEqualTo(0.7);
    }
}
