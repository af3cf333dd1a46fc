package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskMeasure;
import io.cardopt.portfolio.ScenarioMeasure;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A checked mandate in the terms of one universe: what each {@link Setting} hands to the library. */
record Terms(Universe universe, Situation situation, Valuation valuation) {
    private static final double DEFAULT_CONFIDENCE = 0.9;

    Mandate mandate() {
        return situation.mandate();
    }

    private AssetFacts facts() {
        return universe.facts();
    }

    PortfolioProblem applyTo(PortfolioProblem common) {
        PortfolioProblem problem = valuation.applyTo(common);
        for (Setting setting : Setting.values()) {
            problem = situation.isInForce(setting) ? setting.definition.rule.apply(problem, this, setting) : problem;
        }
        return problem;
    }

    /** A cell overrides the flag, and the flag what the input states. */
    double[] perAsset(Setting setting, double otherwise) {
        Column column = setting.columns().get(0);
        if (column.replacesInput()
                && situation.sources().hasRules()
                && !mandate().has(setting)) {
            facts().requireAll(
                            column.meaning(),
                            "the column replaces what --mv states, so fill it or add " + setting.flag());
        }
        return facts().values(column.meaning(), mandate().number(setting, otherwise));
    }

    /** The cell of one side overrides the cost of both. */
    double[] costs(AssetMeaning side) {
        double[] both = perAsset(Setting.COST, 0);
        double[] costs = facts().values(side, Double.NaN);
        Arrays.setAll(costs, i -> Double.isNaN(costs[i]) ? both[i] : costs[i]);
        return costs;
    }

    List<String> excluded() {
        return universe.named(mandate(), Setting.EXCLUDE);
    }

    String series() {
        return universe.benchmark()
                .orElseThrow(() -> new IllegalArgumentException("the input was read without --benchmark"));
    }

    PortfolioProblem withBudget(PortfolioProblem problem) {
        return mandate()
                .budget()
                .map(problem::budget)
                .orElseGet(() -> problem.budget(mandate().number(Setting.BUDGET, 1)));
    }

    PortfolioProblem withLimits(PortfolioProblem stated) {
        List<AssetColumn> listed = facts().further();
        PortfolioProblem problem = facts().addColumnsTo(
                        stated,
                        situation
                                .limited()
                                .filter(column -> !listed.contains(column))
                                .toList());
        for (LimitText limit : mandate().limits()) {
            try {
                problem = problem.limit(situation.table().resolve(limit).toString());
            } catch (IllegalArgumentException e) {
                // The library's message begins with the word "limit".
                throw new IllegalArgumentException("--" + e.getMessage(), e);
            }
        }
        return problem;
    }

    PortfolioProblem withLots(PortfolioProblem problem) {
        if (!mandate().isDefaults()) { // An account may bring prices, or exclude what has none.
            valuation.requirePrices(Setting.WHOLE_SHARES.flag());
        }
        return problem.lots(facts().positive(AssetMeaning.LOT));
    }

    PortfolioProblem withLocks(PortfolioProblem problem) {
        List<String> locked = Stream.concat(
                        universe.named(mandate(), Setting.LOCKED).stream(),
                        new Locks(situation, facts()).assets().stream())
                .toList();
        return locked.isEmpty() ? problem : problem.lock(locked);
    }

    PortfolioProblem withCvarLimit(PortfolioProblem problem) {
        return problem.maxCvar(mandate().number(Setting.MAX_CVAR, 0), mandate().scenarioConfidence());
    }

    PortfolioProblem withObjective(PortfolioProblem problem) {
        Aim aim = mandate().statedAim();
        Map<String, Double> benchmark = universe.benchmarkWeights();
        return switch (aim) {
            case MIN_VARIANCE -> problem;
            case TRACKING -> benchmark.isEmpty() ? problem.track(series()) : problem.track(benchmark);
            case UTILITY -> problem.maximizeUtility(mandate().number(Setting.RISK_AVERSION, 1));
            case MAX_SHARPE -> problem.maximizeSharpe(mandate().number(Setting.RISK_FREE, 0));
            case MAX_RETURN -> problem.maximizeReturn(Double.POSITIVE_INFINITY);
            case VAR, CVAR, ROBUST_VAR, ROBUST_CVAR ->
                problem.minimizeRisk(
                        RiskMeasure.valueOf(aim.name()), mandate().number(Setting.CONFIDENCE, DEFAULT_CONFIDENCE));
            case HISTORICAL_CVAR, MAD, SEMIVARIANCE, CDAR, MAX_DRAWDOWN ->
                problem.minimizeScenarioRisk(
                        ScenarioMeasure.valueOf(aim.name()), mandate().scenarioConfidence());
        };
    }
}
