package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.Options;
import io.cardopt.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Three uncorrelated assets with the variances 1, 2 and 4, so that the expected weights follow by hand: A and B share
 * what C leaves of the budget, or of the active weight, as 2 to 1.
 */
class ActiveLimitTest {
    private static final Options EXACT = Options.builder().gap(1e-9).build();
    private static final Map<String, Double> INDEX = Map.of("A", 0.3, "B", 0.3, "C", 0.4);
    private static final PortfolioProblem PROBLEM = PortfolioProblem.of(
                    RiskModel.factor(new double[3][1], new double[][] {{1}}, new double[] {1, 2, 4})
                            .withNames(List.of("A", "B", "C"))
                            .withMean(new double[] {0, 0, 8}))
            .groups("sector", Map.of("A", "x", "B", "x", "C", "y"))
            .exposures("beta", Map.of("A", 1.0, "B", 1.0, "C", 3.0));

    private static void assertWeights(PortfolioProblem problem, double... expected) {
        assertThat(problem.solve(EXACT).result().x()).containsExactly(expected, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sector=x:active>=0.15   | 0.4 | 0.35 | 0.25
            sector=y : active = 15% | 0.2 | 0.25 | 0.55
            sector=*:active<=0.01   | 0.3 | 0.3  | 0.4
            beta:active<=-0.3       | 0.4 | 0.35 | 0.25
            beta : active >= 0.3    | 0.2 | 0.25 | 0.55
            """)
    void aLimitCountsFromWhatIsTrackedInEitherOrder(String limit, double a, double b, double c) {
        assertWeights(PROBLEM.track(INDEX).limit(limit), a, b, c);
        assertWeights(PROBLEM.limit(limit).track(INDEX), a, b, c);
        assertWeights(PROBLEM.track(Map.of("A", 1.0)).limit(limit).track(INDEX), a, b, c);
    }

    @Test
    void otherObjectivesKeepTheBandsAndReportTheTrackingError() {
        PortfolioProblem banded = PROBLEM.limit("sector=*:active<=0.15").benchmark(INDEX);
        assertWeights(banded, 0.5, 0.25, 0.25);
        assertWeights(banded.maximizeUtility(1), 0.3, 0.15, 0.55);
        assertWeights(banded.maximizeSharpe(0), 0.3, 0.15, 0.55);
        Portfolio portfolio = banded.maximizeUtility(1).solve(EXACT);
        assertThat(portfolio.trackingError().orElseThrow()).isCloseTo(Math.sqrt(6 * 0.15 * 0.15), within(1e-7));
        assertThat(portfolio.bindingRules()).singleElement().satisfies(rule -> {
            assertThat(rule.name()).isEqualTo("sector=y:active<=0.15");
            // The slope of 8c - 4c^2 - (2/3)(1 - c)^2 at c = 0.55.
            assertThat(rule.price().orElseThrow()).isCloseTo(4.2, within(1e-6));
        });
    }

    @Test
    void frontiersAndCertificatesKeepTheBands() {
        PortfolioProblem banded = PROBLEM.limit("sector=*:active<=0.15").track(INDEX);
        assertThat(banded.frontier(2, EXACT).get(1).portfolio().weights().get("C"))
                .isCloseTo(0.55, within(1e-7));
        assertThat(banded.frontierByCount(EXACT))
                .extracting(point -> point.portfolio().exists())
                .containsExactly(false, true, true);
        assertThat(banded.certify(new double[] {0.46, 0, 0.54}).isFeasible()).isTrue();
        assertThat(banded.certify(new double[] {0.44, 0, 0.56}).isFeasible()).isFalse();
    }

    @Test
    void aConflictNamesTheLimitAsItWasWritten() {
        Portfolio none = PROBLEM.track(INDEX)
                .limit("sector=*:active>=-1%")
                .maxWeight(0.35)
                .solve();
        assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(none.message()).contains("sector=y:active>=-1%");
    }

    @Test
    void aLimitNeedsHoldingsAndTheirExposures() {
        PortfolioProblem limited = PROBLEM.limit("beta:active<=0");
        for (PortfolioProblem without :
                List.of(limited, limited.track("C"), limited.track(INDEX).minimizeVariance())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(without::solve)
                    .withMessageStartingWith("limit \"beta:active<=0\" needs a benchmark's weights");
        }
        PortfolioProblem partial = PROBLEM.exclude(List.of("C"))
                .exposures("size", Map.of("A", 1.0, "B", 0.0))
                .limit("size:active=0.1");
        assertWeights(partial.track(Map.of("A", 0.5, "B", 0.5)), 0.6, 0.4, 0);
        assertThatIllegalArgumentException()
                .isThrownBy(partial.track(INDEX)::solve)
                .withMessageContaining("the benchmark holds \"C\"");
    }

    @Test
    void aColumnOrAGroupMayEndInTheWord() {
        PortfolioProblem tracking = PROBLEM.track(INDEX);
        assertWeights(
                tracking.exposures("beta:active", Map.of("A", 0.0, "B", 0.0, "C", 1.0))
                        .limit("beta:active<=0.25"),
                0.4,
                0.35,
                0.25);
        assertWeights(
                tracking.groups("style", Map.of("C", "y:active")).limit("style=y:active:weight<=0.25"),
                0.4,
                0.35,
                0.25);
    }
}
