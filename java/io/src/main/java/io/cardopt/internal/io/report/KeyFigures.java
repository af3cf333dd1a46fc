package io.cardopt.internal.io.report;

import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Objective;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.ScenarioMeasure;
import io.cardopt.portfolio.ScenarioRisk;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The figures at the top of a portfolio's page, each with that of the current holdings. */
final class KeyFigures {
    private final StringBuilder html = new StringBuilder();
    private final Portfolio portfolio;
    private final Mandate mandate;
    private final List<Standing> standings;

    private KeyFigures(Portfolio portfolio, Mandate mandate) {
        this.portfolio = portfolio;
        this.mandate = mandate;
        standings = Standing.beforeAndAfter(portfolio);
    }

    static String of(Portfolio portfolio, Mandate mandate) {
        KeyFigures figures = new KeyFigures(portfolio, mandate);
        figures.addStandings();
        figures.addTotals();
        return "<dl>" + figures.html + "</dl>\n";
    }

    private void addStandings() {
        String unit = " a " + Text.unit(portfolio.risk());
        compare("assets", standing -> String.valueOf(standing.assets()));
        compareShares("mean return" + unit, Standing::meanReturn);
        compareShares("volatility" + unit, Standing::volatility);
        compareShares("tracking error" + unit, Standing::trackingError);
        portfolio.scenarioRisk().ifPresent(this::addScenarioRisk);
        if (Standing.anyHasCash(standings)) {
            compareShares("cash", Standing::cash);
        }
        portfolio
                .realizedTrackingError()
                .ifPresent(error -> html.append(
                        Html.figure("realised tracking error" + unit + ", in-sample", Html.percent(error))));
        if (portfolio.objectiveKind() == Objective.MAX_SHARPE) {
            html.append(Html.figure(
                    Verdicts.measure(portfolio, mandate) + " over" + unit, Html.digits(portfolio.objective(), 3)));
        }
    }

    /** Adds the measure that is minimised, and the CVaR in any case. */
    private void addScenarioRisk(ScenarioRisk example) {
        Stream.concat(
                        ScenarioFigures.measure(portfolio.objectiveKind()).stream(),
                        Stream.of(ScenarioMeasure.HISTORICAL_CVAR))
                .distinct()
                .map(measure -> ShownRisk.of(measure, example))
                .forEach(risk -> compareShares(risk.title(), risk.figure()));
    }

    private void compareShares(String name, ToDoubleFunction<Standing> share) {
        if (!Double.isNaN(share.applyAsDouble(standings.get(0)))) {
            compare(name, standing -> Html.percent(share.applyAsDouble(standing)));
        }
    }

    private void compare(String name, Function<Standing, String> figure) {
        List<String> shown = standings.stream().map(figure).toList();
        html.append(
                shown.size() > 1
                        ? Html.figure(name, shown.get(1), "before: " + shown.get(0))
                        : Html.figure(name, shown.get(0)));
    }

    private void addTotals() {
        Sides sides = Sides.of(portfolio);
        if (sides.shorts() > 0) {
            html.append(Html.figure(
                    "gross exposure",
                    Html.percent(sides.gross()),
                    sides.longs() + " long, " + sides.shorts() + " short"));
        }
        portfolio
                .capital()
                .ifPresent(capital -> html.append(Html.figure(
                        "capital",
                        Amounts.money(capital),
                        Amounts.money(capital * portfolio.cash()) + " left in cash")));
        portfolio.turnover().ifPresent(turnover -> {
            html.append(Html.figure(
                    "turnover",
                    Html.percent(turnover),
                    "in " + Notes.count(portfolio.trades().size(), "trade")));
            double cost = portfolio.tradingCost();
            String amount = portfolio.capital().isPresent()
                    ? Amounts.money(cost * portfolio.capital().getAsDouble()) + ", "
                    : "";
            html.append(Html.figure(
                    "cost of trading", Html.percent(cost), cost > 0 ? amount + Verdicts.payer(mandate) : ""));
        });
    }
}
