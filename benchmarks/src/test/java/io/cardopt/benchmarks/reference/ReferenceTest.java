package io.cardopt.benchmarks.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.cardopt.Options;
import io.cardopt.Result;
import io.cardopt.Status;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The quality of each mode on the reference sets. No figure here depends on the speed of the machine. */
class ReferenceTest {
    /** The reference values have nine digits. */
    private static final double ROUNDING = 1e-8;

    @BeforeEach
    void requireData() {
        assumeTrue(
                Files.isDirectory(ReferenceSet.SHARED.resolve("reference")),
                "the reference values are not in " + ReferenceSet.SHARED);
    }

    private static Options.Builder options(Mode mode) {
        return mode.options().timeLimit(Duration.ofHours(1));
    }

    private static Result solve(Case problem, Options.Builder options) {
        Result result = problem.solve(options.build());
        assertThat(result.hasSolution()).as("%s: %s", problem, result).isTrue();
        assertThat(problem.violation(result.x())).as("%s", problem).isLessThanOrEqualTo(1e-9);
        assertThat(result.certificate().isStationary())
                .as("%s is stationary", problem)
                .isTrue();
        return result;
    }

    @Test
    void almComesWithinOnePercentOnMostCases() {
        List<Case> cases = ReferenceSet.MV_CARDINALITY.cases(1);

        long close = cases.stream()
                .filter(c -> c.excess(solve(c, options(Mode.ALM))) <= 0.01)
                .count();

        assertThat(cases).hasSize(450);
        assertThat((double) close).isGreaterThanOrEqualTo(0.85 * 450);
    }

    @ParameterizedTest
    @CsvSource({"1", "2"})
    void almServesThePriceFiles(int place) {
        Case stocks = ReferenceSet.SP500.get(place);
        Case moreStocks = ReferenceSet.NASDAQ.get(place);

        assertThat(stocks.excess(solve(stocks, options(Mode.ALM)))).isLessThanOrEqualTo(0.03);
        assertThat(solve(moreStocks, options(Mode.ALM)).support()).hasSize(moreStocks.maxAssets());
    }

    @ParameterizedTest
    @EnumSource(names = {"ALM", "PROOF"})
    void reproducesThePublishedFrontiers(Mode mode) {
        List<Case> points = ReferenceSet.FRONTIERS.cases(mode == Mode.ALM ? 8 : 1);

        assertThat(points)
                .hasSizeGreaterThanOrEqualTo(1250)
                .allSatisfy(point -> assertThat(point.excess(solve(point, options(mode))))
                        .as("%s", point)
                        .isBetween(-1e-6, 1e-6));
    }

    @ParameterizedTest
    @CsvSource({"MV_CARDINALITY,3,1e-4", "MV_BUY_IN,1,1e-2", "ORLIB,1,1e-4", "SP500,1,1e-4", "NASDAQ,1,1e-3"})
    void searchAloneFindsTheBestKnownValue(ReferenceSet set, int stride, double tolerance) {
        assertThat(set.cases(stride))
                .isNotEmpty()
                .allSatisfy(c -> assertThat(c.excess(solve(c, options(Mode.SEARCH))))
                        .as("%s", c)
                        .isLessThanOrEqualTo(tolerance));
    }

    @ParameterizedTest
    @EnumSource(names = {"MV_CARDINALITY", "ORLIB", "SP500"})
    void provesTheBestKnownValue(ReferenceSet set) {
        assertThat(set.cases(1)).isNotEmpty().allSatisfy(c -> {
            Result result = solve(c, options(Mode.PROOF));
            assertThat(result.status()).as("%s", c).isEqualTo(Status.OPTIMAL);
            assertThat(result.bound().orElseThrow()).as("%s", c).isLessThanOrEqualTo(c.reference() * (1 + ROUNDING));
        });
    }

    /** The published upper bounds fall a little short of exact optima, so they count with their own gap of 0.01%. */
    @Test
    void provesOptimaWithinThePublishedBounds() {
        List<String> outside = new ArrayList<>();
        for (Case c : ReferenceSet.MV_BUY_IN.cases(1)) {
            Result result = solve(c, options(Mode.PROOF).gap(1e-8));
            assertThat(result.status()).as("%s", c).isEqualTo(Status.OPTIMAL);
            if (c.variance(result.x()) < c.referenceBound() || c.excess(result) > 1e-4) {
                outside.add(c.name());
            }
        }

        // The second is a portfolio that keeps every rule and lies below the published lower bound.
        assertThat(outside).containsExactly("size200/pard200_c buy-ins", "size200/orl200-05-e buy-ins");
    }

    /** SCIP with a tolerance of 1e-8 finds 203.8277299. The published value needs the return floor to be missed. */
    @Test
    void oneUpperBoundWasPublishedWithAMissedFloor() {
        Case exact = ReferenceSet.MV_BUY_IN.get(2);
        Case loose = new Case(
                "loose",
                exact.risk(),
                exact.maxAssets(),
                exact.buyIn(),
                exact.maxWeight(),
                exact.minReturn() - 1e-6,
                exact.budget(),
                exact.reference(),
                0);

        assertThat(solve(exact, options(Mode.PROOF).gap(1e-8)).objective()).isBetween(203.827729, 203.827731);
        assertThat(solve(loose, options(Mode.PROOF).gap(1e-8)).objective()).isLessThan(exact.reference());
    }

    @Test
    void reportsAnHonestGapWhereThereIsNoProof() {
        Case c = ReferenceSet.NASDAQ.get(1);

        Result result = solve(c, options(Mode.PROOF).nodeLimit(500));

        assertThat(result.status()).isEqualTo(Status.LIMIT);
        assertThat(result.bound().orElseThrow()).isBetween(0.1 * c.reference(), 0.9 * c.reference());
    }
}
