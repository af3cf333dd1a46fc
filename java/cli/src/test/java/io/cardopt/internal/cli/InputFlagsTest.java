package io.cardopt.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputFlagsTest {
    @TempDir
    Path folder;

    private static double number(Outcome outcome, String pointer) {
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome.json().at(pointer).doubleValue();
    }

    @Test
    void solvesAFactorModelInAnnualTerms() throws IOException {
        Outcome outcome = Outcome.of(
                "portfolio",
                "--exposures=" + Samples.write(folder, "x.csv", "asset,market\nA,1\nB,1"),
                "--factor-covariance=" + Samples.write(folder, "f.csv", ",market\nmarket,2"),
                "--specific-variance=" + Samples.write(folder, "d.csv", "asset,variance\nB,3\nA,1"),
                "--mean=" + Samples.write(folder, "m.csv", "B,0.02\nA,0.01"),
                "--periods-per-year=12",
                "--min-return=0.18",
                "--json");
        assertThat(number(outcome, "/weights/A")).isCloseTo(0.5, within(1e-9));
        assertThat(number(outcome, "/objective")).isCloseTo(12 * 3.0, within(1e-8));
    }

    @Test
    void readsStandardInputBesideAFileAndPrintsNotes() throws IOException {
        String file = Samples.write(folder, "b.csv", "date,B\n2024-01,9\n2024-02,2\n2024-03,1\n2024-04,1.5");
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream("date,A\n2024-02,2\n2024-03,3\n2024-04,1.5".getBytes(UTF_8)));
        try {
            Outcome outcome = Outcome.of("portfolio", "--prices", "-", file, "--json");
            assertThat(number(outcome, "/weights/A")).isCloseTo(0.5, within(1e-6));
            assertThat(outcome.err()).contains("cardopt: note: left out 1 of 4 dates", "--estimator ledoit-wolf");
        } finally {
            System.setIn(before);
        }
    }

    /** One asset with the returns 0.1, -0.1 and 0.3. Under a decay of 0.5 they weigh 1, 2 and 4. */
    @ParameterizedTest
    @CsvSource({
        "sample, 0.04",
        "ledoit-wolf, 0.0266666667",
        "oas, 0.0266666667",
        "pca:1, 0.04",
        "ewma --decay 0.5, 0.0542857143"
    })
    void choosesTheEstimator(String estimator, double variance) throws IOException {
        String file = Samples.write(folder, "r.csv", "A\n10\n-10\n30");
        String[] flags = ("portfolio --json --percent --estimator " + estimator + " --returns F").split(" ", 0);
        flags[flags.length - 1] = file;
        assertThat(number(Outcome.of(flags), "/objective")).isCloseTo(variance, within(1e-10));
    }

    @Test
    void repairsOnlyIfAsked() throws IOException {
        String file = Samples.write(folder, "q.csv", "1,2\n2,1");
        Outcome.of("portfolio", "--covariance", file).assertRefusal("smallest eigenvalue is -1.000");
        Outcome outcome = Outcome.of("portfolio", "--covariance", file, "--repair", "--json");
        assertThat(number(outcome, "/objective")).isCloseTo(1.5, within(1e-12));
        assertThat(outcome.err()).contains("an eigenvalue of -1.000, by a change of 31.6%");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --exposures x --factor-covariance f     | needs all of
            --prices p --specific-variance d        | needs all of
            --prices p --estimator pca              | as in pca:5
            --prices p --decay 0.9                  | --decay needs --estimator ewma
            --prices p --estimator ewma --decay 94  | the decay is 94.0
            --prices p --missing zero               | must be error, drop-dates
            --prices p --percent                    | --percent needs --returns
            --prices p --repair                     | --repair needs a given covariance
            --prices p --periods-per-year 0         | must be above 0
            --prices p --periods-per-year 52%       | a plain number
            --prices p --colum close                | see cardopt portfolio --help
            --covariance q --estimator oas          | --estimator needs a history
            --covariance - --mean -                 | only one file can be standard input
            """)
    void refusesFlagsThatDoNotFit(String flags, String message) {
        Outcome.of(("portfolio " + flags).split(" ", 0)).assertRefusal(message);
    }
}
