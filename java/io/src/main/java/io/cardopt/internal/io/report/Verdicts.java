package io.cardopt.internal.io.report;

import io.cardopt.Status;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.portfolio.Objective;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.ScenarioMeasure;

/** Says in plain words what a solve found, and how sure that is. */
final class Verdicts {
    /** A smaller gap is shown as this one, which it implies. */
    private static final double SMALLEST_GAP = 1e-6;

    private Verdicts() {}

    /** Returns the top of a page. */
    static String header(Portfolio portfolio, Mandate mandate) {
        String style = portfolio.status() == Status.OPTIMAL ? "proven" : portfolio.exists() ? "unproven" : "none";
        String text = portfolio.exists() ? quality(portfolio, mandate) : "That is because " + portfolio.message() + ".";
        return Html.header(style, headline(portfolio), text);
    }

    private static String headline(Portfolio portfolio) {
        return switch (portfolio.status()) {
            case OPTIMAL -> "This portfolio is proven to be the best";
            case LOCAL, LIMIT ->
                portfolio.exists() ? "The best portfolio found, not proven to be the best" : "No portfolio was found";
            case INFEASIBLE -> "No portfolio can keep these rules";
            case UNBOUNDED -> "No portfolio is best: the objective has no limit";
            case NOT_FOUND -> "No portfolio was found, though one may exist";
        };
    }

    private static String quality(Portfolio portfolio, Mandate mandate) {
        String value = "It keeps every rule, and its " + measure(portfolio, mandate) + " is "
                + Html.digits(portfolio.objective(), 5) + ". ";
        String better = portfolio.objectiveKind().isMaximized() ? "higher" : "lower";
        double gap = portfolio.gap().orElse(Double.NaN);
        if (portfolio.status() == Status.OPTIMAL) {
            return value + "No portfolio that keeps the rules does better by more than "
                    + Html.percent(gap > SMALLEST_GAP ? gap : SMALLEST_GAP) + " (the gap).";
        }
        return value
                + (Double.isNaN(gap)
                        ? "How much " + better + " it could be is not known."
                        : "That of the very best may be up to " + Html.percent(gap) + " " + better + " (the gap).")
                + " The solve ended because " + portfolio.message() + ".";
    }

    /** Returns what the objective is. */
    static String measure(Portfolio portfolio, Mandate mandate) {
        Objective kind = portfolio.objectiveKind();
        boolean isActive = mandate.has(Setting.ACTIVE);
        String name = switch (kind) {
            case MIN_VARIANCE -> "variance";
            case TRACKING -> "squared tracking error";
            case MIN_RISK -> isActive ? "measure of active loss" : "measure of loss";
            case UTILITY -> isActive ? "active utility" : "utility";
            case MAX_SHARPE -> isActive ? "information ratio" : "Sharpe ratio";
            case MAX_RETURN -> isActive ? "mean active return" : "mean return";
            case HISTORICAL_CVAR, MAD, SEMIVARIANCE, CDAR, MAX_DRAWDOWN -> {
                ScenarioMeasure measure = ScenarioFigures.measure(kind).orElseThrow();
                yield ScenarioFigures.name(measure, portfolio.scenarioRisk().orElseThrow())
                        + ScenarioFigures.unit(measure);
            }
        };
        boolean paysTrades = portfolio.tradingCost() > 0 && !mandate.has(Setting.COSTS_FROM_BUDGET);
        String costs = paysTrades ? "costs" : mandate.has(Setting.HOLDING_COST) ? "holding costs" : "";
        return name + (costs.isEmpty() ? "" : kind.isMaximized() ? " after " : " plus ") + costs;
    }

    /** Returns where the costs of trading go. */
    static String payer(Mandate mandate) {
        return mandate.has(Setting.COSTS_FROM_BUDGET) ? "paid from the budget" : "charged to the objective";
    }
}
