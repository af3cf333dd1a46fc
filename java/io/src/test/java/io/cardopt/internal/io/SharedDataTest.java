package io.cardopt.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.portfolio.RiskModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedDataTest {
    private static final Path DATA = Path.of(System.getProperty("cardopt.shared", "../shared"), "data");

    @BeforeEach
    void requireData() {
        assumeTrue(Files.isDirectory(DATA), "the shared data is not at " + DATA);
    }

    /** The expected values are NumPy's mean and variance of the series of equally weighted returns. */
    @ParameterizedTest
    @CsvSource({
        "sp500_476_weekly_prices.csv, 476, 0.0033159307025717156, 0.00037523876261983275",
        "nasdaq2196_weekly_prices.csv, 2196, 0.004538150130099028, 0.00044275821201829026",
        "sp500_2010_daily_returns.csv, 387, 0.0009013928892443232, 0.00015674660538501112"
    })
    void readsHistories(String name, int assets, double mean, double variance) {
        Path file = DATA.resolve("prices").resolve(name);
        RiskModel risk = name.contains("returns") ? Inputs.returns(file) : Inputs.prices(file);
        assertThat(risk.size()).isEqualTo(assets);
        double sum = 0;
        for (int i = 0; i < assets; i++) {
            for (int j = 0; j <= i; j++) {
                sum += (i == j ? 1 : 2) * risk.covariance().get(i, j);
            }
        }
        assertThat(sum / assets / assets).isCloseTo(variance, withinPercentage(1e-8));
        assertThat(Arrays.stream(risk.mean().orElseThrow()).sum() / assets).isCloseTo(mean, withinPercentage(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"1, 31", "2, 85", "3, 89", "4, 98", "5, 225"})
    void readsOrLibrary(int number, int assets) {
        assertThat(Inputs.orlib(DATA.resolve("orlib/port" + number + ".txt")).size())
                .isEqualTo(assets);
    }

    @ParameterizedTest
    @CsvSource({"size200/pard200_b, 200", "size200/pard200_d, 200", "size400/orl400_005_a, 400"})
    void readsInstances(String name, int assets) {
        MvInstance instance = Inputs.mv(DATA.resolve("mv").resolve(name));
        assertThat(instance.risk().size()).isEqualTo(assets);
        assertThat(instance.minReturn()).isBetween(0.002, 0.01);
    }

    @Test
    void refusesDownloadsThatAreNotAColumnForEachAsset() throws IOException {
        try (Stream<Path> files = Files.list(DATA.resolve("downloads"))) {
            assertThat(files)
                    .isNotEmpty()
                    .allSatisfy(file ->
                            assertThatThrownBy(() -> Inputs.prices(file)).isInstanceOf(InputException.class));
        }
    }
}
