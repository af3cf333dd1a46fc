package io.cardopt.benchmarks.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.cardopt.Result;
import io.cardopt.Status;
import io.cardopt.benchmarks.reference.ReferenceSet;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The methods do at least as well as in the papers; the portfolio experiments on a sample. */
class PapersTest {
    private static void requireData() {
        assumeTrue(
                Files.isDirectory(ReferenceSet.SHARED.resolve("reference")),
                "the reference values are not in " + ReferenceSet.SHARED);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SCHOLTES"})
    void solvesThePilotProblemFromEveryStart(Entrant entrant) {
        assertThat(AcademicProblems.pilot(entrant)).isEqualTo(441);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SCHOLTES", "QUAD_PENALTY", "KKM_1"})
    void solvesBroesamlesProblemFromEveryStart(Entrant entrant) {
        assertThat(AcademicProblems.sensitivity(entrant)).isEqualTo(441);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "QUAD_PENALTY", "KKM_1"})
    void solvesEveryRosenbrockProblem(Entrant entrant) {
        requireData();

        assertThat(AcademicProblems.rosenbrock(entrant)).isEqualTo(96);
    }

    @ParameterizedTest
    @CsvSource({"QUAD_PENALTY,200", "KKM_001,155", "SCHOLTES,139", "KANZOW_SCHWARTZ,9"})
    void comesWithinTenPercentAsOftenAsPublished(Entrant entrant, int ofThreeHundred) {
        requireData();

        Scores scores = PortfolioExperiments.limited(entrant, 7);

        assertThat(scores.failures()).isZero();
        assertThat(300.0 * scores.within(0.1) / scores.excesses().length).isGreaterThanOrEqualTo(ofThreeHundred);
    }

    @Test
    void noNamedMethodBeatsAutoOnTheRobustCases() {
        requireData();

        List<Result> automatic = PortfolioExperiments.robust(Entrant.AUTO.options(), 23);

        assertThat(automatic).extracting(Result::status).containsOnly(Status.OPTIMAL);
        for (Entrant entrant : PortfolioExperiments.PENALISED) {
            Scores scores = PortfolioExperiments.score(
                    PortfolioExperiments.robust(entrant.options(), 23),
                    i -> automatic.get(i).objective());
            assertThat(scores.failures()).isZero();
            assertThat(scores.leastExcess()).isGreaterThanOrEqualTo(-1e-9);
        }
    }
}
