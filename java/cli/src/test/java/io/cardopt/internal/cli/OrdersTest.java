package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Uncorrelated assets with the variances 1, 2 and 4, whose best weights go as 4 to 2 to 1, at the prices 10, 0.1 and
 * 35.
 */
class OrdersTest {
    private static final String HEADER = "name,side,shares,price,value\n";

    @TempDir
    Path folder;

    private Path orders() {
        return folder.resolve("orders.csv");
    }

    private String holding(String lines) throws IOException {
        return "--current=" + Samples.write(folder, "h.csv", "name,shares\n" + lines.replace('/', '\n'));
    }

    private Outcome run(String... flags) throws IOException {
        Stream<String> input = Stream.of(
                "portfolio",
                "--covariance=" + Samples.covariance(folder, "A,=B,C"),
                "--assets=" + Samples.write(folder, "a.csv", "name,price\nA,10\n=B,0.1\nC,35\n"),
                "--orders=" + orders());
        return Outcome.of(Stream.concat(input, Stream.of(flags)).toArray(String[]::new));
    }

    @Test
    void salesComeFirstAndNamesStayText() throws IOException {
        assertThat(run(holding("C,200")).code()).isZero();
        assertThat(orders())
                .hasContent(HEADER + "C,sell,171.428571,35,6000\nA,buy,400,10,4000\n'=B,buy,20000,0.1,2000\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,30/cash,50      | --max-assets=1 | A,buy,5,10,50
            C,0.123456789     | --max-assets=1 | C,sell,0.123456789,35,4.32/A,buy,0.4320987615,10,4.32
            cash,30000000000  | --max-assets=1 | A,buy,3000000000,10,30000000000
            =B,3              | --max-assets=1 | '=B,sell,3,0.1,0.3/A,buy,0.03,10,0.3
            """, quoteCharacter = '`')
    void numbersHaveNoExponentAndNoNoise(String held, String flag, String expected) throws IOException {
        assertThat(run(holding(held), flag).err()).doesNotContain("cardopt: --");
        assertThat(orders()).hasContent(HEADER + expected.replace('/', '\n'));
    }

    @Test
    void noTradesGiveTheHeaderAlone() throws IOException {
        Files.writeString(orders(), "yesterday's");
        run(holding("A,30"), "--max-assets=1");
        assertThat(orders()).hasContent(HEADER);
    }

    @Test
    void withNoPortfolioAnEarlierFileIsCalledStale() throws IOException {
        assertThat(run("--capital=700", "--max-weight=0.1").err()).doesNotContain("earlier");
        assertThat(orders()).doesNotExist();

        Files.writeString(orders(), "yesterday's");
        Outcome outcome = run("--capital=700", "--max-weight=0.1");
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(outcome.err()).contains(orders() + " is from an earlier run, and must not be sent");
        assertThat(orders()).hasContent("yesterday's");
    }

    @Test
    void whatCannotGiveOrdersIsRefusedBeforeTheSolve() throws IOException {
        String covariance = "--covariance=" + Samples.covariance(folder, "A,B,C");
        String held = Samples.write(folder, "h.csv", "name,shares\nA,1\n");
        Outcome.of("portfolio", covariance, "--orders=" + orders()).assertRefusal("--capital");
        Outcome unpriced = Outcome.of("portfolio", covariance, "--capital=700", "--orders=" + orders());
        assertThat(unpriced.out()).isEmpty();
        assertThat(unpriced.err()).contains("--orders needs a price for A, B, C");
        Outcome.of("portfolio", covariance, "--current", held, "--orders", held).assertRefusal("it is also an input");
        run("--capital=700", "--out=" + orders()).assertRefusal("it is also --orders");
        run("--capital=700", "--report=" + orders()).assertRefusal("it is also --report");
        assertThat(orders()).doesNotExist();
    }

    @Test
    void jsonHasTheSharesAndTheCash() throws IOException {
        assertThat(run("--capital=1e8", "--max-assets=1", "--min-cash=0.03", "--json")
                        .out())
                .contains("\"shares\":{\"A\":9700000}", "\"capital\":100000000,\"cash_value\":3000000,");

        JsonNode bare = Outcome.of(
                        "portfolio", "--covariance=" + Samples.covariance(folder, "A,B,C"), "--budget=0.75", "--json")
                .json();
        assertThat(bare.get("cash").asDouble()).isCloseTo(0.25, within(1e-12));
        assertThat(bare.get("shares")).hasToString("{}");
        assertThat(List.of(bare.get("capital"), bare.get("cash_value"))).allMatch(JsonNode::isNull);
    }

    /** Keeps the account's books as a broker would, from the file of orders alone. */
    @ParameterizedTest
    @ValueSource(strings = {"--whole-shares", "--min-trade=0.02", "--whole-shares --min-weight=-0.2"})
    void theOrdersLeadToTheSharesAndTheCashThatAreReported(String rules) throws IOException {
        Path holdings = Samples.ROOT.resolve("examples/holdings.csv");
        Stream<String> input =
                Stream.of("portfolio", "--prices=" + Samples.EXAMPLE, "--current=" + holdings, "--orders=" + orders());
        String flags = rules + " --max-assets=7 --cost=0.001 --costs-from-budget --min-cash=0.01 --no-proof --json";
        JsonNode result = Outcome.of(
                        Stream.concat(input, Stream.of(flags.split(" ", 0))).toArray(String[]::new))
                .json();

        Map<String, BigDecimal> books = new HashMap<>();
        rows(holdings).forEach(cells -> books.put(cells[0], new BigDecimal(cells[1])));
        for (String[] cells : rows(orders())) {
            BigDecimal shares = new BigDecimal(cells[2]);
            BigDecimal value = new BigDecimal(cells[4]);
            boolean buys = cells[1].equals("buy");
            assertThat(value)
                    .isPositive()
                    .isCloseTo(shares.multiply(new BigDecimal(cells[3])), within(new BigDecimal("0.005")));
            books.merge(cells[0], buys ? shares : shares.negate(), BigDecimal::add);
            books.merge("cash", (buys ? value.negate() : value).subtract(value.movePointLeft(3)), BigDecimal::add);
        }

        // Each of up to 15 values is rounded to the cent.
        assertThat(books.remove("cash").doubleValue())
                .isCloseTo(result.get("cash_value").asDouble(), within(15 * 0.005));
        books.values().removeIf(shares -> shares.signum() == 0);
        assertThat(result.get("shares").fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(books.keySet());
        books.forEach((name, shares) ->
                assertThat(result.get("shares").get(name).asDouble()).isCloseTo(shares.doubleValue(), within(1e-6)));
    }

    private static List<String[]> rows(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .map(line -> line.split(",", 0))
                .toList();
    }
}
