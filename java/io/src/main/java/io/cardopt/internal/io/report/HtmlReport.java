package io.cardopt.internal.io.report;

import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Objective;
import io.cardopt.portfolio.Portfolio;
import java.util.List;

/** A portfolio, or why there is none, as one page. */
public record HtmlReport(Portfolio portfolio, Universe universe, Mandate mandate, List<String> notes) {
    /** Returns the page, with as much of a frontier as there is. */
    public String page(List<FrontierPoint> frontier, boolean isComplete) {
        String top = Verdicts.header(portfolio) + (portfolio.exists() ? "<dl>" + figures() + "</dl>\n" : "");
        String sections = portfolio.exists() ? results(frontier, isComplete) : "";
        return new Page(universe, mandate, notes).around("Portfolio report", top, sections, portfolio.time());
    }

    private String results(List<FrontierPoint> frontier, boolean isComplete) {
        String exposures = TableSections.exposures(portfolio, universe.groupings(mandate), universe);
        return Html.section("weights", "Weights and risk contributions", TableSections.weights(portfolio))
                + Html.section("frontier", "Frontier", ChartSections.frontier(portfolio, frontier, isComplete))
                + Html.section(
                        "cumulative",
                        "Cumulative return (in-sample)",
                        ChartSections.cumulativeReturn(portfolio, universe))
                + Html.section("groups", "Group exposures", exposures)
                + Html.section("binding", "Binding rules", TableSections.bindingRules(portfolio))
                + Html.section("trades", "Trades", TableSections.trades(portfolio));
    }

    private String figures() {
        String unit = " a " + Text.unit(portfolio.risk());
        Sides sides = Sides.of(portfolio);
        StringBuilder html = new StringBuilder(Html.figure("assets", sides.describeCounts()));
        portfolio.meanReturn().ifPresent(mean -> html.append(Html.figure("mean return" + unit, Html.percent(mean))));
        html.append(Html.figure("volatility" + unit, Html.percent(Math.sqrt(portfolio.variance()))));
        portfolio
                .trackingError()
                .ifPresent(error -> html.append(Html.figure("tracking error" + unit, Html.percent(error))));
        portfolio
                .realizedTrackingError()
                .ifPresent(error -> html.append(
                        Html.figure("realised tracking error" + unit + ", in-sample", Html.percent(error))));
        if (portfolio.objectiveKind() == Objective.MAX_SHARPE) {
            html.append(Html.figure("Sharpe ratio over" + unit, Html.digits(portfolio.objective(), 3)));
        }
        html.append(sides.shorts() > 0 ? Html.figure("gross exposure", Html.percent(sides.gross())) : "");
        html.append(sides.hasCash() ? Html.figure("cash", Html.percent(sides.cash())) : "");
        portfolio.turnover().ifPresent(turnover -> {
            html.append(Html.figure(
                    "turnover, in " + Notes.count(portfolio.trades().size(), "trade"), Html.percent(turnover)));
            html.append(Html.figure("cost of trading", Html.percent(portfolio.tradingCost())));
        });
        return html.toString();
    }
}
