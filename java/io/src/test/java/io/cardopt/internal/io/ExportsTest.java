package io.cardopt.internal.io;

import static io.cardopt.internal.io.history.HistoryOptions.DEFAULT;
import static io.cardopt.internal.io.history.Kind.PRICES;
import static io.cardopt.internal.io.history.Kind.RETURNS;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.history.HistoryOptions;
import io.cardopt.internal.io.history.Missing;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Histories as their tools write them. In each, A gains 10% and 100%, and B 25% and -50%. */
class ExportsTest extends FileTest {
    /** Puts the next date in the place of each at sign. */
    private Path dated(String name, String text) {
        String rows = text;
        for (String date : List.of("2024-01-12", "2024-01-19", "2024-01-26")) {
            rows = rows.replaceFirst("@", date);
        }
        return write(name, rows);
    }

    private static void assertBoth(History history) {
        assertThat(history.names()).containsExactly("A", "B");
        assertReturns(history, 0, 0.1, 1);
        assertReturns(history, 1, 0.25, -0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"date\" \"A\" \"B\" / \"1\" @ 10 8 / \"2\" @ 11 10 / \"3\" @ 22 5",
                "\"A\"\t\"B\" / \"@\"\t10\t8 / \"@\"\t11\t10 / \"@\"\t22\t5",
                "\"\",\"X\",\"date\",\"A\",\"B\" / \"1\",1,@,10,8 / \"2\",2,@,11,10 / \"3\",3,@,22,5",
                ",Unnamed: 0,date,A,B / 0,0,@,10,8 / 1,1,@,11,10 / 2,2,@,22,5",
                ",date,A,B / 2,@,10,8 / 0,@,11,10 / 1,@,22,5",
                "date,index,A,B / @,0,10,8 / @,1,11,10 / @,2,22,5",
                "date,year,month,A,B / @,2024,1,10,8 / @,2024,1,11,10 / @,2024,1,22,5",
                "Price,Date,Close,Close,Low,Low / Ticker,,A,B,A,B / 0,@,10,8,1,1 / 1,@,11,10,1,1 / 2,@,22,5,1,1",
                ",index,2024-01,2024-02,2024-03 / 0,A,10,11,22 / 1,B,8,10,5",
                "date,\"('Close', 'A')\",\"('Close', 'B')\",\"('Low', 'A')\",\"('Low', 'B')\" / @,10,8,1,1 / @,11,10,1,1 / @,22,5,1,1",
                "date,A_price,A_shares,B_price,B_shares / @,10,1,8,1 / @,11,1,10,1 / @,22,1,5,1",
                "date,A,A Volume,B,B Volume / @,10,900,8,70 / @,11,800,10,80 / @,22,900,5,90",
                "date,A,B,Shares Outstanding,Market Cap / @,10,8,500,1.2B / @,11,10,500,1.3B / @,22,5,510,1.1B",
                ",A,B / Mean,0.1,0.2 / Weight (%),40.5,59.5 /  / date,A,B / @,10,8 / @,11,10 / @,22,5",
                "Mean,0.1,0.2 / Deviation,0.3,0.4 / date,A,B / 45303,10,8 / 45310,11,10 / 45317,22,5",
                "Shares held,100,200 / date,A,B / @,10,8 / @,11,10 / @,22,5",
                "date,A,B / @,10,8 / 2024-01-15,#WERT!,Err:502 / @,11,10 / 2024-01-22,#DIV/0!,#GETTING_DATA / @,22,5"
            })
    void readsTheAssetsAndNothingElse(String text) {
        assertBoth(history(PRICES, DEFAULT, dated("p.csv", text)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,NAV,Shares / @,10,500 / @,11,510 / @,22,520",
                "Date,Units Outstanding,NAV (USD),Management fee / @,500,10,0.1 / @,510,11,0.1 / @,520,22,0.1",
                "Date,Price,Change % / @,10,1.5% / @,11,10% / @,22,100%",
                "date,PRC,VOL,RET / @,10,5,C / @,-11,0,0.1 / @,22,7,1",
                "date,Adj Close / @,10 / @,11 / @,22",
                "date,4. close,5. adjusted close,6. volume / @,1,10,5 / @,1,11,5 / @,1,22,5",
                "date,1a. open (USD),4a. close (USD) / @,1,10 / @,1,11 / @,1,22",
                "Date,Price,Vol. / @,\"10,000\",8.56M / @,\"11,000\",8.43M / @,\"22,000\",8.30M",
                "Datum,Schluss,Vol. / @,\"950\",\"8,56M\" / @,\"1.045\",\"8,43M\" / @,\"2.090\",\"8,30M\""
            })
    void readsOneAssetAmongItsFields(String text) {
        History history = history(PRICES, DEFAULT, dated("A.csv", text));
        assertThat(history.names()).containsExactly("A");
        assertReturns(history, 0, 0.1, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Shares      | Bonds
            Value       | Growth
            Small Value | Big Value
            High Yield  | Low Beta
            YEAR        | X
            Top 30%     | PCT LN
            Market cap  | Low Vol
            """)
    void keepsAssetsThatAreNamedLikeFields(String first, String second) {
        Path file = dated("r.csv", "date," + first + "," + second + " / @,0.1,0.25 / @,1,-0.5");
        History history = history(RETURNS, DEFAULT, file);
        assertThat(history.names()).containsExactly(first, second);
        assertThat(history.returns()[0]).containsExactly(0.1, 0.25);
    }

    @Test
    void doubtsWhatLooksLikeACount() {
        history(PRICES, DEFAULT, dated("p.csv", "date,Cours,Parts / @,10.5,5000000 / @,11,5000100 / @,22,5000000"));
        assertNoted("look like volumes or shares, but are taken as the prices of Parts");
        Path volumes = dated("v.csv", "date,Volume / @,500 / @,510 / @,505");
        assertRefused(() -> history(PRICES, DEFAULT, volumes), volumes, "name it with --column");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,A (%),B (%) / @,10,25 / @,100,-50",
                "date,A (bps),B / @,1000,0.25 / @,10000,-0.5",
                "date,A %,B % / @,10%,25 / @,100%,-50",
                "date,A,B / ,%,% / @,10,25 / @,100,-50",
                "Returns (%),A,B / @,10,25 / @,100,-50",
                "Weekly returns (%) / date,A,B / @,10,25 / @,100,-50",
                "Mean (%),55.0,-12.5 / date,A,B / @,0.1,0.25 / @,1,-0.5",
                "date,ticker,ret_pct / 2024-01,A,10 / 2024-02,A,100 / 2024-01,B,25 / 2024-02,B,-50"
            })
    void takesAHeadingsUnitOnce(String text) {
        History history = history(RETURNS, DEFAULT, dated("r.csv", text));
        assertReturns(history, 0, 0.1, 1);
        assertReturns(history, 1, 0.25, -0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"B", "C", ".C", "-44", "-55.0", "-66.0", "-77", "-88", "-99.000000", ""})
    void knowsCrspsMissingReturns(String code) {
        String rows = "1,20240105,A,%s / 1,20240112,A,0.1 / 1,20240119,A,1 / 2,20240112,B,0.25 / 2,20240119,B,-0.5";
        assertBoth(history(RETURNS, DEFAULT, write("r.csv", "PERMNO,date,TICKER,RET / " + rows.formatted(code))));
        assertBoth(history(RETURNS, DEFAULT, dated("w.csv", "date,A,B / @," + code + ",0.3 / @,0.1,0.25 / @,1,-0.5")));
    }

    @Test
    void takesALossInPercentForNoCode() {
        Path file = dated("r.csv", "date,A / @,-55 / @,10");
        assertReturns(history(RETURNS, new HistoryOptions(Missing.ERROR, null, null, true, null), file), 0, -0.55, 0.1);
    }

    @Test
    void followsAPermnoThroughItsTickersAndSplits() {
        Path file = write("p.csv", """
                PERMNO,NAMEENDT,date,TICKER,CUSIP,PRC,CFACPR,SHROUT
                10001,20240601,20240105,OLD,00000110,0,2,5
                10001,20240601,20240112,OLD,00000110,20,2,5
                10001,20240601,20240119,A,00000110,-11,1,10
                10001,20240601,20240126,,00000110,22,1,10
                10002,20240601,20240112,B,12345E10,8,1,7
                10002,20240601,20240119,B,12345E10,10,1,7
                10002,20240601,20240119,B,12345E10,10,1,7
                10002,20240601,20240126,B,12345E10,5,1,7
                """);
        assertBoth(history(PRICES, DEFAULT, file));
        assertNoted("bid/ask average", "divided by \"CFACPR\"");
    }

    @ParameterizedTest
    @CsvSource({
        "'PERMNO,TICKER', '17778,BRK', '83443,BRK', 17778, 83443",
        "PERMNO, 10001, 10002, 10001, 10002",
        "CUSIP, 12345E10, 03783310, 12345E10, 03783310"
    })
    void namesSecuritiesByTheirIdentifiers(String heading, String one, String other, String first, String second) {
        String text =
                "%s,date,RETX,RET / %2$s,2024-01,0,0.1 / %2$s,2024-02,0,1 / %3$s,2024-01,0,0.25 / %3$s,2024-02,0,-0.5";
        History history = history(RETURNS, DEFAULT, write("r.csv", text.formatted(heading, one, other)));
        assertThat(history.names()).containsExactly(first, second);
        assertReturns(history, 1, 0.25, -0.5);
    }

    @ParameterizedTest
    @CsvSource({"ERROR", "DROP_DATES", "DROP_ASSETS", "FILL"})
    void losesNoDateToAnExcludedAsset(Missing policy) {
        HistoryOptions options = new HistoryOptions(policy, null, null, false, null).excluding(List.of("c, D"));
        History history = history(PRICES, options, dated("p.csv", "date,A,C,D / @,10,, / @,11,3, / @,22,6,"));
        assertThat(history.names()).containsExactly("A", "C", "D");
        assertReturns(history, 0, 0.1, 1);
        assertReturns(history, 1, 0, 1);
        assertThat(notes.lines()).singleElement().asString().contains("D (3), C (1)");
    }

    @Test
    void gainsNoDateFromAnExcludedAsset() {
        HistoryOptions options = new HistoryOptions(Missing.FILL, null, null, false, null).excluding(List.of("C"));
        Path file = dated("p.csv", "date,A,C / @,10,1 / 2024-01-13,,2 / @,11,3 / @,22,6");
        assertReturns(history(PRICES, options, file), 0, 0.1, 1);
    }
}
