package io.cardopt.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the programs in examples/. */
class ExamplesTest {
    private static final Path EXAMPLES = Manual.ROOT.resolve("examples");
    private static Programs programs;

    @BeforeAll
    static void compile(@TempDir Path classes) throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            programs = Programs.compile(
                    files.filter(file -> file.toString().endsWith(".java")).toList(), classes);
        }
    }

    @Test
    void thePortfolioIsProven() throws Exception {
        assertThat(programs.run("BestPortfolio", EXAMPLES.resolve("prices.csv").toString()))
                .startsWith("OPTIMAL")
                .hasLineCount(11);
    }

    /** The two best rates, 3 and 2, share the budget so that 3 / (1 + x) = 2 / (1 + y). That earns log(3^3 2^2). */
    @Test
    void theNonlinearProblemMeetsItsClosedForm() throws Exception {
        assertThat(programs.run("NonlinearProblem").lines())
                .containsExactly("LOCAL, earns 4.6821", "channel 1: 2.000", "channel 3: 1.000");
    }

    /** A bet that doubles or halves is best staked with half the wealth, which grows by log(1.5 x 0.75) / 2. */
    @Test
    void theKellyPortfolioMeetsItsClosedForm() throws Exception {
        assertThat(programs.run("KellyPortfolio").lines())
                .containsExactly("OPTIMAL, grows by 0.0589 a year", "asset 0: 0.500", "asset 1: 0.500");
    }

    @Test
    void theRegressionFindsTheModelThatMadeItsData() throws Exception {
        assertThat(programs.run("BestSubset").lines())
                .containsExactlyInAnyOrder("OPTIMAL, intercept 5.0", "b: 2.0", "e: -3.0", "g: 1.0");
    }

    @Test
    void theBatchAnswersEveryAccountInOrder() throws Exception {
        assertThat(programs.run("ManyAccounts"))
                .matches("small: OPTIMAL, 8 assets\\Rtoo small: INFEASIBLE, .+\\Rlarge: OPTIMAL, 20 assets\\R");
    }

    @ParameterizedTest
    @CsvSource({"SyntheticPrices,prices.csv", "SyntheticHouses,houses.csv"})
    void aGeneratorWritesItsFileAgain(String program, String file) throws Exception {
        assertThat(programs.run(program)).isEqualToNormalizingNewlines(Files.readString(EXAMPLES.resolve(file)));
    }
}
