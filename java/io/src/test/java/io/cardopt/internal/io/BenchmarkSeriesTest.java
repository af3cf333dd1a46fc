package io.cardopt.internal.io;

import static io.cardopt.internal.io.history.Kind.PRICES;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.history.HistoryOptions;
import io.cardopt.internal.io.history.Missing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A benchmark in a file of its own. It gains 20%, loses 50% and gains 10%. */
class BenchmarkSeriesTest extends FileTest {
    private static final String ASSETS =
            "date,A,B / 2024-01-05,10,5 / 2024-01-12,11,6 / 2024-01-19,22,7 / 2024-01-26,11,6";
    private static final String INDEX = "date,M / 2024-01-05,100 / 2024-01-12,120 / 2024-01-19,60 / 2024-01-26,66";
    private static final String PERCENTAGES = " / 2024-01-12,20 / 2024-01-19,-50 / 2024-01-26,10";

    private History track(Path benchmark, boolean percent, Path... files) {
        return history(
                PRICES, new HistoryOptions(Missing.DROP_DATES, null, null, percent, benchmark.toString()), files);
    }

    @Test
    void isNoAssetByAnyPathLinkOrCopy() throws IOException {
        Path prices = Files.createDirectory(folder.resolve("prices"));
        write("prices/stocks.csv", ASSETS);
        Path index = write("prices/M.csv", INDEX);
        for (Path benchmark : List.of(
                index,
                prices.resolve("../prices/./M.csv"),
                Files.createSymbolicLink(folder.resolve("soft.csv"), index),
                Files.createLink(folder.resolve("hard.csv"), index),
                Files.copy(index, folder.resolve("copy.csv")))) {
            History history = track(benchmark, false, prices);
            assertThat(history.names()).containsExactly("A", "B", "M");
            assertReturns(history, 2, 0.2, -0.5, 0.1);
            assertNoted("is the benchmark, and so none of the assets");
        }
        assertRefused(() -> track(index, false, index), index, "no asset is left");
    }

    @Test
    void namesAnAssetWithItsNumbers() {
        track(write("m.csv", INDEX), false, write("p.csv", ASSETS), write("fund.csv", INDEX.replace("M", "F")));
        assertNoted("F has the benchmark's numbers");
    }

    @ParameterizedTest
    @CsvSource({"M, true", "M (%), false", "M (%), true", "Return in percent, false"})
    void mayBeInPercentBesidePrices(String heading, boolean percent) {
        Path benchmark = write("m.csv", "date," + heading + PERCENTAGES);
        assertReturns(track(benchmark, percent, write("p.csv", ASSETS)), 2, 0.2, -0.5, 0.1);
    }

    @Test
    void refusesOrDoubtsTheWrongUnit() {
        Path assets = write("p.csv", ASSETS);
        Path bare = write("m.csv", "date,M" + PERCENTAGES);
        assertRefused(() -> track(bare, false, assets), bare, "2024-01-19 is -50.0, a loss of more than 100%");
        Path prices = write("index.csv", INDEX);
        assertRefused(() -> track(prices, true, assets), prices, "--percent needs returns");
        track(write("m.csv", "date,M / 2024-01-12,0.6 / 2024-01-19,-0.8 / 2024-01-26,0.3"), false, assets);
        assertNoted("moves of more than 15%");
    }

    @Test
    void isReturnsIfItIsCalledSo() {
        Path benchmark = write("m.csv", "date,return / 2024-01-12,0.02 / 2024-01-19,0.01 / 2024-01-26,0.03");
        assertReturns(track(benchmark, false, write("p.csv", ASSETS)), 2, 0.02, 0.01, 0.03);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A,0.4 / B,0.6",
                "A,B / 0.4,0.6",
                "weight / 0.4 / 0.6",
                "date,ticker,shares,weight (%) / 01/26/2024,A,100,40% / 01/26/2024,B,300,60%",
                "Some ETF / Holdings as of,\"Jan 26, 2024\" /  / Ticker,Name,Market Value,Weight (%),Price / X,X Inc,\"1,000.00\",99.00,10.00 / USD,Cash,0.00,1.00,1.00"
            })
    void pointsHoldingsToTheirFlag(String text) {
        Path benchmark = write("w.csv", text);
        assertRefused(() -> track(benchmark, false, write("p.csv", ASSETS)), benchmark, "with --benchmark-weights");
    }
}
