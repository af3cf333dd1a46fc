package io.cardopt.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadingTest {
    private static Cell cell(String text) {
        return new Cell(Path.of("table.csv"), 1, 1, text);
    }

    private static List<Cell> header(String... texts) {
        return Stream.of(texts).map(HeadingTest::cell).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "Adj Close, adjclose, PLAIN",
        "4. close, close, PLAIN",
        "PX_LAST, pxlast, PLAIN",
        "Weight (%), weight, PERCENT",
        "% Weight, weight, PERCENT",
        "SpecRisk%, specrisk, PERCENT",
        "Mean in %, mean, PERCENT",
        "weight_pct, weight, PERCENT",
        "weightPct, weight, PERCENT",
        "Return (in percent), return, PERCENT",
        "Percent of fund, offund, PERCENT",
        "Variance (%^2), variance, PERCENT_SQUARED",
        "cost_bps, cost, BASIS_POINTS",
        "Cost (bp), cost, BASIS_POINTS",
        "BP, bp, PLAIN",
        "PCT, pct, PLAIN",
        "Close_BP, closebp, PLAIN",
        "Margin %, margin, PERCENT",
        "size percentile, sizepercentile, PLAIN",
        "7203.T, 7203t, PLAIN"
    })
    void aHeadingIsAKeyAndAUnit(String text, String key, Unit unit) {
        assertThat(Heading.of(cell(text))).isEqualTo(new Heading(cell(text), key, unit));
    }

    @Test
    void theEarlierMeaningAndTheEarlierKeyWin() {
        List<Cell> header = header("Name", "Ticker", "4. close", "5. adjusted close");
        assertThat(Heading.find(header, HistoryMeaning.IDENTIFIER)).isEqualTo(1);
        assertThat(Heading.find(header, HistoryMeaning.ADJUSTED_CLOSE, HistoryMeaning.CLOSE))
                .isEqualTo(3);
        assertThat(Heading.find(header, HistoryMeaning.RETURN)).isEqualTo(-1);
    }

    @Test
    void aUserNamesAColumnWithOrWithoutItsNumber() {
        List<Cell> header = header("1. open", "4. close");
        assertThat(Heading.named(header, "4. close")).isEqualTo(1);
        assertThat(Heading.named(header, "Close")).isEqualTo(1);
    }

    @Test
    void aPercentSignCountsOnce() {
        Heading heading = Heading.of(cell("Weight (%)"));
        assertThat(heading.toFraction(7, "7")).isEqualTo(0.07);
        assertThat(heading.toFraction(0.07, "7%")).isEqualTo(0.07);
    }
}
