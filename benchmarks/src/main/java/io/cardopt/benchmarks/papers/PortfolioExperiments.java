package io.cardopt.benchmarks.papers;

import io.cardopt.Options;
import io.cardopt.Result;
import io.cardopt.benchmarks.reference.Case;
import io.cardopt.benchmarks.reference.ReferenceSet;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskMeasure;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The papers' experiments on Frangioni and Gentile's instances. A stride above 1 takes a sample. */
final class PortfolioExperiments {
    /** The methods that the thesis states for a cost of nonzeros. */
    static final List<Entrant> PENALISED = List.of(Entrant.ALM, Entrant.SCHOLTES, Entrant.SCHOLTES2);

    private static final double CONFIDENCE = 0.9;

    private PortfolioExperiments() {}

    /** Broesamle's 300 cases, against the best known values. */
    static Scores limited(Entrant entrant, int stride) {
        List<Case> cases = ReferenceSet.MV_CARDINALITY.cases(stride).stream()
                .filter(c -> c.risk().size() <= 300)
                .toList();
        List<Result> results =
                cases.stream().map(c -> c.solve(entrant.options())).toList();
        return score(results, i -> cases.get(i).reference());
    }

    /** The thesis's 360 cases: each instance with each measure of risk, and a cost of 1 an asset. */
    static List<Result> robust(Options options, int stride) {
        return ReferenceSet.MV_BUY_IN.cases(stride).stream()
                .flatMap(c -> Arrays.stream(RiskMeasure.values())
                        .map(measure -> PortfolioProblem.of(c.risk())
                                .maxWeight(c.maxWeight())
                                .minimizeRisk(measure, CONFIDENCE)
                                .holdingCost(1)))
                .map(problem -> problem.solve(options).result())
                .toList();
    }

    static Scores score(List<Result> results, IntToDoubleFunction reference) {
        double[] excesses = IntStream.range(0, results.size())
                .mapToDouble(i -> results.get(i).hasSolution()
                        ? results.get(i).objective() / reference.applyAsDouble(i) - 1
                        : Double.POSITIVE_INFINITY)
                .toArray();
        double[] millis = results.stream()
                .filter(result -> result.hasSolution() && result.x().length == 200)
                .mapToDouble(result -> result.statistics().time().toNanos() / 1e6)
                .toArray();
        return new Scores(excesses, millis);
    }
}
