package io.cardopt.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.io.history.History;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchmarkFormatsTest extends FileTest {
    @Test
    void readsOrLibrary() {
        RiskModel risk =
                Inputs.orlib(write("port.txt", " 2\r\n .01 .2\r\n -.02\t.5\r\n\r\n1 1 1.000 / 2 1 -.3 / 2 2 1"));
        assertCovariance(risk, new double[][] {{0.04, -0.03}, {-0.03, 0.25}});
        assertMean(risk, 0.01, -0.02);
        assertThat(risk.names()).containsExactly("1", "2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            two                                          | row 1, column 1: "two" is not a number of assets
            2000000000 / .1 .2                           | the file ends after 1 of 2000000000 rows
            2 290 / 1 2                                  | there are 2 numbers, but 291 prices of the index and of 2 stocks take 873
            2 x / 1 2                                    | row 1, column 2: "x" is not a number of periods
            2 / .1 .2 / .1 -.2                           | row 3, column 2: "-.2" cannot be a standard deviation
            2 / .1 .2 / .1 .2 / 1 1 1 / 2 2 1            | the file ends after 2 of 3 rows
            2 / .1 .2 / .1 .2 / 1 1 1 / 1 3 .5 / 2 2 1   | row 5, column 2: "3" is not an asset from 1 to 2
            2 / .1 .2 / .1 .2 / 1 1 1 / 1 2 1.5 / 2 2 1  | row 5, column 3: the correlation is 1.5
            2 / .1 .2 / .1 .2 / 1 1 .5 / 1 2 .5 / 2 2 1  | row 4, column 3: the correlation is .5, but must be 1
            2 / .1 .2 / .1 .2 / 1 1 1 / 1 2 .5 / 2 1 .5  | row 6, column 3: row 5 has already given
            1 / .1 .2 / 1 1 1 / 1 1 1                    | row 4: the data should have ended
            """)
    void refusesBadOrLibrary(String text, String message) {
        Path file = write("port.txt", text);
        assertRefused(() -> Inputs.orlib(file), file, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 / 2 / 10 11 22 / 4 5 4 / 1 2 3 | false
            2 2 / 10 11 22 / 4 5 4 / 1 2 3   | false
            2 2 10 11 / 22 4 5 4 1 2 3       | false
            1 2 / 10 11 22 / 4 5 4 / 1 2 3   | true
            """)
    void readsAnIndexWhereverTheLinesBreakAndAStockMoreThanIsStated(String text, boolean hasOneMore) {
        Input input = InputReader.DEFAULT.orlib(write("indtrack.txt", text));
        History history = input.history().orElseThrow();
        assertThat(history.names()).containsExactly("index", "1", "2");
        assertReturns(history, 0, 0.1, 1);
        assertReturns(history, 1, 0.25, -0.2);
        assertReturns(history, 2, 1, 0.5);
        assertThat(input.notes().toString().contains("states 1 stock but holds 2"))
                .isEqualTo(hasOneMore);
    }

    private Path writeInstance() {
        write("a.txt", "2 / 0.01 0.0 / 0.02 0.0");
        write("a.rho", "0.015 / //a remark -0.5");
        write("a.bds", "0.1 0.6 / 0.2 0.7");
        write("a.mat", "2 /    4   1 /    1   9");
        return folder.resolve("a");
    }

    @Test
    void readsAnInstanceWithItsRules() {
        MvInstance instance = Inputs.mv(writeInstance());
        assertCovariance(instance.risk(), new double[][] {{4, 1}, {1, 9}});
        assertMean(instance.risk(), 0.01, 0.02);
        assertThat(instance.minReturn()).isEqualTo(0.015);
        assertThat(instance.buyIn()).containsExactly(0.1, 0.2);
        assertThat(instance.maxWeight()).containsExactly(0.6, 0.7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.txt | 2 / 0.01 0 / NaN 0 | row 3, column 1: "NaN" is not a number
            a.rho | // nothing         | the file holds no numbers
            a.bds | 0.1 0.6            | the file ends after 1 of 2 rows
            a.bds | 0.1 0.6 / 0.8 0.7  | row 2, column 1: the buy-in 0.8 must lie from 0 to the maximum, 0.7
            a.mat | 1 / 4              | the matrix is for 1 assets, but the .txt file has 2
            a.mat | 2 / 4 1 / 2 9      | row 3, column 1: the covariance is not symmetric
            """)
    void refusesABadPart(String name, String text, String message) {
        Path prefix = writeInstance();
        assertRefused(() -> Inputs.mv(prefix), write(name, text), message);
    }

    @Test
    void explainsThePrefix() {
        Path part = Path.of(writeInstance() + ".mat");
        assertRefused(() -> Inputs.mv(part), part, "without the ending");
    }
}
