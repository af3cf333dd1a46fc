package io.cardopt.internal.io.report;

import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Portfolio;
import java.util.List;

/** A portfolio, or why there is none, as one page. */
public record HtmlReport(Portfolio portfolio, Universe universe, Mandate mandate, List<String> notes) {
    /** Returns the page, with as much of a frontier as there is. */
    public String page(List<FrontierPoint> frontier, boolean isComplete) {
        String top =
                Verdicts.header(portfolio, mandate) + (portfolio.exists() ? KeyFigures.of(portfolio, mandate) : "");
        String sections = portfolio.exists() ? results(frontier, isComplete) : "";
        return new Page(universe, mandate, notes).around("Portfolio report", top, sections, portfolio.time());
    }

    private String results(List<FrontierPoint> frontier, boolean isComplete) {
        String exposures = TableSections.exposures(portfolio, universe.groupings(mandate), universe);
        String onScenarios = portfolio
                .scenarioRisk()
                .map(risk -> ScenarioCharts.sections(risk, universe.input().history()))
                .orElse("");
        return Html.section("weights", "Weights and risk contributions", TableSections.weights(portfolio))
                + Html.section("orders", "Orders", TradeSections.orders(portfolio))
                + onScenarios
                + Html.section("frontier", "Frontier", ChartSections.frontier(portfolio, frontier, isComplete))
                + Html.section(
                        "cumulative",
                        "Cumulative return (in-sample)",
                        ChartSections.cumulativeReturn(portfolio, universe))
                + Html.section("groups", "Group exposures", exposures)
                + Html.section("binding", "Binding rules", TableSections.bindingRules(portfolio, mandate))
                + Html.section("trades", "Trades", TradeSections.trades(portfolio));
    }
}
