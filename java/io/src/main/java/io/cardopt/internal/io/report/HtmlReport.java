package io.cardopt.internal.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardopt.Status;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Objective;
import io.cardopt.portfolio.Portfolio;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** A portfolio, or why there is none, as one page that has no scripts and loads nothing. */
public record HtmlReport(Portfolio portfolio, Universe universe, Mandate mandate, List<String> notes) {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Portfolio report</title>
            """;

    /** Returns the page, with as much of a frontier as there is. */
    public String page(List<FrontierPoint> frontier, boolean isComplete) {
        String sections = portfolio.exists() ? results(frontier, isComplete) : "";
        return HEAD + "<style>\n" + styleSheet() + "</style></head><body>\n" + verdict() + "<main>\n" + sections
                + Html.section("mandate", "Mandate and data", mandateAndData())
                + optional("notes", "Notes", notes.isEmpty() ? "" : Html.list(notes))
                + "</main></body></html>\n";
    }

    private String results(List<FrontierPoint> frontier, boolean isComplete) {
        String exposures = TableSections.exposures(portfolio, universe.groupings(mandate), universe);
        return Html.section("weights", "Weights and risk contributions", TableSections.weights(portfolio))
                + Html.section("frontier", "Frontier", ChartSections.frontier(portfolio, frontier, isComplete))
                + Html.section(
                        "cumulative",
                        "Cumulative return (in-sample)",
                        ChartSections.cumulativeReturn(portfolio, universe))
                + optional("groups", "Group exposures", exposures)
                + Html.section("binding", "Binding rules", TableSections.bindingRules(portfolio))
                + optional("trades", "Trades", TableSections.trades(portfolio));
    }

    private static String optional(String id, String title, String body) {
        return body.isEmpty() ? "" : Html.section(id, title, body);
    }

    private String verdict() {
        String style = portfolio.status() == Status.OPTIMAL ? "proven" : portfolio.exists() ? "unproven" : "none";
        return "<header class=\"" + style + "\"><h1>" + Verdicts.headline(portfolio) + "</h1>\n"
                + Verdicts.explanation(portfolio) + "</header>\n"
                + (portfolio.exists() ? "<dl>" + figures() + "</dl>\n" : "");
    }

    private String figures() {
        String unit = " a " + Text.unit(portfolio.risk());
        Sides sides = Sides.of(portfolio);
        StringBuilder html = new StringBuilder(figure("assets", sides.describeCounts()));
        portfolio.meanReturn().ifPresent(mean -> html.append(figure("mean return" + unit, Html.percent(mean))));
        html.append(figure("volatility" + unit, Html.percent(Math.sqrt(portfolio.variance()))));
        portfolio.trackingError().ifPresent(error -> html.append(figure("tracking error" + unit, Html.percent(error))));
        portfolio
                .realizedTrackingError()
                .ifPresent(error ->
                        html.append(figure("realised tracking error" + unit + ", in-sample", Html.percent(error))));
        if (portfolio.objectiveKind() == Objective.MAX_SHARPE) {
            html.append(figure("Sharpe ratio over" + unit, Html.digits(portfolio.objective(), 3)));
        }
        html.append(sides.shorts() > 0 ? figure("gross exposure", Html.percent(sides.gross())) : "");
        html.append(sides.hasCash() ? figure("cash", Html.percent(sides.cash())) : "");
        portfolio.turnover().ifPresent(turnover -> {
            html.append(
                    figure("turnover, in " + Notes.count(portfolio.trades().size(), "trade"), Html.percent(turnover)));
            html.append(figure("cost of trading", Html.percent(portfolio.tradingCost())));
        });
        return html.toString();
    }

    private static String figure(String name, String value) {
        return "<div><dt>" + name + "</dt><dd>" + value + "</dd></div>\n";
    }

    private String mandateAndData() {
        List<String> flags = mandate.flags();
        String history = universe.input()
                .history()
                .map(known -> known.periods())
                .map(periods -> ", " + Notes.count(periods.size(), "return") + " from " + periods.get(0) + " to "
                        + periods.get(periods.size() - 1))
                .orElse("");
        String unit = portfolio.risk().periodsPerYear().isPresent()
                ? "a year of " + Html.digits(portfolio.risk().periodsPerYear().getAsDouble(), 6) + " periods"
                : "one period of the input";
        String data = Text.format(
                "%s%s. Returns and risks are for %s. The solve took %.2f s.",
                Notes.count(universe.assets().size(), "asset"),
                history,
                unit,
                portfolio.time().toNanos() / 1e9);
        return (flags.isEmpty() ? "" : Html.list(flags)) + Html.remark(Html.text(data));
    }

    private static String styleSheet() {
        try (InputStream css = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
