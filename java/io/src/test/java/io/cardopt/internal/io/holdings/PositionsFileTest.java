package io.cardopt.internal.io.holdings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PositionsFileTest {
    /** One invented account, in the layout of each broker. */
    private static final Path EXPORTS = Path.of("src/test/resources/io/cardopt/internal/io/holdings");

    private final Notes notes = new Notes();

    @TempDir
    Path folder;

    /** A slash ends a line. */
    private Positions read(String text, String... assets) throws IOException {
        Path file = Files.writeString(folder.resolve("held.csv"), text.replace('/', '\n'));
        return PositionsFile.read(file, assets.length > 0 ? List.of(assets) : List.of("A", "B", "C"), notes);
    }

    private static String shown(Positions held) {
        Map<Measure, Map<String, Double>> amounts = new TreeMap<>(held.amounts());
        amounts.values().removeIf(Map::isEmpty);
        return amounts + " " + held.cash();
    }

    @ParameterizedTest
    @ValueSource(strings = {"schwab", "schwab-accounts", "fidelity", "vanguard", "etrade", "ibkr-statement", "by-hand"})
    void everyExportGivesTheSameAccount(String broker) {
        Positions held =
                PositionsFile.read(EXPORTS.resolve(broker + ".csv"), List.of("AAA", "BBB", "CC-B", "DDD"), notes);
        assertThat(held)
                .isEqualTo(new Positions(
                        Map.of(Measure.SHARES, Map.of("AAA", 130.0, "BBB", -20.0, "CC-B", 1200.0)),
                        1234.5,
                        Map.of("AAA", 50.0, "BBB", 125.5, "CC-B", 10.25)));
        assertThat(notes.lines()).noneMatch(note -> note.contains("add up to"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"schwab", "schwab-accounts", "fidelity", "vanguard", "etrade", "ibkr-statement", "by-hand"})
    void noExportLosesAHoldingThatTheInputLacks(String broker) {
        for (List<String> assets : List.of(List.of("AAA", "BBB"), List.of("AAA", "CC-B"), List.of("BBB", "CC-B"))) {
            assertThatThrownBy(() -> PositionsFile.read(EXPORTS.resolve(broker + ".csv"), assets, notes))
                    .hasMessageContaining("the input has no asset named");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name,weight/A,0.6/cash,0.4                       | {WEIGHT={A=0.6}} 0.4
            A,60%/B,40%                                      | {WEIGHT={A=0.6, B=0.4}} null
            name,Value (%)/A,60/B,40                         | {WEIGHT={A=0.6, B=0.4}} null
            name,weight                                      | {} null
            name,value/A,"$6,000.50"/B,(500)/USD,20          | {VALUE={A=6000.5, B=-500.0}} 20.0
            ,shares/A,10/B,/C,0/Z,0                          | {SHARES={A=10.0}} null
            shares,name/10,A/5,cash/Saved on Monday          | {SHARES={A=10.0}} 5.0
            name,shares/cash,50000                           | {} 50000.0
            name,weight,shares/A,0.9,10/Cash,0.1,-7          | {SHARES={A=10.0}} -7.0
            name,shares,value/A,10,500/B,,300/,,800          | {VALUE={B=300.0}, SHARES={A=10.0}} null
            name,value/A,5/B,6/Total stocks,11/cash,1/Total,12 | {VALUE={A=5.0, B=6.0}} 1.0
            Financial Instrument,Position,Last/A,10,5        | {SHARES={A=10.0}} null
            name,shares/A,10//Dividend,Paid/March,12         | {SHARES={A=10.0}} null
            {"weights":{"A":0.25,"B":0.5}}                   | {WEIGHT={A=0.25, B=0.5}} 0.25
            {"weights":{"A":0.25},"cash":0.25}               | {WEIGHT={A=0.5}} 0.5
            {"weights":{"A":0.75},"cash":0.25,"capital":400,"shares":{"A":3}} | {SHARES={A=3.0}} 100.0
            {"weights":{"A":0.75},"cash":0.25,"capital":400,"shares":{}}      | {VALUE={A=300.0}} 100.0
            """)
    void theHeadingTellsTheUnit(String text, String expected) throws IOException {
        assertThat(shown(read(text))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name,shares/A,10/Z,5                             | row 3, column 1: the input has no asset named "Z"
            name,shares/A,10/Z,NaN                           | no asset named "Z"
            name,shares/A,10/B,NaN                           | "B" has no number of shares
            name,shares/A,10/B,ten                           | row 3, column 2: "ten" is not a number
            name,shares/A,10//Z,ten/B,5                      | row 5, column 1: it cannot be told whether this is a holding
            name,value/A,1,200/B,5                           | row 2, column 3: the row has 3 cells
            name,value/A,5/cash,1,200                        | row 3, column 3: the row has 3 cells
            name,shares,price/A,10,5/B,1                     | the row has 2 cells
            name,value/A,500/Total Energies,300              | no asset named "Total Energies"
            name,shares,price/A,10,5/TOTAL,3,60              | no asset named "TOTAL"
            name,shares,price/A,10,5/USD,3,60                | no asset named "USD"
            name,weight,Type/A,0.5,Cash/Z,0.5,Cash           | no asset named "Z"
            Symbol,Description,Shares/A,Alfa,1/,T-Note,1000  | the holding "T-Note" has no name
            name,shares/A,0.6/B,0.4                          | add up to 1; head the column "weight"
            name,value/A,0.6/cash,0.4                        | add up to 1; head the column "weight"
            name,shares/A,60%/B,40%                          | head a column of weights "weight"
            name,amount,paid/A,10,5/B,3,2                    | head it "weight", "value" or "shares"
            name,side,shares,price,value/A,sell,10,5,50      | this is an order
            Trade Date,Symbol,Quantity/2024-01-05,A,10       | lists transactions
            date,name,shares/2024-01-05,A,10/2024-02-05,A,12 | is also in row 2, with another date
            name,shares/A,10//name,shares,paid/A,10,3        | is also in row 2, in another table
            name,value,currency/A,10,USD/B,5,EUR             | this is in EUR, but the account is in USD
            name,shares                                      | it lists no holding
            S,Header,Name,Value/S,Data,Period,May            | the statement has no Open Positions
            {"objective":null,"weights":{}}                  | this result has no portfolio
            {"weights":{"A":1}}/{"weights":{"B":1}}          | there are several results
            """)
    void whatIsUnclearIsRefused(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void aTotalThatTheRowsMissIsNoted() throws IOException {
        read("name,value/A,500/Account Total,800");
        assertThat(notes.lines())
                .singleElement()
                .asString()
                .endsWith("is 800.00, but the rows above it add up to 500.00");
    }

    @Test
    void aBondIsPricedByItsValue() throws IOException {
        assertThat(read("name,quantity,price,value/A,2000,99.5,1990").prices()).isEqualTo(Map.of("A", 0.995));
    }

    @Test
    void cashIsATickerToo() throws IOException {
        assertThat(shown(read("name,shares/CASH,10/cash,55", "A", "CASH"))).isEqualTo("{SHARES={CASH=10.0}} 55.0");
        assertThat(shown(read("name,shares,value/CASH,10,700/CASH,,55", "A", "CASH")))
                .isEqualTo("{SHARES={CASH=10.0}} 55.0");
    }

    @Test
    void aWorkbookMayHaveShortRows() throws IOException {
        Path file = folder.resolve("held.xlsx");
        try (OutputStream bytes = Files.newOutputStream(file);
                Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("held");
            sheet.value(0, 0, "My account");
            sheet.value(2, 0, "Symbol");
            sheet.value(2, 1, "Shares");
            sheet.value(2, 2, "Remark");
            sheet.value(3, 0, "A");
            sheet.value(3, 1, 12.5);
        }
        assertThat(shown(PositionsFile.read(file, List.of("A"), notes))).isEqualTo("{SHARES={A=12.5}} null");
    }
}
