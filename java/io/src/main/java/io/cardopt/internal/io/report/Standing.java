package io.cardopt.internal.io.report;

import io.cardopt.portfolio.Assessment;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.ScenarioRisk;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The figures by which the current holdings and an answer are compared. One that there is not is NaN. */
record Standing(
        int assets,
        double cash,
        double meanReturn,
        double volatility,
        double trackingError,
        Optional<ScenarioRisk> scenarios) {
    /** Less than this would be shown as no cash at all. */
    private static final double SMALLEST_CASH = 5e-7;

    static Standing of(Portfolio portfolio) {
        return new Standing(
                portfolio.weights().size(),
                shown(portfolio.cash()),
                portfolio.meanReturn().orElse(Double.NaN),
                Math.sqrt(portfolio.variance()),
                portfolio.trackingError().orElse(Double.NaN),
                portfolio.scenarioRisk());
    }

    static Standing of(Assessment assessment) {
        return new Standing(
                assessment.assets(),
                shown(assessment.cash()),
                assessment.meanReturn().orElse(Double.NaN),
                assessment.volatility(),
                assessment.trackingError().orElse(Double.NaN),
                assessment.scenarioRisk());
    }

    static Optional<Standing> before(Portfolio portfolio) {
        return portfolio.before().map(Standing::of);
    }

    /** Returns the standing of the current holdings, if there are any, and then the portfolio's. */
    static List<Standing> beforeAndAfter(Portfolio portfolio) {
        return Stream.concat(before(portfolio).stream(), Stream.of(of(portfolio)))
                .toList();
    }

    static boolean anyHasCash(List<Standing> standings) {
        return standings.stream().anyMatch(standing -> standing.cash != 0);
    }

    private static double shown(double cash) {
        return Math.abs(cash) < SMALLEST_CASH ? 0 : cash;
    }
}
